import { joinStore, StatusError } from "@mibkit/agent-core";
import type { Handler, PreparedSet, SetContext } from "@mibkit/agent-core";
import { NO_SUCH_INSTANCE } from "@mibkit/oid";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable, OidStore } from "@mibkit/oid-store";
import { WRITTEN_ROWS_ARC } from "../store-keys.js";
import { isWithinKnownObject } from "./known-object.js";
import type { PackedRows } from "./packed-rows.js";

/** A recorded device, ready to be served. */
export interface Recording extends Handler {
  /** The number of rows. */
  readonly size: number;
  /** What the file holds that is not served as written, each as `PATH:LINE: text`. */
  readonly warnings: readonly string[];
  /** Whether it has a row of this OID. */
  has(oid: Oid): boolean;
}

/** A value that varies: by itself, or when it is written. */
export type Variable = (() => Value) | { readonly initial: Value };

export class PackedRecording implements Recording {
  readonly size: number;
  readonly #rows: PackedRows;
  readonly #variables: readonly Variable[];
  readonly #store: OidStore;

  constructor(
    rows: PackedRows,
    variables: readonly Variable[],
    store: OidStore,
    readonly warnings: readonly string[],
  ) {
    this.size = rows.size;
    this.#rows = rows;
    this.#variables = variables;
    this.#store = store;
  }

  has(oid: Oid): boolean {
    return this.#rows.find(oid) >= 0;
  }

  get(oid: Oid): Awaitable<Value | Exception | undefined> {
    const position = this.#rows.find(oid);
    if (position >= 0) return this.#valueAt(position, oid);
    return isWithinKnownObject(this.#rows, oid) ? NO_SUCH_INSTANCE : undefined;
  }

  scan({ from, inclusive, before }: OidRange, limit: number): Awaitable<readonly Varbind[]> {
    const rows = this.#rows;
    const first = rows.seek(from, inclusive);
    let end = Math.min(first + limit, rows.size);
    if (before && end > first && rows.compare(end - 1, before) >= 0) end = rows.seek(before, true);

    const found: { readonly oid: Oid; readonly value: Awaitable<Value> }[] = [];
    let waiting = false;
    for (let position = first; position < end; position++) {
      const oid = rows.oidAt(position);
      const value = this.#valueAt(position, oid);
      waiting ||= value instanceof Promise;
      found.push({ oid, value });
    }
    if (!waiting) return found as Varbind[];
    return Promise.all(found.map(async ({ oid, value }) => ({ oid, value: await value })));
  }

  async prepare(changes: readonly Varbind[], request: SetContext): Promise<PreparedSet> {
    for (const { oid, value } of changes) {
      const position = this.#rows.find(oid);
      const key = position < 0 ? undefined : this.#rows.valueAt(position);
      const variable = typeof key === "number" ? this.#variables[key] : undefined;
      if (typeof variable !== "object") throw new StatusError("notWritable", oid);
      if (value.type !== variable.initial.type) throw new StatusError("wrongType", oid);
    }
    const writer = await joinStore(this.#store, request);
    for (const { oid, value } of changes) writer.put([WRITTEN_ROWS_ARC, ...oid], value);
    // The store's transaction does the committing and the undoing.
    return {};
  }

  #valueAt(position: number, oid: Oid): Awaitable<Value> {
    const packed = this.#rows.valueAt(position);
    return typeof packed === "number" ? this.#read(this.#variables[packed]!, oid) : packed;
  }

  #read(variable: Variable, oid: Oid): Awaitable<Value> {
    if (typeof variable === "function") return variable();
    // The store may have outlived an edit of the row's type.
    const orInitial = (written: Value | undefined): Value =>
      written?.type === variable.initial.type ? written : variable.initial;
    const written = this.#store.get([WRITTEN_ROWS_ARC, ...oid]);
    return written instanceof Promise ? written.then(orInitial) : orInitial(written);
  }
}
