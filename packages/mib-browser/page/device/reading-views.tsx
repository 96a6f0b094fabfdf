import { useMemo } from "preact/hooks";
import type { Link, Reading, TableDetail } from "../../src/protocol.js";
import { Grid, type GridColumn } from "../parts/grid.js";
import { Icon, IconButton } from "../parts/icons.js";
import { nodeHref } from "../route.js";
import { useDevice } from "./device-context.js";

/** What opens the editor for a value, if it can be set. */
export type EditorFor = (reading: Reading) => (() => void) | undefined;

interface ViewProps {
  readonly name: string;
  readonly readings: readonly Reading[];
  readonly editorFor: EditorFor;
}

/** Counts and gauges get their digits grouped. An INTEGER is as often an identifier, and is left alone. */
function shownText({ type, text, number }: Reading): string {
  const isAmount = /^(Counter|Gauge)/.test(type) && text === number && /^\d{5,}$/.test(text);
  return isAmount ? BigInt(text).toLocaleString("en") : text;
}

export function SingleValue({ reading }: { reading: Reading }) {
  const { watch } = useDevice();
  if (reading.missing) return <p class="note">{reading.text}</p>;
  return (
    <div class="single">
      <div>
        <output>{shownText(reading) || <span class="faint">empty</span>}</output>{" "}
        {reading.units && <span class="faint">{reading.units}</span>}
        <p class="faint">
          {reading.name} · {reading.type}
        </p>
      </div>
      {reading.number !== undefined && (
        <button class="button" onClick={() => watch(reading)}>
          <Icon name="chart" /> Watch
        </button>
      )}
    </div>
  );
}

function Cell({ reading, editorFor }: { reading: Reading; editorFor: EditorFor }) {
  const { watch } = useDevice();
  const edit = editorFor(reading);
  return (
    <span class="cell">
      <bdi class={reading.missing && "faint"}>{shownText(reading)}</bdi>
      <span class="cell-actions">
        {reading.number !== undefined && (
          <IconButton icon="chart" label={`Watch ${reading.name}`} onClick={() => watch(reading)} />
        )}
        {edit && <IconButton icon="edit" label={`Set ${reading.name}`} onClick={edit} />}
      </span>
    </span>
  );
}

function indexColumns<Row extends Pick<Reading, "index" | "instance">>(
  index: readonly Link[],
): GridColumn<Row>[] {
  return index.map(({ name }, i) => ({
    title: name,
    note: "index",
    style: "key",
    // Arcs that are no such index are shown as they are.
    text: (row) => row.index?.[i] ?? (i === 0 ? row.instance : ""),
  }));
}

export function WalkGrid({ name, index, readings, editorFor }: ViewProps & { index: readonly Link[] }) {
  const columns: GridColumn<Reading>[] = [
    {
      title: "Name",
      text: (reading) => reading.name,
      render: (reading) => <a href={nodeHref(reading.oid)}>{reading.name}</a>,
    },
    ...indexColumns<Reading>(index).map((column) => ({ ...column, style: undefined })),
    {
      title: "Value",
      text: ({ text }) => text,
      number: ({ number }) => number,
      render: (reading) => <Cell reading={reading} editorFor={editorFor} />,
    },
    { title: "Type", text: ({ type }) => type },
    { title: "OID", text: ({ oid }) => oid, render: ({ oid }) => <code class="faint">{oid}</code> },
  ];
  return <Grid name={name} columns={columns} rows={readings} />;
}

interface TableRow extends Pick<Reading, "index" | "instance"> {
  /** By the column's OID. A table may have holes. */
  readonly cells: Map<string, Reading>;
}

const byArcs = new Intl.Collator("en", { numeric: true });

function groupIntoRows(readings: readonly Reading[]) {
  const rows = new Map<string, TableRow>();
  const firstOfColumn = new Map<string, Reading>();
  for (const reading of readings) {
    const { index, instance, objectOid } = reading;
    let row = rows.get(instance);
    if (!row) rows.set(instance, (row = { index, instance, cells: new Map() }));
    row.cells.set(objectOid, reading);
    if (!firstOfColumn.has(objectOid)) firstOfColumn.set(objectOid, reading);
  }
  const [all, firsts] = [[...rows.values()], [...firstOfColumn.values()]];
  // A walk goes column by column, so a row that lacks the first column has come last.
  if (firsts[0] && !all.at(-1)!.cells.has(firsts[0].objectOid))
    all.sort((a, b) => byArcs.compare(a.instance, b.instance));
  return { rows: all, firsts };
}

export function TableGrid({ name, table, readings, editorFor }: ViewProps & { table: TableDetail }) {
  const { rows, firsts } = useMemo(() => groupIntoRows(readings), [readings]);
  const columns = firsts.map(({ objectOid, objectName, units, number }): GridColumn<TableRow> => ({
    title: table.columns.find(({ oid }) => oid === objectOid)?.name ?? objectName,
    note: units,
    style: number === undefined ? undefined : "number",
    text: ({ cells }) => cells.get(objectOid)?.text ?? "",
    number: ({ cells }) => cells.get(objectOid)?.number,
    render({ cells }) {
      const reading = cells.get(objectOid);
      return reading ? <Cell reading={reading} editorFor={editorFor} /> : <span class="faint">–</span>;
    },
  }));
  const others = columns.filter(({ title }) => !table.index.some((part) => part.name === title));
  return <Grid name={name} columns={[...indexColumns<TableRow>(table.index), ...others]} rows={rows} />;
}
