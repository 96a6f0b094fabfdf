// A stored table keeps each value under its instance's OID, so that a walk is a scan of the store. A row
// can exist without any value, so each also has a mark, where a column numbered 0 would be.
import { NULL, subtreeEnd, type Oid, type OidRange, type Value, type Varbind } from "@mibkit/oid";
import type { Awaitable, StoreReader } from "@mibkit/oid-store";
import { andThen, mapInTurn, repeat } from "../awaitable.js";
import type { RequestContext } from "../handler.js";
import { pace } from "../pacing.js";
import type { StoreWriter } from "../store-session.js";
import { callFor } from "./errors.js";
import type { TableHooks } from "./implementation.js";
import { toOptionalValue, type Leaf } from "./leaf.js";
import type { Retype } from "./retyping.js";
import { onlyIndex, type TableData } from "./table-data.js";
import { fieldOf, type Cells, type TableLayout } from "./table-layout.js";

/** The data of a table in a store, or in a transaction on it. */
export class StoredRows implements TableData {
  constructor(
    private readonly layout: TableLayout,
    private readonly reader: StoreReader,
    private readonly computed: NonNullable<TableHooks["computed"]>,
    private readonly retype: Retype,
    /** RFC 2578 §7.8.1: a table that AUGMENTS has exactly the rows of its base. */
    private readonly base: () => TableData | undefined,
  ) {}

  indexes(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Oid[]> {
    const base = this.base();
    if (base) return base.indexes(range, limit, request);
    const before = range.before ? markOf(this.layout, range.before) : subtreeEnd(markOf(this.layout, []));
    const marks = this.reader.scan({ ...range, from: markOf(this.layout, range.from), before }, limit);
    return andThen(marks, (found) => found.map(({ oid }) => this.layout.indexOf(oid)));
  }

  row(index: Oid, request: RequestContext): Awaitable<Cells | undefined> {
    const found = this.indexes(onlyIndex(index), 1, request);
    return andThen(found, ({ length }) => (length > 0 ? this.cells(index) : undefined));
  }

  /** The values of a row that exists. */
  cells(index: Oid): Awaitable<Cells> {
    const { columns } = this.layout;
    return andThen(
      mapInTurn(columns, (column) => this.#stored(column, column.oid.concat(index))),
      (values) => {
        const cells = this.base() ? this.layout.newRow(index, () => true) : new Map<string, Value>();
        for (const [i, value] of values.entries()) if (value) cells.set(columns[i]!.name, value);
        return cells;
      },
    );
  }

  get(column: Leaf, instance: Oid, request: RequestContext): Awaitable<Value | undefined> {
    if (this.#isStoredAsServed(column)) return this.#stored(column, instance);
    const index = this.layout.indexOf(instance);
    return andThen(this.row(index, request), (cells) => cells && this.#derive(column, index, cells, request));
  }

  scan(column: Leaf, range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]> {
    if (this.#isStoredAsServed(column)) return this.#scanStored(column, range, limit);
    const found: Varbind[] = [];
    let rest = this.layout.indexRange(column, range);
    let misses = 0;
    const add = (index: Oid): Awaitable<unknown> => {
      const derived = andThen(this.cells(index), (cells) => this.#derive(column, index, cells, request));
      return andThen(derived, (value) => {
        rest = { from: index, inclusive: false, before: rest.before };
        return value ? found.push({ oid: column.oid.concat(index), value }) : pace(++misses, request);
      });
    };
    const done = repeat(() => {
      const wanted = limit - found.length;
      const added = andThen(this.indexes(rest, wanted, request), (indexes) => mapInTurn(indexes, add));
      return andThen(added, ({ length }) => length === wanted && found.length < limit);
    });
    return andThen(done, () => found);
  }

  #stored(column: Leaf, instance: Oid): Awaitable<Value | undefined> {
    return andThen(this.reader.get(instance), (value) => value && this.retype(column, value));
  }

  #scanStored(column: Leaf, range: OidRange, limit: number): Awaitable<readonly Varbind[]> {
    const { wire } = column.syntax;
    return andThen(this.reader.scan(range, limit), (found) =>
      found.every(({ value }) => value.type === wire)
        ? found
        : found.map(({ oid, value }) => ({ oid, value: this.retype(column, value) })),
    );
  }

  #isStoredAsServed(column: Leaf): boolean {
    return !fieldOf(this.computed, column.name) && !this.base();
  }

  #derive(column: Leaf, index: Oid, cells: Cells, request: RequestContext): Awaitable<Value | undefined> {
    const compute = fieldOf(this.computed, column.name);
    if (!compute) return cells.get(column.name);
    const plain = callFor(column, () => compute(this.layout.toPlainRow(index, cells), request));
    return andThen(plain, (result) => toOptionalValue(column, result));
  }
}

/** Writes the values that differ from `before`, and the row's mark. */
export function storeRow(
  layout: TableLayout,
  writer: StoreWriter,
  index: Oid,
  before: Cells | undefined,
  after: Cells,
) {
  if (!before) writer.put(markOf(layout, index), NULL);
  for (const { name, oid } of layout.columns) {
    const value = after.get(name);
    if (value && value !== before?.get(name)) writer.put(oid.concat(index), value);
  }
}

export function eraseRow(layout: TableLayout, writer: StoreWriter, index: Oid): void {
  writer.delete(markOf(layout, index));
  for (const { oid } of layout.columns) writer.delete(oid.concat(index));
}

function markOf(layout: TableLayout, index: Oid): Oid {
  return layout.row.oid.concat(0, index);
}
