import { isReadable } from "@mibkit/mib";
import { compareOids, narrowRange, seekOid, subtreeEnd } from "@mibkit/oid";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable, OidStore, StoreReader } from "@mibkit/oid-store";
import { andThen } from "../awaitable.js";
import type { Handler, PreparedSet, RequestContext, SetContext } from "../handler.js";
import { NOTHING, scanInTurn } from "../scan.js";
import type { StoreWriter } from "../store-session.js";
import type { TableHooks } from "./implementation.js";
import type { Leaf } from "./leaf.js";
import { ProgramRows } from "./program-rows.js";
import type { Retype } from "./retyping.js";
import { RowCursor } from "./row-cursor.js";
import { RowList } from "./row-list.js";
import type { RowPlan } from "./row-plan.js";
import { orNoSuchInstance } from "./scalar.js";
import { eraseRow, StoredRows, storeRow } from "./stored-rows.js";
import { ALL_INDEXES, type TableData } from "./table-data.js";
import type { TableLayout } from "./table-layout.js";
import { prepareTable } from "./table-set.js";

/** What all the tables share, and how one finds its relatives, which may be of other modules and come and go. */
export interface TableSurroundings {
  readonly baseOf: (row: Oid, base: Oid) => TableHandler | undefined;
  readonly augmenting: (row: Oid) => readonly TableHandler[];
  readonly clock: () => number;
  readonly retype: Retype;
}

/** Gives the open transaction on a store. */
export type Writers = (store: OidStore) => Promise<StoreWriter>;

/** Serves one table, from a program's rows or from the store. */
export class TableHandler implements Handler {
  readonly data: TableData;
  readonly #columns: readonly { readonly column: Leaf; readonly end: Oid }[];

  constructor(
    readonly layout: TableLayout,
    readonly hooks: TableHooks,
    /** Undefined when the program holds the rows. */
    readonly store: OidStore | undefined,
    private readonly surroundings: TableSurroundings,
  ) {
    this.#columns = layout.readable.map((column) => ({ column, end: subtreeEnd(column.oid)! }));
    this.data = store ? this.storedRows(store) : this.#programRows();
  }

  get node(): TableLayout["node"] {
    return this.layout.node;
  }

  /** The table that this one AUGMENTS, if it is served and this one has no status column of its own. */
  get base(): TableHandler | undefined {
    const { row, status } = this.layout;
    const base = row.augments && !status ? this.surroundings.baseOf(row.oid, row.augments.oid) : undefined;
    return base?.layout.row.augments ? undefined : base;
  }

  get(oid: Oid, request: RequestContext): Awaitable<Value | Exception | undefined> {
    const column = this.layout.columnOf(oid);
    if (!column || !isReadable(column.access)) return undefined;
    return andThen(this.data.get(column, oid, request), orNoSuchInstance);
  }

  scan(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]> {
    // A walk passes many empty tables, and one look at the store tells so for all the columns.
    if (!this.store || compareOids(range.from, this.layout.row.oid) > 0) {
      return this.#scanColumns(range, limit, request);
    }
    return andThen(this.data.indexes(ALL_INDEXES, 1, request), ({ length }) =>
      length > 0 ? this.#scanColumns(range, limit, request) : NOTHING,
    );
  }

  #scanColumns(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]> {
    const first = seekOid(this.#columns, ({ end }) => end, range.from, false);
    return scanInTurn(this.#columns, first, limit, ({ column, end }, left) => {
      if (range.before && compareOids(column.oid, range.before) >= 0) return undefined;
      const part = narrowRange(range, column.oid, end);
      return part ? this.data.scan(column, part, left, request) : NOTHING;
    });
  }

  prepare(changes: readonly Varbind[], request: SetContext): Promise<PreparedSet> {
    return prepareTable(this, changes, request);
  }

  /** The stored rows as a transaction sees them; a base in the same store is read through it too. */
  storedRows(reader: StoreReader): StoredRows {
    return new StoredRows(this.layout, reader, this.hooks.computed ?? {}, this.surroundings.retype, () => {
      const { base } = this;
      return base && reader !== this.store && base.store === this.store
        ? base.storedRows(reader)
        : base?.data;
    });
  }

  /** Writes a row's change to the stores. A row that comes or goes takes its augmentations with it. */
  async stage({ index, before, after }: Omit<RowPlan, "writes">, writers: Writers): Promise<void> {
    if (!before !== !after) {
      for (const { layout, store } of this.surroundings.augmenting(this.layout.row.oid)) {
        if (store) eraseRow(layout, await writers(store), index);
      }
    }
    if (!this.store) return;
    const writer = await writers(this.store);
    if (after) storeRow(this.layout, writer, index, before, after);
    else if (before) eraseRow(this.layout, writer, index);
  }

  #programRows(): ProgramRows {
    const { layout, hooks } = this;
    const source = hooks.cursor
      ? new RowCursor(layout, hooks.cursor.bind(hooks))
      : new RowList(layout, (request) => hooks.rows?.(request) ?? [], this.surroundings.clock);
    return new ProgramRows(layout, source);
  }
}
