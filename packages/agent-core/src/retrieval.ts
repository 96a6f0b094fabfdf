// GET, GETNEXT and GETBULK (RFC 3416 §4.2.1 to §4.2.3), as varbinds or the index of the one that failed.
import { varbindSize, varbindsSizeBound, type BulkPdu } from "@mibkit/ber-codec";
import { END_OF_MIB_VIEW, type Oid, type PduValue, type Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { andThen } from "./awaitable.js";
import { HandlerTimeoutError, withDeadline } from "./deadline.js";
import type { RequestContext } from "./handler.js";
import { getVisible, scanVisible, type Source } from "./lookup.js";
import type { HandlerSupervision } from "./supervision.js";

type Varbinds = readonly Varbind<PduValue>[];

export interface Retrieval {
  readonly source: Source;
  readonly request: RequestContext;
  readonly supervision: HandlerSupervision;
}

export class Failure {
  constructor(readonly errorIndex: number) {}
}

/** A sequence, a one-octet OID and an empty value, each with its tag and length. */
const SMALLEST_VARBIND = 7;

/** No timer can fire while handlers answer at once, so a request of more varbinds watches the clock itself. */
const MAX_UNTIMED_VARBINDS = 16;

export function get(asked: Varbinds, retrieval: Retrieval): Awaitable<Varbinds | Failure> {
  return forEachVarbind(asked, retrieval, (oid) =>
    andThen(getVisible(retrieval.source, oid, retrieval.request), (value) => ({ oid, value })),
  );
}

export function getNext(asked: Varbinds, retrieval: Retrieval): Awaitable<Varbinds | Failure> {
  return forEachVarbind<Varbind<PduValue>>(asked, retrieval, (oid) =>
    andThen(successors(oid, 1, retrieval), (found) => found[0] ?? { oid, value: END_OF_MIB_VIEW }),
  );
}

/** RFC 3416 §4.2.3: GETBULK truncates to `room` octets; it never answers tooBig. */
export function getBulk(
  pdu: BulkPdu,
  room: number,
  maxRepetitions: number,
  retrieval: Retrieval,
): Awaitable<Varbinds | Failure> {
  const nonRepeaters = Math.min(Math.max(pdu.nonRepeaters, 0), pdu.varbinds.length);
  const repeaters = pdu.varbinds.length - nonRepeaters;
  const thatCouldFit = Math.ceil(room / SMALLEST_VARBIND / Math.max(repeaters, 1));
  const repetitions = Math.min(pdu.maxRepetitions, maxRepetitions, thatCouldFit);
  const asked = repetitions > 0 ? pdu.varbinds : pdu.varbinds.slice(0, nonRepeaters);
  const columns = forEachVarbind(asked, retrieval, (oid, position) =>
    successors(oid, position < nonRepeaters ? 1 : repetitions, retrieval),
  );
  return andThen(columns, (found) =>
    found instanceof Failure ? found : truncated(interleaved(asked, found, nonRepeaters, repetitions), room),
  );
}

function successors(oid: Oid, count: number, { source, request }: Retrieval): Awaitable<readonly Varbind[]> {
  return scanVisible(source, { from: oid, inclusive: false, before: undefined }, count, request);
}

function interleaved(
  asked: Varbinds,
  columns: readonly Varbinds[],
  nonRepeaters: number,
  repetitions: number,
) {
  if (columns.length === 1 && columns[0]!.length === repetitions) return columns[0]!;
  const cell = (position: number, row: number): Varbind<PduValue> => {
    const column = columns[position]!;
    return column[row] ?? { oid: (column.at(-1) ?? asked[position]!).oid, value: END_OF_MIB_VIEW };
  };
  const varbinds: Varbind<PduValue>[] = [];
  for (let position = 0; position < nonRepeaters; position++) varbinds.push(cell(position, 0));
  // One repetition in which every repeater has ended is enough.
  const longest = columns.reduce(
    (most, { length }, i) => (i < nonRepeaters ? most : Math.max(most, length)),
    0,
  );
  for (let row = 0; row < Math.min(repetitions, longest + 1); row++) {
    for (let position = nonRepeaters; position < columns.length; position++)
      varbinds.push(cell(position, row));
  }
  return varbinds;
}

/** The varbinds that fit in `room` octets; the same list when all do. */
export function truncated(varbinds: Varbinds, room: number): Varbinds {
  if (varbindsSizeBound(varbinds) <= room) return varbinds;
  for (let count = 0; count < varbinds.length; count++) {
    room -= varbindSize(varbinds[count]!);
    if (room < 0) return varbinds.slice(0, count);
  }
  return varbinds;
}

/** Starts all the lookups at once, so that slow handlers overlap. The first in order to fail is the result. */
function forEachVarbind<T>(
  asked: Varbinds,
  retrieval: Retrieval,
  lookUp: (oid: Oid, position: number) => Awaitable<T>,
): Awaitable<T[] | Failure> {
  const results: Awaitable<T>[] = [];
  let waiting = false;
  const { timeoutMs } = retrieval.supervision;
  const deadline = asked.length > MAX_UNTIMED_VARBINDS ? performance.now() + timeoutMs : undefined;
  for (let position = 0; position < asked.length; position++) {
    try {
      if (deadline !== undefined && performance.now() > deadline) throw new HandlerTimeoutError(timeoutMs);
      const result = lookUp(asked[position]!.oid, position);
      waiting ||= result instanceof Promise;
      results.push(result);
    } catch (error) {
      if (!waiting) return failed(error, asked, position, retrieval);
      results.push(Promise.reject(error instanceof Error ? error : new Error(String(error))));
      break;
    }
  }
  return waiting ? settle(results, asked, retrieval) : (results as T[]);
}

async function settle<T>(
  results: Awaitable<T>[],
  asked: Varbinds,
  retrieval: Retrieval,
): Promise<T[] | Failure> {
  // Only the first failure is looked at; the others must not count as unhandled.
  for (const result of results) if (result instanceof Promise) result.catch(() => undefined);
  const settled: T[] = [];
  const inOrder = async (): Promise<T[]> => {
    for (const result of results) settled.push(await result);
    return settled;
  };
  try {
    return await withDeadline(inOrder(), retrieval.supervision.timeoutMs, retrieval.request);
  } catch (error) {
    return failed(error, asked, settled.length, retrieval);
  }
}

function failed(error: unknown, asked: Varbinds, position: number, retrieval: Retrieval): Failure {
  retrieval.supervision.onError(error, asked[position]!.oid, retrieval.request);
  return new Failure(position + 1);
}
