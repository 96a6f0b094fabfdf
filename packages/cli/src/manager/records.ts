// Varbinds for programs and spreadsheets.
import { decodeIndex, decodeOpaque, formatValue, labelOf, type Placement, type Syntax } from "@mibkit/mib";
import {
  escapeControls,
  formatHex,
  formatOid,
  isValue,
  type Oid,
  type PduValue,
  type Value,
  type Varbind,
} from "@mibkit/oid";
import type { Mibs } from "./mibs.js";

export type Cell = string | number | null;

/** A field that does not apply is undefined, and so is left out of JSON. */
export interface VarbindRecord {
  readonly oid: string;
  readonly name: string | undefined;
  readonly type: PduValue["type"];
  readonly value: Cell;
  /** A number's label, or its form by a DISPLAY-HINT. */
  readonly text: string | undefined;
  readonly hex: string | undefined;
  readonly units: string | undefined;
  readonly index: Readonly<Record<string, Cell>> | undefined;
}

export function varbindRecord({ oid, value }: Varbind<PduValue>, mibs: Mibs): VarbindRecord {
  const place = mibs.lookup(oid);
  const object = place?.object;
  const cell = isValue(value) ? valueCell(value, object?.syntax) : null;
  const text =
    object && isValue(value) && typeof cell === "number" ? formatValue(object.syntax, value) : undefined;
  const octets = value.type === "OCTET STRING" || value.type === "Opaque" ? value.value : undefined;
  return {
    oid: formatOid(oid),
    name: place && mibs.registry.formatName(oid),
    type: value.type,
    value: cell,
    text: value.type === "unreadable" ? value.reason : text === String(cell) ? undefined : text,
    hex: value.type === "unreadable" ? formatHex(value.bytes) : octets && formatHex(octets),
    units: object?.units,
    index: place && indexCells(place.index, place.suffix),
  };
}

/** A Counter64 is a string, since most readers of JSON would round it. */
function valueCell(value: Value, syntax: Syntax | undefined): Cell {
  if (value.type === "NULL") return null;
  if (value.type === "Counter64") return value.value.toString();
  const number = value.type === "Opaque" ? decodeOpaque(value.value)?.value : value.value;
  return typeof number === "number" && Number.isFinite(number) ? number : formatValue(syntax, value);
}

/** As a varbind's `value`, but an enumeration gives its label. */
export function labelledCell(value: PduValue | undefined, syntax: Syntax | undefined): Cell {
  if (!value || !isValue(value)) return null;
  const label =
    value.type === "INTEGER" && syntax?.enumeration ? labelOf(syntax.enumeration, value.value) : undefined;
  return label ?? valueCell(value, syntax);
}

export function indexCells(index: Placement["index"], arcs: Oid): Record<string, Cell> | undefined {
  const values = index && decodeIndex(index, arcs);
  return (
    values &&
    Object.fromEntries(index.map(({ name, syntax }, at) => [name, labelledCell(values[at], syntax)]))
  );
}

/** RFC 4180, with LF for a line end. */
export function csvLine(cells: readonly (Cell | undefined)[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? csvText(cell) : (cell ?? ""))).join(",")}\n`;
}

function csvText(text: string): string {
  const escaped = text.split(/\r?\n/).map(escapeControls).join("\n");
  // A spreadsheet would run a formula. Where its cells are parted by semicolons, one can also begin after such a one.
  const inert = escaped.replace(/(^|[;\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
