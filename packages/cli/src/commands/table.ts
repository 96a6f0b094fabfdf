import type { RawRow } from "@mibkit/manager";
import { isReadable, qualify, type ColumnNode, type IndexPart } from "@mibkit/mib";
import { formatOid, type Oid } from "@mibkit/oid";
import type { Command } from "commander";
import type { Letters } from "../manager/command-line.js";
import type { Mibs } from "../manager/mibs.js";
import { utf8Binary } from "../manager/net-snmp/octets.js";
import { tableLines, type TableLayout } from "../manager/net-snmp/table-text.js";
import { VarbindText } from "../manager/net-snmp/varbind-text.js";
import { defineQuery, type Query } from "../manager/query.js";
import { csvLine, indexCells, labelledCell, type Cell } from "../manager/records.js";
import { UsageError } from "../usage-error.js";

const LETTERS = `i: show the index; b: brief headings; h: headings only; H: no headings; l: justify left; \
f SEP: part the cells with SEP; w N: print in parts of N characters; c N: cells of N characters; \
rN: ask for N varbinds at a time; B: use GETNEXT`;

const EXAMPLES = `
Examples:
  mibkit table -v2c -c public -Ci -Cw 120 192.0.2.1 ifTable
  mibkit table -v2c -c public --format csv 192.0.2.1 ifXTable ifName ifHCInOctets`;

interface Column {
  readonly number: number;
  readonly name: string;
  readonly node?: ColumnNode;
}

interface Table {
  readonly oid: Oid;
  /** Undefined, like the columns, when no MIB defines the table. */
  readonly index?: readonly IndexPart[];
  readonly columns?: readonly Column[];
}

export function define(command: Command): void {
  defineQuery(command, {
    operands: ["<table...>", "a table's name or OID, then optionally the columns to read, by name or number"],
    letters: { flags: "bBhHil", valued: "cfrw", help: LETTERS },
    help: EXAMPLES,
    needsMibs: () => true,
    run: printTable,
  });
}

async function printTable(query: Query): Promise<void> {
  const { operands, letters, session, mibs, output } = query;
  const [name = "", ...chosen] = operands;
  const layout = layoutOf(letters);
  const table = findTable(mibs.resolve(name), mibs);
  const wanted = chosen.length > 0 ? chosen.map((column) => findColumn(table, column)) : undefined;
  const options = {
    columns: wanted?.map(({ number }) => number),
    maxRepetitions: letters.has("B") ? 1 : letters.count("r", 1),
  };
  const rows = letters.has("h") ? [] : await session.rawTable(table.oid, options);
  const columns = wanted ?? table.columns ?? columnsIn(rows);
  if (output.format !== "text") return printData(table, columns, rows, query);
  for (const line of textLines(table, columns, rows, layout, query)) await output.text(line).release();
}

function layoutOf(letters: Letters): TableLayout {
  const separator = letters.text("f");
  return {
    showIndex: letters.has("i"),
    showHeadings: !letters.has("H"),
    briefHeadings: letters.has("b"),
    leftJustify: letters.has("l"),
    separator: separator === undefined ? undefined : utf8Binary(separator),
    cellWidth: letters.count("c", 2),
    maxWidth: letters.count("w", 1),
  };
}

function findTable(oid: Oid, mibs: Mibs): Table {
  const place = mibs.lookup(oid);
  if (!place || place.suffix.length > 0) return { oid };
  const found = mibs.registry.tableOf(place.node);
  if (!found || place.node.kind === "column") {
    const advice = found ? `its table is ${found.table.name}` : "walk prints any subtree";
    throw new Error(`${qualify(place.node)} is not a table; ${advice}`);
  }
  const readable = found.columns.filter(({ access }) => isReadable(access));
  const columns = readable.map((node) => ({ number: node.oid.at(-1)!, name: node.name, node }));
  return { oid: found.table.oid, index: found.row.index, columns };
}

function findColumn({ columns = [] }: Table, text: string): Column {
  const column = columns.find(({ name, number }) => name === text || String(number) === text);
  if (column) return column;
  if (/^\d{1,9}$/.test(text)) return { number: Number(text), name: text };
  const known =
    columns.length > 0 ? columns.map(({ name }) => name).join(", ") : "numbers, since no MIB defines it";
  throw new UsageError(`the table has no readable column ${text}; its columns are ${known}`);
}

function columnsIn(rows: readonly RawRow[]): Column[] {
  const numbers = new Set(rows.flatMap(({ cells }) => [...cells.keys()]));
  return [...numbers].sort((a, b) => a - b).map((number) => ({ number, name: String(number) }));
}

function* textLines(
  table: Table,
  columns: readonly Column[],
  rows: readonly RawRow[],
  layout: TableLayout,
  { text: usual, mibs, letters }: Query,
): Generator<string> {
  const text = new VarbindText(mibs, {
    ...usual.style,
    layout: usual.style.layout === "usual" ? "quick" : usual.style.layout,
  });
  const textRows = rows.map(({ index, cells }) => ({
    index: text.index({ index: table.index, suffix: index }),
    cells: columns.map(({ number, node }) => {
      const cell = cells.get(number);
      return cell ? text.value(cell.value, node).replace(/\r?\n/g, " ") : "?";
    }),
  }));
  const name = text.oid(table.oid);
  if (rows.length > 0 || letters.has("h")) {
    const headings = columns.map((column) => column.name);
    for (const line of tableLines({ name, headings, rows: textRows }, layout)) yield `${line}\n`;
  }
  if (rows.length === 0) yield `${name}: No entries\n`;
}

/** Each row has `index` as dotted arcs, then its index objects, then its columns. */
async function printData(
  { index }: Table,
  columns: readonly Column[],
  rows: readonly RawRow[],
  { output, letters, text }: Query,
): Promise<void> {
  const names = [...new Set(["index", ...[...(index ?? []), ...columns].map(({ name }) => name)])];
  if (output.format === "csv" && !letters.has("H")) output.utf8(csvLine(names));
  for (const row of rows) {
    const record = new Map<string, Cell>([
      ["index", formatOid(row.index)],
      ...Object.entries(indexCells(index, row.index) ?? {}),
    ]);
    for (const { name, number, node } of columns) {
      const value = row.cells.get(number)?.value;
      if (!value) continue;
      const wantsNumber = text.style.numericEnums && value.type === "INTEGER";
      record.set(name, wantsNumber ? value.value : labelledCell(value, node?.syntax));
    }
    if (output.format === "csv") output.utf8(csvLine(names.map((name) => record.get(name))));
    else output.json(Object.fromEntries(record));
    await output.release();
  }
}
