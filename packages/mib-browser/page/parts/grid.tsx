import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { toCsv } from "./csv.js";
import { Icon } from "./icons.js";
import { count } from "./states.js";

export interface GridColumn<Row> {
  readonly title: string;
  readonly note?: string;
  /** What is filtered and exported, and shown unless there is `render`. */
  readonly text: (row: Row) => string;
  /** A number to sort by, where the text would not do. */
  readonly number?: (row: Row) => string | undefined;
  readonly render?: (row: Row) => ComponentChildren;
  readonly style?: "key" | "number";
}

interface GridProps<Row> {
  /** Names the grid, and its CSV file. */
  readonly name: string;
  readonly columns: readonly GridColumn<Row>[];
  readonly rows: readonly Row[];
}

interface Order {
  readonly title: string;
  readonly direction: "ascending" | "descending";
}

const PAGE_LENGTH = 100;
const collator = new Intl.Collator("en", { numeric: true });

/** A table that can be sorted, filtered and exported. It shows a page at a time, so that its size does not matter. */
export function Grid<Row>({ name, columns, rows }: GridProps<Row>) {
  const [filter, setFilter] = useState("");
  const [order, setOrder] = useState<Order>();
  const [wantedStart, setStart] = useState(0);
  const arranged = useMemo(
    () => sorted(filtered(rows, columns, filter), columns, order),
    [rows, filter, order],
  );
  const start = wantedStart < arranged.length ? wantedStart : 0;

  function sortBy(title: string) {
    setOrder({
      title,
      direction: order?.title === title && order.direction === "ascending" ? "descending" : "ascending",
    });
    setStart(0);
  }

  return (
    <div class="grid">
      <div class="grid-tools">
        <input
          type="search"
          placeholder="Filter rows"
          aria-label={`Filter ${name}`}
          value={filter}
          onInput={(event) => {
            setFilter(event.currentTarget.value);
            setStart(0);
          }}
        />
        <Pager start={start} total={arranged.length} onChange={setStart} />
        <button class="button" onClick={() => exportCsv(name, columns, arranged)}>
          <Icon name="download" /> Export CSV
        </button>
      </div>
      <div class="grid-scroll" tabIndex={0}>
        <table aria-label={name}>
          <thead>
            <tr>
              {columns.map(({ title, note, style }) => (
                <th
                  scope="col"
                  class={style}
                  aria-sort={order?.title === title ? order.direction : undefined}
                >
                  <button onClick={() => sortBy(title)}>
                    {title} {note && <small>{note}</small>}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {arranged.slice(start, start + PAGE_LENGTH).map((row) => (
              <tr>
                {columns.map((column) => (
                  <td class={column.style}>{(column.render ?? column.text)(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {arranged.length === 0 && <p class="note">No row has “{filter}”. Shorten the filter.</p>}
    </div>
  );
}

function Pager({
  start,
  total,
  onChange,
}: {
  start: number;
  total: number;
  onChange: (start: number) => void;
}) {
  const end = Math.min(total, start + PAGE_LENGTH);
  if (total <= PAGE_LENGTH) return <span class="pager">{count(total, "row")}</span>;
  return (
    <span class="pager">
      {(start + 1).toLocaleString("en")}–{end.toLocaleString("en")} of {count(total, "row")}
      <button
        class="icon-button back"
        aria-label="Previous page"
        disabled={start === 0}
        onClick={() => onChange(start - PAGE_LENGTH)}
      >
        <Icon name="chevron" />
      </button>
      <button
        class="icon-button"
        aria-label="Next page"
        disabled={end === total}
        onClick={() => onChange(end)}
      >
        <Icon name="chevron" />
      </button>
    </span>
  );
}

function filtered<Row>(
  rows: readonly Row[],
  columns: readonly GridColumn<Row>[],
  filter: string,
): readonly Row[] {
  const wanted = filter.trim().toLowerCase();
  return wanted
    ? rows.filter((row) => columns.some(({ text }) => text(row).toLowerCase().includes(wanted)))
    : rows;
}

function sorted<Row>(
  rows: readonly Row[],
  columns: readonly GridColumn<Row>[],
  order: Order | undefined,
): readonly Row[] {
  const column = columns.find(({ title }) => title === order?.title);
  if (!column) return rows;
  const sign = order?.direction === "descending" ? -1 : 1;
  // Numbers come first. The text settles 64-bit ones that a double cannot tell apart.
  return rows
    .map((row) => ({ row, text: column.text(row), number: Number(column.number?.(row) ?? Number.MAX_VALUE) }))
    .sort((a, b) => sign * (a.number - b.number || collator.compare(a.text, b.text)))
    .map(({ row }) => row);
}

function exportCsv<Row>(name: string, columns: readonly GridColumn<Row>[], rows: readonly Row[]): void {
  const csv = toCsv([
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ text }) => text(row))),
  ]);
  // The byte-order mark tells spreadsheets that it is UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", csv], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: `${name}.csv` }).click();
  URL.revokeObjectURL(href);
}
