import {
  checkValue,
  decodeIndex,
  derivesFrom,
  encodeIndex,
  isReadable,
  isWritable,
  toPlain,
} from "@mibkit/mib";
import type { IndexPart, MibTable, PlainRecord, PlainValue, RowNode, TableNode } from "@mibkit/mib";
import { isWithin, MAX_OID_LENGTH, type Oid, type OidRange, type Value } from "@mibkit/oid";
import { blame, InstrumentationError } from "./errors.js";
import { hasSyntax, initialValue, toOptionalValue, toValue, type Leaf } from "./leaf.js";

/** A conceptual row's values, by the names of their columns. */
export type Cells = Map<string, Value>;

/** A row as a program gave it; each value is checked when it is read. */
export type ProgramRow = Readonly<Record<string, unknown>>;

/** What the MIB says about a table, and the conversions between its rows' forms. */
export class TableLayout {
  readonly node: TableNode;
  readonly row: RowNode;
  /** The columns that hold values: all but the not-accessible ones, which only index. */
  readonly columns: readonly Leaf[];
  readonly readable: readonly Leaf[];
  /** The RowStatus column, or that of RMON's older EntryStatus. */
  readonly status: Leaf | undefined;
  readonly storageType: Leaf | undefined;
  /** The writable columns that a row needs before it is ready. */
  readonly required: readonly Leaf[];
  readonly #byArc: ReadonlyMap<number, Leaf>;

  constructor({ table, row, columns }: MibTable) {
    this.node = table;
    this.row = row;
    this.columns = columns.filter(hasSyntax).filter(({ access }) => access !== "not-accessible");
    this.readable = this.columns.filter(({ access }) => isReadable(access));
    this.#byArc = new Map(this.columns.map((column) => [column.oid.at(-1)!, column]));
    const ofType = (name: string) => this.columns.find(({ syntax }) => derivesFrom(syntax, name));
    this.status = ofType("RowStatus") ?? ofType("EntryStatus");
    this.storageType = ofType("StorageType");
    this.required = this.columns.filter(
      (column) =>
        isWritable(column.access) &&
        column !== this.status &&
        column.status !== "deprecated" &&
        column.status !== "obsolete",
    );
  }

  /** Whether a SET can ever make a row. Without a status column, writing a read-create column does. */
  get isCreatable(): boolean {
    if (this.status) return isWritable(this.status.access);
    return this.columns.some(({ access }) => access === "read-create");
  }

  /** The column of an OID below the row's. */
  columnOf(oid: Oid): Leaf | undefined {
    return this.#byArc.get(oid[this.row.oid.length] ?? -1);
  }

  indexOf(instance: Oid): Oid {
    return instance.slice(this.row.oid.length + 1);
  }

  /** A range within one column, as a range of indexes. */
  indexRange(column: Leaf, { from, inclusive, before }: OidRange): OidRange {
    const end = before && isWithin(before, column.oid) ? this.indexOf(before) : undefined;
    return { from: this.indexOf(from), inclusive, before: end };
  }

  isIndex(column: Leaf): boolean {
    return this.row.index.some(({ name, module }) => name === column.name && module === column.module);
  }

  /** Whether a row with these arcs could exist. */
  isValidIndex(index: Oid): boolean {
    const values = decodeIndex(this.row.index, index);
    return index.length > 0 && (values?.every((value, i) => fitsIndex(this.row.index[i]!, value)) ?? false);
  }

  encodeIndex(row: ProgramRow): Oid {
    try {
      const index = encodeIndex(
        this.row.index,
        this.row.index.map((part) => toValue(part, row[part.name])),
      );
      const length = this.row.oid.length + 1 + index.length;
      if (length <= MAX_OID_LENGTH) return index;
      throw new RangeError(`the index makes OIDs of ${length} arcs, and SNMP allows ${MAX_OID_LENGTH}`);
    } catch (error) {
      return blame(this.node, error);
    }
  }

  /** The values of the index objects, by name; with `count`, those of the first few, from their arcs alone. */
  indexCells(index: Oid, count = this.row.index.length): Cells | undefined {
    const parts = this.row.index.slice(0, count);
    const values = decodeIndex(parts, index);
    return values && new Map(values.map((value, i) => [parts[i]!.name, value]));
  }

  /** The columns that are known from the start: the index, DEFVALs, and those that no manager can write. */
  newRow(index: Oid, isKnown = (column: Leaf) => !isWritable(column.access)): Cells {
    const indexCells = this.indexCells(index);
    const cells: Cells = new Map();
    for (const column of this.columns) {
      const known = this.isIndex(column) ? indexCells?.get(column.name) : column.defaultValue;
      if (known) cells.set(column.name, known);
      else if (column === this.storageType) cells.set(column.name, NON_VOLATILE);
      else if (isKnown(column)) cells.set(column.name, initialValue(column));
    }
    return cells;
  }

  /** The columns that a program's row has values for. */
  toCells(row: ProgramRow): Cells {
    const cells: Cells = new Map();
    for (const column of this.columns) {
      const value = toOptionalValue(column, fieldOf(row, column.name));
      if (value) cells.set(column.name, value);
    }
    return cells;
  }

  /** As {@link toCells}, for what is to be written, where a misspelt column would be a value lost. */
  toWrittenCells(row: ProgramRow): Cells {
    const names = new Set([...this.row.index, ...this.columns].map(({ name }) => name));
    const stray = Object.keys(row).find((name) => !names.has(name));
    if (stray !== undefined) throw new InstrumentationError(this.node, `it has no column named ${stray}`);
    return this.toCells(row);
  }

  /** Index objects and columns as plain values. */
  toPlain(cells: Cells | undefined): Record<string, PlainValue> {
    const objects = [...this.row.index, ...this.columns].filter(({ name }) => cells?.has(name));
    return Object.fromEntries(objects.map(({ name, syntax }) => [name, toPlain(syntax, cells!.get(name)!)]));
  }

  toPlainRow(index: Oid, cells: Cells): PlainRecord {
    return { ...this.toPlain(this.indexCells(index)), ...this.toPlain(cells) };
  }
}

const NON_VOLATILE: Value = { type: "INTEGER", value: 3 };

function fitsIndex(part: IndexPart, value: Value): boolean {
  // An OID in an index need not be one that BER can carry: the empty one is common.
  return value.type === "OBJECT IDENTIFIER" || checkValue(part.syntax, value) === undefined;
}

/** A property, a class's getter too, but not what every object inherits: a column may be named `constructor`. */
export function fieldOf<Field>(record: Readonly<Record<string, Field>>, name: string): Field | undefined {
  const field = record[name];
  return typeof field === "function" && !Object.hasOwn(record, name) ? undefined : field;
}
