import { joinOids, type Oid, type OidRange, type Value, type Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { andThen } from "../awaitable.js";
import type { RequestContext } from "../handler.js";
import { pace } from "../pacing.js";
import { toOptionalValue, type Leaf } from "./leaf.js";
import { onlyIndex, type TableData } from "./table-data.js";
import { fieldOf, type Cells, type ProgramRow, type TableLayout } from "./table-layout.js";

/** A program's rows in the order of their indexes. */
export interface RowSource {
  /** Shows the rows in a range of indexes to `visit`, until that gives false. */
  forEach(range: OidRange, request: RequestContext, visit: RowVisitor): Awaitable<void>;
}

/** Tells whether it wants more rows; a promise asks for them after a pause. */
export type RowVisitor = (index: Oid, row: ProgramRow) => boolean | Promise<true>;

/** The data of a table whose rows a program holds. */
export class ProgramRows implements TableData {
  constructor(
    private readonly layout: TableLayout,
    private readonly source: RowSource,
  ) {}

  indexes(range: OidRange, limit: number, request: RequestContext): Awaitable<Oid[]> {
    return this.#collect(range, limit, request, (index) => index);
  }

  row(index: Oid, request: RequestContext): Awaitable<Cells | undefined> {
    const found = this.#collect(onlyIndex(index), 1, request, (_, row) => this.layout.toCells(row));
    return andThen(found, ([cells]) => cells);
  }

  get(column: Leaf, instance: Oid, request: RequestContext): Awaitable<Value | undefined> {
    const range = onlyIndex(this.layout.indexOf(instance));
    const found = this.#collect(range, 1, request, (_, row) =>
      toOptionalValue(column, fieldOf(row, column.name)),
    );
    return andThen(found, ([value]) => value);
  }

  scan(column: Leaf, range: OidRange, limit: number, request: RequestContext): Awaitable<Varbind[]> {
    return this.#collect(this.layout.indexRange(column, range), limit, request, (index, row) => {
      const value = toOptionalValue(column, fieldOf(row, column.name));
      return value && { oid: joinOids(column.oid, index), value };
    });
  }

  #collect<T>(
    range: OidRange,
    limit: number,
    request: RequestContext,
    pick: (index: Oid, row: ProgramRow) => T | undefined,
  ): Awaitable<T[]> {
    const found: T[] = [];
    let misses = 0;
    const done = this.source.forEach(range, request, (index, row) => {
      const picked = pick(index, row);
      return picked === undefined ? pace(++misses, request) : found.push(picked) < limit;
    });
    return andThen(done, () => found);
  }
}
