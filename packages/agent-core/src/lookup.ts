// Reads from a handler through a view, and holds the handler to its contract.
import { compareOids, formatOid, isException, isOid, isWellFormedValue, narrowRange } from "@mibkit/oid";
import { MAX_OID_LENGTH, NO_SUCH_OBJECT } from "@mibkit/oid";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { andThen, repeat } from "./awaitable.js";
import type { Handler, RequestContext } from "./handler.js";
import { pace } from "./pacing.js";
import { clipped, NOTHING, rangeAfter } from "./scan.js";
import type { View } from "./view.js";

/** What a request is answered from. */
export interface Source {
  readonly handler: Handler;
  readonly view: View;
}

/** While hidden instances turn up, ask for more than is wanted, so that passing them takes few calls. */
const MAX_SKIPPING_BATCH = 256;

export function getVisible(source: Source, oid: Oid, request: RequestContext): Awaitable<Value | Exception> {
  if (!source.view.includes(oid)) return NO_SUCH_OBJECT;
  return andThen(source.handler.get(oid, request), checkedAnswer);
}

/** As {@link Handler.scan}, but only what the view shows, and for SNMPv1 without Counter64. */
export function scanVisible(
  source: Source,
  range: OidRange,
  limit: number,
  request: RequestContext,
): Awaitable<readonly Varbind[]> {
  const { handler, view } = source;
  let rest: OidRange | undefined = range;
  let found = NOTHING;
  let hiddenCounters = 0;
  let shortfalls = 0;

  const step = (): Awaitable<boolean> => {
    const span = rest && view.span(rest.from);
    const part = rest && span && narrowRange(rest, span.start, span.before);
    if (!part) return false;
    const wanted = Math.max(limit - found.length, Math.min(hiddenCounters, MAX_SKIPPING_BATCH));
    return andThen(handler.scan(part, wanted, request), (given) => {
      const batch = clipped(given, part);
      checkBatch(batch, part);
      let visible = span.whole ? batch : batch.filter(({ oid }) => view.includes(oid));
      if (request.version === "v1") {
        // RFC 3584 §4.2.2.1: to SNMPv1, a Counter64 is out of view.
        hiddenCounters += visible.length;
        visible = visible.filter(({ value }) => value.type !== "Counter64");
      }
      found = found.length === 0 ? visible : found.concat(visible);
      if (found.length >= limit) return false;
      if (batch.length >= wanted) rest = rangeAfter(range, batch);
      else rest = part.before && narrowRange(range, part.before, undefined);
      return pace(++shortfalls, request);
    });
  };
  return andThen(repeat(step), () => (found.length > limit ? found.slice(0, limit) : found));
}

function checkedAnswer(answer: Value | Exception | undefined): Value | Exception {
  if (answer === undefined) return NO_SUCH_OBJECT;
  if (isWellFormedValue(answer) || isException(answer)) return answer;
  throw new TypeError("the handler gave something that is no SNMP value, or is out of its type's bounds");
}

function checkBatch(batch: readonly Varbind[], range: OidRange): void {
  let previous = range.from;
  let mayEqual = range.inclusive;
  for (const { oid, value } of batch) {
    if (!isOidAfter(oid, previous)) checkName(oid, previous, mayEqual);
    if (!isWellFormedValue(value))
      throw new TypeError(`the handler gave no valid value for ${formatOid(oid)}`);
    previous = oid;
    mayEqual = false;
  }
}

/** The usual case in one pass: the arcs that it shares with a valid OID need no check of their own. */
function isOidAfter(candidate: unknown, previous: Oid): boolean {
  if (!Array.isArray(candidate) || candidate.length > MAX_OID_LENGTH) return false;
  const arcs: readonly unknown[] = candidate;
  let shared = 0;
  while (shared < arcs.length && shared < previous.length && arcs[shared] === previous[shared]) shared++;
  for (let i = shared; i < arcs.length; i++) {
    const arc = arcs[i];
    if (typeof arc !== "number" || arc >>> 0 !== arc) return false;
    if (i === shared && i < previous.length && arc < previous[i]!) return false;
  }
  return shared < arcs.length;
}

function checkName(oid: Oid, previous: Oid, mayEqual: boolean): void {
  if (!isOid(oid))
    throw new TypeError(`the handler gave something that is no OID after ${formatOid(previous)}`);
  if (compareOids(oid, previous) < (mayEqual ? 0 : 1)) {
    throw new RangeError(`the handler gave ${formatOid(oid)}, which is not after ${formatOid(previous)}`);
  }
}
