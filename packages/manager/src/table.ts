import {
  isReadable,
  NameError,
  qualify,
  type ColumnNode,
  type PlainRecord,
  type PlainValue,
} from "@mibkit/mib";
import { compareOids, formatOid, isException, type Oid } from "@mibkit/oid";
import { NoValueError, ResponseError } from "./errors.js";
import type { Link } from "./link.js";
import { read } from "./operations.js";
import type { RequestOptions } from "./options.js";
import { plainIndex, type Reading } from "./reading.js";
import { conform, describeMisfit, indexArcs, type AnyTable, type Fields } from "./typed.js";
import { MAX_HELD_VARBINDS, Walk, type WalkOptions } from "./walk.js";

export interface RowOptions<Column> extends RequestOptions {
  /** The columns to read; all by default. The index comes in any case. */
  readonly columns?: readonly Column[] | undefined;
  /**
   * Hears of each value that is left out because it does not fit the MIB. With it, a row whose index does not
   * fit is left out too; without it, that is a NoValueError.
   */
  readonly onSkipped?: ((error: NoValueError) => void) | undefined;
}

export interface TableOptions<Column = string | number>
  extends RowOptions<Column>, Pick<WalkOptions, "maxRepetitions" | "maxVarbinds" | "tolerant"> {}

/** A row as it is read: its index, and those of the columns that the agent has. */
export type TableRow<Row, IndexKey extends keyof Row, Column extends keyof Row = keyof Row> = {
  [Key in IndexKey]-?: Row[Key];
} & { [Key in Exclude<Column, IndexKey>]?: Row[Key] };

/** A row as the wire carries it. */
export interface RawRow {
  readonly index: Oid;
  /** By column number. */
  readonly cells: ReadonlyMap<number, Reading>;
}

/** A table's definition, or without one its OID. */
export type TableSource = AnyTable | Oid;

export function findTable(link: Link, table: AnyTable | Oid | string): TableSource {
  if (typeof table !== "string" && "row" in table) return table;
  const oid = link.resolve(table);
  const place = link.registry?.lookup(oid);
  if (!place || place.suffix.length > 0) return oid;
  const found = place.node.kind === "column" ? undefined : link.registry?.tableOf(place.node);
  if (!found) throw new NameError("unknown", `${qualify(place.node)} is a ${place.node.kind}, not a table`);
  return { ...found.table, row: found.row, columns: found.columns };
}

/** The rows in index order. Each column is walked for itself, so holes shift nothing. */
export async function readRawRows(link: Link, table: TableSource, options: TableOptions): Promise<RawRow[]> {
  const entry = "row" in table ? table.row.oid : [...table, 1];
  const roots = options.columns
    ? columnNumbers(table, options.columns).map((arc) => [...entry, arc])
    : [entry];
  const walkOptions = {
    ...options,
    maxVarbinds: options.maxVarbinds ?? MAX_HELD_VARBINDS,
    getIfEmpty: false,
  };
  const rows = new Map<string, { index: Oid; cells: Map<number, Reading> }>();
  const add = (cell: Reading): void => {
    const index = cell.oid.slice(entry.length + 1);
    const key = formatOid(index);
    if (!rows.has(key)) rows.set(key, { index, cells: new Map() });
    rows.get(key)!.cells.set(cell.oid[entry.length]!, cell);
  };
  let isWanted = true;
  const walkOne = async (root: Oid): Promise<void> => {
    for await (const batch of new Walk(link, root, walkOptions).batches()) {
      if (!isWanted) return;
      for (const cell of batch) if (cell.oid.length > entry.length + 1 && !isException(cell.value)) add(cell);
    }
  };
  await Promise.all(roots.map(walkOne)).finally(() => (isWanted = false));
  return [...rows.values()].sort((a, b) => compareOids(a.index, b.index));
}

export async function readTable(
  link: Link,
  table: TableSource,
  options: TableOptions,
): Promise<PlainRecord[]> {
  const rows = await readRawRows(link, table, options);
  if ("row" in table)
    return rows.map((row) => plainRow(link, table, row, options)).filter((row) => row !== undefined);
  return rows.map(({ index, cells }) => {
    const values = [...cells].flatMap(([arc, { plain }]) =>
      plain === undefined ? [] : [[arc, plain] as const],
    );
    return { index, ...Object.fromEntries(values) };
  });
}

/** One row, by GET; undefined when the agent has none of the columns. */
export async function readRow(
  link: Link,
  table: AnyTable,
  fields: Fields,
  options: RowOptions<string | number>,
): Promise<PlainRecord | undefined> {
  const index = indexArcs(table.row.index, fields);
  const numbers = columnNumbers(table, options.columns ?? readableColumns(table).map(numberOf));
  const oids = numbers.map((arc) => [...table.row.oid, arc, ...index]);
  const found = await readExisting(link, oids, options);
  const cells = new Map(found.map((cell) => [cell.oid[table.row.oid.length]!, cell]));
  return cells.size === 0 ? undefined : plainRow(link, table, { index, cells }, options);
}

async function readExisting(link: Link, oids: readonly Oid[], options: RequestOptions): Promise<Reading[]> {
  try {
    return (await read(link, "get", oids, options)).filter(({ value }) => !isException(value));
  } catch (error) {
    // SNMPv1 fails the whole request for one missing instance.
    if (!(error instanceof ResponseError) || error.status !== "noSuchName" || error.position === undefined)
      throw error;
    return readExisting(link, oids.toSpliced(error.position, 1), options);
  }
}

function plainRow(
  link: Link,
  { row, columns }: AnyTable,
  { index, cells }: RawRow,
  { onSkipped }: RowOptions<unknown>,
): PlainRecord | undefined {
  const plain: Record<string, PlainValue> | undefined = plainIndex(row.index, index);
  if (!plain) {
    const problem = `${formatOid(index)} is no index of ${row.name}; pass onSkipped to leave such rows out, or use rawTable`;
    const error = new NoValueError(link.route.label, [...cells.values()][0]!, problem);
    if (!onSkipped) throw error;
    onSkipped(error);
    return undefined;
  }
  for (const column of columns) {
    const cell = cells.get(numberOf(column));
    if (!cell || Object.hasOwn(plain, column.name)) continue;
    const value = conform(column.syntax, cell.value);
    if (value !== undefined) plain[column.name] = value;
    else {
      const problem = `${column.name}.${formatOid(index)}: ${describeMisfit(column.syntax, cell.value)}`;
      onSkipped?.(new NoValueError(link.route.label, cell, problem));
    }
  }
  return plain;
}

function columnNumbers(table: TableSource, chosen: readonly (string | number)[]): number[] {
  const numbers = new Set(chosen.flatMap((column) => columnNumber(table, column) ?? []));
  if (numbers.size > 0 || !("row" in table)) return [...numbers];
  // Only the index is wanted, and any column gives that.
  return readableColumns(table).slice(0, 1).map(numberOf);
}

/** Undefined for an index object that needs no reading. */
function columnNumber(table: TableSource, column: string | number): number | undefined {
  if (typeof column === "number") return column;
  if (!("row" in table))
    throw new NameError("unknown", `No MIB defines ${formatOid(table)}; choose its columns by number`);
  const found = table.columns.find(({ name }) => name === column);
  if (found && isReadable(found.access)) return numberOf(found);
  if (found || table.row.index.some(({ name }) => name === column)) return undefined;
  const known = readableColumns(table).map(({ name }) => name);
  throw new NameError("unknown", `${table.name} has no column ${column}; it has ${known.join(", ")}`);
}

function readableColumns({ columns }: AnyTable): ColumnNode[] {
  return columns.filter(({ access }) => isReadable(access));
}

function numberOf({ oid }: ColumnNode): number {
  return oid.at(-1)!;
}
