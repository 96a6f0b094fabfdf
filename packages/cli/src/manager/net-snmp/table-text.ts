// A table laid out as snmptable does.

export interface TableLayout {
  readonly showIndex: boolean;
  readonly showHeadings: boolean;
  readonly briefHeadings: boolean;
  readonly leftJustify: boolean;
  /** Parts the cells, which are then not padded. */
  readonly separator: string | undefined;
  /** Every cell takes exactly this many characters, and a row may take several lines. */
  readonly cellWidth: number | undefined;
  /** A wider table is printed in parts. */
  readonly maxWidth: number | undefined;
}

export interface TextTable {
  readonly name: string;
  readonly headings: readonly string[];
  readonly rows: readonly TextRow[];
}

interface TextRow {
  readonly index: string;
  readonly cells: readonly string[];
}

export function* tableLines(table: TextTable, layout: TableLayout): Generator<string> {
  const header = { index: "index", cells: layout.briefHeadings ? brief(table.headings) : table.headings };
  if (layout.showHeadings && table.rows.length > 0) yield `SNMP table: ${table.name}\n`;
  if (layout.cellWidth === undefined) yield* partLines(table, header, layout);
  else yield* wrappedLines(table.rows, header, layout.cellWidth, layout);
}

function* partLines({ name, rows }: TextTable, header: TextRow, layout: TableLayout): Generator<string> {
  const widest = (textOf: (row: TextRow) => string): number =>
    rows.reduce((width, row) => Math.max(width, textOf(row).length), textOf(header).length);
  const indexWidth = layout.showIndex
    ? Math.max(
        "index ".length,
        widest(({ index }) => index),
      )
    : 0;
  const widths = header.cells.map((_, column) => widest(({ cells }) => cells[column]!) + 1);
  const parts = fit(widths, (layout.maxWidth ?? Infinity) - (layout.showHeadings ? indexWidth : 0));
  for (const [number, columns] of parts.entries()) {
    if (number > 0 && layout.showHeadings) yield `\nSNMP table ${name}, part ${number + 1}\n`;
    for (const { index, cells } of layout.showHeadings ? [header, ...rows] : rows) {
      const shown = columns.map((column) => pad(cells[column]!, widths[column]!, layout));
      yield (layout.showIndex ? [pad(index, indexWidth, layout), ...shown] : shown).join(
        layout.separator ?? "",
      );
    }
  }
}

function* wrappedLines(
  rows: readonly TextRow[],
  header: TextRow,
  width: number,
  layout: TableLayout,
): Generator<string> {
  const lines = fit(
    header.cells.map(() => width),
    layout.maxWidth ?? Infinity,
  );
  const padded = { ...layout, separator: undefined };
  for (const row of layout.showHeadings ? [header, ...rows] : rows) {
    if (layout.showIndex && row !== header) yield `\nindex: ${row.index}`;
    for (const columns of lines) {
      yield columns.map((column) => pad(row.cells[column]!.slice(0, width - 1), width, padded)).join("");
    }
  }
}

/** Groups the columns so that each group fits in `room`, or is one column. */
function fit(widths: readonly number[], room: number): number[][] {
  const groups: number[][] = [];
  let used = 0;
  for (const [column, width] of widths.entries()) {
    if (groups.length === 0 || used + width > room) {
      groups.push([]);
      used = 0;
    }
    groups.at(-1)!.push(column);
    used += width;
  }
  return groups;
}

function pad(text: string, width: number, { separator, leftJustify }: TableLayout): string {
  if (separator !== undefined) return text;
  return leftJustify ? text.padEnd(width) : text.padStart(width);
}

/** Without the start that all share. */
function brief(headings: readonly string[]): readonly string[] {
  const [first = ""] = headings;
  let shared = 0;
  while (headings.every((heading) => shared < heading.length - 1 && heading[shared] === first[shared]))
    shared++;
  return headings.length > 1 ? headings.map((heading) => heading.slice(shared)) : headings;
}
