import type { NotificationContent, SnmpVersion, TrapV1Pdu } from "@mibkit/ber-codec";
import { ValueError } from "@mibkit/mib";
import type {
  NotificationNode,
  PlainInput,
  PlainRecord,
  PlainValue,
  TypedNotification,
  TypedTable,
} from "@mibkit/mib";
import { formatOid, isWellFormedValue, type Oid, type Value, type Varbind } from "@mibkit/oid";
import { NoValueError } from "./errors.js";
import type { Link } from "./link.js";
import { payloadVarbinds, processUptime, sendInform, sendTrap } from "./notify.js";
import type { NotificationInput, NotifyOptions } from "./notify.js";
import { ListRead, read, readBulk, write, type BulkOptions } from "./operations.js";
import type { RequestOptions } from "./options.js";
import type { Reading } from "./reading.js";
import { findTable, readRawRows, readRow, readTable } from "./table.js";
import type { RawRow, RowOptions, TableOptions, TableRow } from "./table.js";
import { assignUntyped, conform, describeMisfit, toValue } from "./typed.js";
import type {
  AnyTable,
  Fields,
  ReadableAccess,
  RowAssignment,
  RowIndex,
  TypedInstance,
  WritableAccess,
} from "./typed.js";
import { Walk, type WalkOptions } from "./walk.js";

/** An OID, its dotted text, or with a registry a name such as `IF-MIB::ifDescr.3`. */
export type OidOrName = Oid | string;

export type Gettable = OidOrName | TypedInstance<unknown, ReadableAccess>;

/** A typed instance gives its plain value, and anything else a Reading. */
export type Got<Wanted> = Wanted extends TypedInstance<infer Plain> ? Plain : Reading;

/** A value for an instance. A plain one needs a registry that knows the object. */
export interface Assignment {
  readonly oid: OidOrName;
  readonly value: Value | PlainValue;
}

const NO_OPTIONS = {};

/** One target with one set of credentials. Calls may overlap. */
export class Session {
  readonly #link: Link;
  readonly #onClose: (() => Promise<void>) | undefined;

  /** @internal */
  constructor(link: Link, onClose?: () => Promise<void>) {
    this.#link = link;
    this.#onClose = onClose;
  }

  /** As `udp:192.0.2.1:161`. */
  get target(): string {
    return this.#link.route.label;
  }

  get version(): SnmpVersion {
    return this.#link.version;
  }

  /**
   * Reads one instance, or a list. In a Reading, a missing instance is an exception such as `noSuchInstance`;
   * for a typed instance it is a NoValueError. SNMPv1 has no exceptions, and gives a ResponseError.
   */
  get<Wanted extends Gettable>(wanted: Wanted, options?: RequestOptions): Promise<Got<Wanted>>;
  get<const List extends readonly Gettable[]>(
    wanted: List,
    options?: RequestOptions,
  ): Promise<{ -readonly [Position in keyof List]: Got<List[Position]> }>;
  get(wanted: Gettable | readonly Gettable[], options: RequestOptions = NO_OPTIONS): Promise<unknown> {
    try {
      const isOne = !isList(wanted);
      const list = isList(wanted) ? wanted.slice() : [wanted];
      const oids = list.map((each) => (isTyped(each) ? each.instance : this.#link.resolve(each)));
      const convert = (readings: Reading[]): unknown[] =>
        list.map((each, at) => this.#got(each, readings[at]!));
      const typed = (readings: Reading[]): unknown => (isOne ? convert(readings)[0] : convert(readings));
      const finish = list.some(isTyped) ? typed : isOne ? first : all;
      return new ListRead(this.#link, "get", oids, options, finish).next();
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a signal's reason can be anything
      return Promise.reject(error);
    }
  }

  /** Reads the instance after each OID. */
  getNext(after: OidOrName, options?: RequestOptions): Promise<Reading>;
  getNext(after: readonly OidOrName[], options?: RequestOptions): Promise<Reading[]>;
  async getNext(
    after: OidOrName | readonly OidOrName[],
    options: RequestOptions = NO_OPTIONS,
  ): Promise<unknown> {
    const readings = await read(this.#link, "getNext", this.#resolveAll(after), options);
    return isList(after) ? readings : readings[0];
  }

  /** One GETBULK. The agent may give fewer varbinds than were asked for, and stop within a repetition. */
  async getBulk(
    after: OidOrName | readonly OidOrName[],
    options: BulkOptions = NO_OPTIONS,
  ): Promise<Reading[]> {
    return readBulk(this.#link, this.#resolveAll(after), options);
  }

  /** Writes in one request, which the agent applies whole or not at all, and returns the agent's echo. */
  set(oid: OidOrName, value: Value | PlainValue, options?: RequestOptions): Promise<Reading[]>;
  set(
    assignments: readonly (Assignment | readonly Assignment[])[],
    options?: RequestOptions,
  ): Promise<Reading[]>;
  set<Row, IndexKey extends keyof Row, WritableKey extends keyof Row>(
    table: TypedTable<Row, IndexKey, WritableKey>,
    row: NoInfer<RowAssignment<Row, IndexKey, WritableKey>>,
    options?: RequestOptions,
  ): Promise<Reading[]>;
  set<Plain>(
    instance: TypedInstance<Plain, WritableAccess>,
    value: PlainInput<NoInfer<Plain>>,
    options?: RequestOptions,
  ): Promise<Reading[]>;
  async set(
    first: TypedInstance<unknown> | AnyTable | OidOrName | readonly (Assignment | readonly Assignment[])[],
    second?: unknown,
    third?: RequestOptions,
  ): Promise<Reading[]> {
    if (isList(first)) {
      const varbinds = first.flat().map(({ oid, value }) => this.#varbind(oid, value));
      return write(this.#link, varbinds, second ?? NO_OPTIONS);
    }
    const varbinds = isOidOrName(first) ? [this.#varbind(first, second)] : assignUntyped(first, second);
    return write(this.#link, varbinds, third ?? NO_OPTIONS);
  }

  /** All below an OID or a generated module's member, by GETBULK where the version has it. */
  walk(root: OidOrName | { readonly oid: Oid }, options: WalkOptions = NO_OPTIONS): Walk {
    return new Walk(this.#link, this.#link.resolve(isOidOrName(root) ? root : root.oid), options);
  }

  /**
   * A table's rows in index order, as plain values by the names of their objects. Where no MIB defines the
   * table, a row has `index`, and its values by column number.
   */
  table<Row, IndexKey extends keyof Row, WritableKey extends keyof Row, Column extends keyof Row = keyof Row>(
    table: TypedTable<Row, IndexKey, WritableKey>,
    options?: TableOptions<Column>,
  ): Promise<TableRow<Row, IndexKey, Column>[]>;
  table(table: OidOrName, options?: TableOptions): Promise<PlainRecord[]>;
  async table(table: AnyTable | OidOrName, options: TableOptions = NO_OPTIONS): Promise<unknown[]> {
    return readTable(this.#link, findTable(this.#link, table), options);
  }

  /** As `table`, but with each row's index as arcs and its cells as Readings, whether they fit a MIB or not. */
  async rawTable(
    table: Omit<TypedTable, "$types"> | OidOrName,
    options: TableOptions = NO_OPTIONS,
  ): Promise<RawRow[]> {
    return readRawRows(this.#link, findTable(this.#link, table), options);
  }

  /** One row, by its index; undefined when the agent has no such row. */
  row<Row, IndexKey extends keyof Row, WritableKey extends keyof Row, Column extends keyof Row = keyof Row>(
    table: TypedTable<Row, IndexKey, WritableKey>,
    index: NoInfer<RowIndex<Row, IndexKey>>,
    options?: RowOptions<Column>,
  ): Promise<TableRow<Row, IndexKey, Column> | undefined>;
  async row(table: AnyTable, index: Fields, options: RowOptions<string> = NO_OPTIONS): Promise<unknown> {
    return readRow(this.#link, table, index, options);
  }

  /** Sends a trap, to port 162 unless the address has a port. Nothing tells whether it arrived. */
  trap<Payload>(
    notification: TypedNotification<Payload>,
    payload: NoInfer<NotificationInput<Payload>>,
    options?: NotifyOptions,
  ): Promise<void>;
  trap(oid: OidOrName, varbinds?: readonly Assignment[], options?: NotifyOptions): Promise<void>;
  async trap(
    which: NotificationNode | OidOrName,
    values?: unknown,
    options: NotifyOptions = NO_OPTIONS,
  ): Promise<void> {
    return sendTrap(this.#link, this.#content(which, values, options), options);
  }

  /** As `trap`, but tries until the receiver acknowledges. */
  inform<Payload>(
    notification: TypedNotification<Payload>,
    payload: NoInfer<NotificationInput<Payload>>,
    options?: NotifyOptions,
  ): Promise<void>;
  inform(oid: OidOrName, varbinds?: readonly Assignment[], options?: NotifyOptions): Promise<void>;
  async inform(
    which: NotificationNode | OidOrName,
    values?: unknown,
    options: NotifyOptions = NO_OPTIONS,
  ): Promise<void> {
    return sendInform(this.#link, this.#content(which, values, options), options);
  }

  /** Sends an SNMPv1 Trap-PDU with exactly these fields, where `trap` derives them by RFC 3584. */
  async trapV1(
    fields: Omit<TrapV1Pdu, "type">,
    options: Pick<RequestOptions, "signal"> = NO_OPTIONS,
  ): Promise<void> {
    if (this.version !== "v1")
      throw new TypeError(`trapV1 needs a v1 session, and this one is ${this.version}`);
    return this.#link.post(() => ({ ...fields, type: "trapV1" }), options.signal);
  }

  /** Open calls reject with a ClosedError. */
  async close(): Promise<void> {
    this.#link.close();
    await this.#onClose?.();
  }

  #resolveAll(names: OidOrName | readonly OidOrName[]): Oid[] {
    return (isList(names) ? names : [names]).map((name) => this.#link.resolve(name));
  }

  #got(wanted: Gettable, reading: Reading): Reading | PlainValue {
    if (!isTyped(wanted)) return reading;
    const { name, syntax } = wanted;
    const plain = conform(syntax, reading.value);
    if (plain !== undefined) return plain;
    const problem = `${name} (${formatOid(reading.oid)}): ${describeMisfit(syntax, reading.value)}`;
    throw new NoValueError(this.target, reading, problem);
  }

  #varbind(name: OidOrName, value: unknown): Varbind {
    const oid = this.#link.resolve(name);
    if (isWellFormedValue(value)) return { oid, value };
    if (typeof value === "object" && value !== null && "type" in value) {
      const advice =
        value.type === "OCTET STRING" ? ", which takes a Uint8Array such as Buffer.from(text)" : "";
      throw new ValueError(
        `${formatOid(oid)}: the value does not fit the type ${String(value.type)}${advice}`,
      );
    }
    const object = this.#link.registry?.lookup(oid)?.object;
    if (object) return { oid, value: toValue(object, value) };
    throw new ValueError(
      `${formatOid(oid)}: no MIB gives its type; pass a value such as { type: "INTEGER", value: 1 }`,
    );
  }

  #content(
    which: NotificationNode | OidOrName,
    values: unknown,
    options: NotifyOptions,
  ): NotificationContent {
    const uptime = options.uptime ?? processUptime();
    if (!isOidOrName(which))
      return { oid: which.oid, uptime, varbinds: payloadVarbinds(which, (values ?? {}) as Fields) };
    const varbinds = ((values ?? []) as Assignment[]).map(({ oid, value }) => this.#varbind(oid, value));
    return { oid: this.#link.resolve(which), uptime, varbinds };
  }
}

const first = (readings: Reading[]): unknown => readings[0];
const all = (readings: Reading[]): unknown => readings;

/** Tells a list of things from one OID, which is an array too. */
function isList<Candidate>(
  candidate: Candidate,
): candidate is Exclude<Extract<Candidate, readonly unknown[]>, Oid> {
  return Array.isArray(candidate) && typeof candidate[0] !== "number";
}

function isOidOrName(candidate: unknown): candidate is OidOrName {
  return typeof candidate === "string" || Array.isArray(candidate);
}

function isTyped(wanted: Gettable): wanted is TypedInstance<unknown, ReadableAccess> {
  return typeof wanted === "object" && "instance" in wanted;
}
