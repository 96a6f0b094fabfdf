import { toPlain } from "@mibkit/mib";
import type { PlainInput, PlainRecord, PlainValue, TypedScalar, TypedTable } from "@mibkit/mib";
import { equalOids, formatOid, isWithin, type Oid } from "@mibkit/oid";
import type { Awaitable, OidStore, StoreReader } from "@mibkit/oid-store";
import { andThen, mapInTurn } from "../awaitable.js";
import type { RequestContext, SetContext } from "../handler.js";
import { joinStore, type StoreWriter } from "../store-session.js";
import { writeBatch } from "./batch.js";
import { InstrumentationError } from "./errors.js";
import type { IndexInput, RowInput, RowOutput } from "./implementation.js";
import { toValue } from "./leaf.js";
import { RowStatus } from "./row-plan.js";
import { ScalarHandler } from "./scalar.js";
import type { ServedObject } from "./served-objects.js";
import { TableHandler, type Writers } from "./table.js";
import { ALL_INDEXES } from "./table-data.js";
import type { Cells, ProgramRow, TableLayout } from "./table-layout.js";

/** A generated module's scalar, or its name: `sysName`, `SNMPv2-MIB::sysName`. */
export type ScalarName<Value> = TypedScalar<Value> | string;

/** A generated module's table, or its name. */
export type TableName<Row, IndexKey extends keyof Row> = TypedTable<Row, IndexKey> | string;

/** A stored row after a commit; `row` is undefined when it is gone. */
export interface RowEvent<Row = PlainRecord, IndexKey extends keyof Row = keyof Row> {
  readonly index: Required<Pick<Row, IndexKey>>;
  readonly row: RowOutput<Row, IndexKey> | undefined;
}

interface Catalogue {
  find(
    object: string | { readonly oid: Oid; readonly row?: { readonly oid: Oid } },
  ): ServedObject | undefined;
  onError(error: unknown): void;
}

const localRequest = (): RequestContext => ({ requestId: 0, version: "local", contextName: "" });

/**
 * A program's access to default-instrumented objects. It may write what managers cannot, such as
 * read-only objects; values are held to their syntax, but no hook is called. Reads make no promise where
 * the store makes none.
 */
export class StoredValues {
  readonly #catalogue: Catalogue;
  readonly #writers: Writers | undefined;

  /** @internal */
  constructor(catalogue: Catalogue, writers?: Writers) {
    this.#catalogue = catalogue;
    this.#writers = writers;
  }

  get<Value = PlainValue>(scalar: ScalarName<Value>): Awaitable<Value> {
    const [handler, store] = this.#stored(scalar, ScalarHandler);
    const value = andThen(this.#reader(store), (reader) => handler.readStored(reader));
    return andThen(value, (found) => toPlain(handler.node.syntax, found) as Value);
  }

  async set<Value = PlainValue>(scalar: ScalarName<Value>, value: PlainInput<NoInfer<Value>>): Promise<void> {
    const [{ node, instance }, store] = this.#stored(scalar, ScalarHandler);
    const checked = toValue(node, value);
    await this.#write(async (writers) => (await writers(store)).put(instance, checked));
  }

  /** All the rows, in the order of their indexes. */
  rows<Row = PlainRecord, IndexKey extends keyof Row = keyof Row>(
    table: TableName<Row, IndexKey>,
  ): Awaitable<RowOutput<Row, IndexKey>[]> {
    const [handler, store] = this.#stored(table, TableHandler);
    return andThen(this.#reader(store), (reader) => {
      const data = handler.storedRows(reader);
      const read = (index: Oid) =>
        andThen(
          data.cells(index),
          (cells) => handler.layout.toPlainRow(index, cells) as RowOutput<Row, IndexKey>,
        );
      return andThen(data.indexes(ALL_INDEXES, Number.MAX_SAFE_INTEGER, localRequest()), (all) =>
        mapInTurn(all, read),
      );
    });
  }

  row<Row = PlainRecord, IndexKey extends keyof Row = keyof Row>(
    table: TableName<Row, IndexKey>,
    index: NoInfer<IndexInput<Row, IndexKey>>,
  ): Awaitable<RowOutput<Row, IndexKey> | undefined> {
    const [handler, store] = this.#stored(table, TableHandler);
    const row = andThen(this.#reader(store), (reader) =>
      plainRow(handler, reader, handler.layout.encodeIndex(index)),
    );
    return row as Awaitable<RowOutput<Row, IndexKey> | undefined>;
  }

  /** Changes the given columns of a row, or creates it, active and with its default values. */
  async putRow<Row = PlainRecord, IndexKey extends keyof Row = keyof Row>(
    table: TableName<Row, IndexKey>,
    row: NoInfer<RowInput<Row, IndexKey>>,
  ): Promise<void> {
    const [handler, store] = this.#stored(table, TableHandler);
    const { layout } = handler;
    const index = layout.encodeIndex(row);
    const given = checkedCells(layout, row);
    await this.#write(async (writers) => {
      const before = await handler.storedRows(await writers(store)).row(index, localRequest());
      if (!before && handler.base) {
        throw new InstrumentationError(
          layout.node,
          `${handler.base.node.name} has no row ${formatOid(index)} to augment`,
        );
      }
      await handler.stage(
        { index, before, after: new Map([...(before ?? activeRow(layout, index)), ...given]) },
        writers,
      );
    });
  }

  /** Tells whether there was such a row. */
  async deleteRow<Row = PlainRecord, IndexKey extends keyof Row = keyof Row>(
    table: TableName<Row, IndexKey>,
    index: NoInfer<IndexInput<Row, IndexKey>>,
  ): Promise<boolean> {
    const [handler, store] = this.#stored(table, TableHandler);
    const arcs = handler.layout.encodeIndex(index);
    return this.#write(async (writers) => {
      const before = await handler.storedRows(await writers(store)).row(arcs, localRequest());
      await handler.stage({ index: arcs, before, after: undefined }, writers);
      return before !== undefined;
    });
  }

  /** Calls back after each commit that writes the scalar, whoever made it. Returns the way to stop. */
  watch<Value = PlainValue>(scalar: ScalarName<Value>, listener: (value: Value) => unknown): () => void {
    const [{ node, instance, fromStored }, store] = this.#stored(scalar, ScalarHandler);
    return store.watch((changes) => {
      const change = changes.find(({ oid }) => equalOids(oid, instance));
      if (change) this.#tell(() => listener(toPlain(node.syntax, fromStored(change.value)) as Value));
    });
  }

  /** Calls back for each row that a commit creates, changes or deletes. Returns the way to stop. */
  watchRows<Row = PlainRecord, IndexKey extends keyof Row = keyof Row>(
    table: TableName<Row, IndexKey>,
    listener: (event: RowEvent<Row, IndexKey>) => unknown,
  ): () => void {
    const [handler, store] = this.#stored(table, TableHandler);
    const { layout } = handler;
    return store.watch((changes) => {
      const indexes = changes
        .filter(({ oid }) => isWithin(oid, layout.row.oid))
        .map(({ oid }) => layout.indexOf(oid));
      for (const arcs of new Map(indexes.map((index) => [formatOid(index), index])).values()) {
        const index = layout.toPlain(layout.indexCells(arcs));
        this.#tell(() =>
          andThen(plainRow(handler, store, arcs), (row) =>
            listener({ index, row } as RowEvent<Row, IndexKey>),
          ),
        );
      }
    });
  }

  /** The writes that `work` makes through its arguments are one transaction of each store. */
  batch<Result>(
    work: (values: StoredValues, join: (store: OidStore) => Promise<StoreWriter>) => Awaitable<Result>,
  ): Promise<Result> {
    return this.#write((writers) => work(new StoredValues(this.#catalogue, writers), writers));
  }

  /**
   * The values as the SET under way sees them; writes become part of it. A hook must write through this,
   * since any other write waits for that SET to end.
   */
  within(request: SetContext): StoredValues {
    return new StoredValues(this.#catalogue, (store) => joinStore(store, request));
  }

  #stored<Kind extends ServedObject>(
    object: string | { readonly name: string; readonly oid: Oid },
    kind: new (...args: never[]) => Kind,
  ): [Kind, OidStore] {
    const name = typeof object === "string" ? object : object.name;
    const served = this.#catalogue.find(object);
    if (!served) throw new RangeError(`no scalar or table named ${name} is served: load its module first`);
    if (!(served instanceof kind)) throw new TypeError(`${name} is a ${served.node.kind}`);
    if (!served.store) throw new TypeError(`${name} is not stored: the program's own function serves it`);
    return [served, served.store];
  }

  #reader(store: OidStore): Awaitable<StoreReader> {
    return this.#writers ? this.#writers(store) : store;
  }

  async #write<Result>(work: (writers: Writers) => Awaitable<Result>): Promise<Result> {
    return this.#writers ? work(this.#writers) : writeBatch(work);
  }

  #tell(call: () => unknown): void {
    // The executor runs at once, and a throw in it becomes the rejection.
    new Promise((resolve) => resolve(call())).catch((error: unknown) => this.#catalogue.onError(error));
  }
}

function plainRow(table: TableHandler, reader: StoreReader, index: Oid): Awaitable<PlainRecord | undefined> {
  const cells = table.storedRows(reader).row(index, localRequest());
  return andThen(cells, (found) => found && table.layout.toPlainRow(index, found));
}

function checkedCells(layout: TableLayout, row: ProgramRow): Cells {
  const cells = layout.toWrittenCells(row);
  const status = layout.status && cells.get(layout.status.name);
  if (status?.type === "INTEGER" && status.value > RowStatus.notReady) {
    throw new InstrumentationError(
      layout.status!,
      "a stored row has a state, such as active, and not an action",
    );
  }
  return cells;
}

function activeRow(layout: TableLayout, index: Oid): Cells {
  const cells = layout.newRow(index);
  return layout.status ? cells.set(layout.status.name, { type: "INTEGER", value: RowStatus.active }) : cells;
}
