// A program's list of rows, in any order. Each request reads the list anew, so that it is live, and sorts
// it only when an index has changed. Even that would make a walk quadratic, so a request that goes on
// from where a recent one stopped keeps the list of a big table.
import { compareOids, equalOids, formatOid, seekOid, type Oid, type OidRange } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { andThen } from "../awaitable.js";
import type { RequestContext } from "../handler.js";
import { callFor, InstrumentationError } from "./errors.js";
import type { RowSource, RowVisitor } from "./program-rows.js";
import type { ProgramRow, TableLayout } from "./table-layout.js";

const ALWAYS_READ_UP_TO = 100;
const WALK_PAUSE_MS = 2000;
const MAX_WALKS = 256;

interface Snapshot {
  readonly rows: readonly ProgramRow[];
  /** The index objects of all the rows, one after another, as they were when `order` was made. */
  readonly keys: readonly unknown[];
  readonly order: readonly { readonly index: Oid; readonly position: number }[];
}

/** The rows that a request was given; the manager goes on from one of them, since answers may be cut. */
interface Walk {
  readonly first: Oid;
  readonly last: Oid;
  readonly expires: number;
  /** A program may give each requester other rows, so nobody goes on with another's list. */
  readonly requester: string;
  snapshot: Snapshot;
}

export class RowList implements RowSource {
  #latest: Snapshot = { rows: [], keys: [], order: [] };
  #walks: Walk[] = [];
  readonly #byRequest = new WeakMap<RequestContext, Awaitable<Snapshot>>();

  constructor(
    private readonly layout: TableLayout,
    private readonly read: (
      request: RequestContext,
    ) => Iterable<ProgramRow> | PromiseLike<Iterable<ProgramRow>>,
    private readonly clock: () => number,
  ) {}

  forEach(range: OidRange, request: RequestContext, visit: RowVisitor): Awaitable<void> {
    return andThen(this.#snapshotFor(range, request), (snapshot) => {
      const { rows, order } = snapshot;
      const start = seekOid(order, ({ index }) => index, range.from, range.inclusive);
      const visitFrom = (first: number): Awaitable<void> => {
        for (let at = first; at < order.length; at++) {
          const { index, position } = order[at]!;
          if (range.before && compareOids(index, range.before) >= 0) return;
          const more = visit(index, rows[position]!);
          if (more === true) continue;
          if (more) return resumeAfter(more, visitFrom, at + 1);
          if (order.length > ALWAYS_READ_UP_TO && !range.before)
            this.#noteWalk(order[start]!.index, index, request, snapshot);
          return;
        }
      };
      return visitFrom(start);
    });
  }

  #snapshotFor(range: OidRange, request: RequestContext): Awaitable<Snapshot> {
    const walk = range.inclusive ? undefined : this.#resumeWalk(range.from, request);
    let snapshot = this.#byRequest.get(request);
    if (!snapshot) {
      snapshot = walk?.snapshot ?? this.#readAnew(request);
      this.#byRequest.set(request, snapshot);
    }
    return snapshot;
  }

  #readAnew(request: RequestContext): Awaitable<Snapshot> {
    const { node } = this.layout;
    return andThen(
      callFor(node, () => this.read(request)),
      (rows) => callFor(node, () => this.#keep(this.#snapshotOf([...rows]), request)),
    );
  }

  /** A requester's walks all go on with the newest list, so that older ones take no memory. */
  #keep(snapshot: Snapshot, request: RequestContext): Snapshot {
    if (this.#walks.length > 0) {
      const requester = requesterOf(request);
      for (const walk of this.#unexpiredWalks()) if (walk.requester === requester) walk.snapshot = snapshot;
    }
    return (this.#latest = snapshot);
  }

  #snapshotOf(rows: readonly ProgramRow[]): Snapshot {
    const keys: unknown[] = [];
    for (const row of rows) for (const { name } of this.layout.row.index) keys.push(row[name]);
    const previous = this.#latest;
    if (keys.length === previous.keys.length && keys.every((key, i) => key === previous.keys[i])) {
      return { ...previous, rows };
    }
    const order = rows.map((row, position) => ({ index: this.layout.encodeIndex(row), position }));
    order.sort((a, b) => compareOids(a.index, b.index));
    const twice = order.find(({ index }, i) => i > 0 && equalOids(index, order[i - 1]!.index));
    if (twice)
      throw new InstrumentationError(this.layout.node, `two rows have the index ${formatOid(twice.index)}`);
    // Copies made in the sorted order lie together in memory, which a walk of a big table feels.
    return { rows, keys, order: order.map(({ index, position }) => ({ index: index.slice(), position })) };
  }

  #noteWalk(first: Oid, last: Oid, request: RequestContext, snapshot: Snapshot): void {
    const expires = this.clock() + WALK_PAUSE_MS;
    if (this.#walks.push({ first, last, expires, requester: requesterOf(request), snapshot }) > MAX_WALKS)
      this.#walks.shift();
  }

  #resumeWalk(from: Oid, request: RequestContext): Walk | undefined {
    if (this.#walks.length === 0) return undefined;
    const asking = requesterOf(request);
    const at = this.#unexpiredWalks().findIndex(
      ({ first, last, requester }) =>
        compareOids(first, from) <= 0 && compareOids(from, last) <= 0 && requester === asking,
    );
    return at < 0 ? undefined : this.#walks.splice(at, 1)[0];
  }

  #unexpiredWalks(): Walk[] {
    const now = this.clock();
    return (this.#walks = this.#walks.filter(({ expires }) => expires > now));
  }
}

// Apart, because a closure in the loop would cost an allocation for each row.
async function resumeAfter(
  pause: Promise<true>,
  visitFrom: (first: number) => Awaitable<void>,
  next: number,
) {
  await pause;
  await visitFrom(next);
}

function requesterOf({
  version,
  contextName,
  community,
  securityName,
  securityLevel,
  peer,
}: RequestContext): string {
  return [version, contextName, community, securityName, securityLevel, peer?.host].join("\0");
}
