import type { PlainRecord } from "@mibkit/mib";
import { compareOids, formatOid, isInRange, type Oid, type OidRange } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { repeat } from "../awaitable.js";
import type { RequestContext } from "../handler.js";
import { pace } from "../pacing.js";
import { callFor } from "./errors.js";
import type { RowSource, RowVisitor } from "./program-rows.js";
import type { ProgramRow, TableLayout } from "./table-layout.js";

type Open = (start: PlainRecord, request: RequestContext) => Iterable<ProgramRow> | AsyncIterable<ProgramRow>;

type WantsMore = (row: ProgramRow) => ReturnType<RowVisitor>;

/** A program's rows that come in order, from any place in the table. */
export class RowCursor implements RowSource {
  constructor(
    private readonly layout: TableLayout,
    private readonly open: Open,
  ) {}

  forEach(range: OidRange, request: RequestContext, visit: RowVisitor): Awaitable<void> {
    let previous: Oid | undefined;
    let early = 0;
    const wantsMore: WantsMore = (row) => {
      const index = this.layout.encodeIndex(row);
      if (previous && compareOids(index, previous) <= 0) {
        throw new RangeError(`the cursor gave the index ${formatOid(index)} after ${formatOid(previous)}`);
      }
      previous = index;
      if (range.before && compareOids(index, range.before) >= 0) return false;
      return isInRange(index, range) ? visit(index, row) : pace(++early, request);
    };
    return callFor(this.layout.node, () => {
      const rows = this.open(this.#leadingIndexObjects(range.from), request);
      return Symbol.asyncIterator in rows ? visitLater(rows, wantsMore) : visitNow(rows, wantsMore);
    });
  }

  /** A manager may ask after any arcs at all, so take as many whole index objects as they begin with. */
  #leadingIndexObjects(arcs: Oid): PlainRecord {
    for (let count = this.layout.row.index.length; count > 0; count--) {
      for (let length = arcs.length; length > 0; length--) {
        const cells = this.layout.indexCells(arcs.slice(0, length), count);
        if (cells) return this.layout.toPlain(cells);
      }
    }
    return {};
  }
}

/** Not by `for`, which would end the iterator at a pause. */
function visitNow(rows: Iterable<ProgramRow>, wantsMore: WantsMore): Awaitable<void> {
  const iterator = rows[Symbol.iterator]();
  let visiting: Awaitable<void> = undefined;
  try {
    visiting = repeat(() => {
      const next = iterator.next();
      return !next.done && wantsMore(next.value);
    });
    if (visiting instanceof Promise) return visiting.finally(() => iterator.return?.());
  } finally {
    if (!(visiting instanceof Promise)) iterator.return?.();
  }
}

async function visitLater(rows: AsyncIterable<ProgramRow>, wantsMore: WantsMore): Promise<void> {
  for await (const row of rows) {
    const more = wantsMore(row);
    if (more !== true && !(await more)) break;
  }
}
