// The arcs after a column, broken down as net-snmp does: by the index's syntax, for as long as they fit it.
import { labelOf, type IndexPart } from "@mibkit/mib";
import { formatHex, type Oid } from "@mibkit/oid";
import { writeDuration } from "./numbers.js";
import { written } from "./sink.js";
import type { Style } from "./style.js";

/** How `-OX` prints the index objects that are more than a number. */
export interface IndexPrinter {
  readonly style: Style;
  oid(oid: Oid): string;
  octets(part: IndexPart, octets: Uint8Array): string;
}

export function dottedArcs(arcs: Oid, start = 0): string {
  let text = "";
  for (let at = start; at < arcs.length; at++) text += `.${arcs[at]!}`;
  return text;
}

export function indexText(index: readonly IndexPart[], arcs: Oid, printer: IndexPrinter): string {
  let text = "";
  let at = 0;
  for (const [position, part] of index.entries()) {
    const { start, length } = extentOf(part, arcs, at);
    if (at >= arcs.length || start + length > arcs.length) break;
    const addressType = isNamed(index[position - 1], "InetAddressType") ? arcs[at - 1] : undefined;
    const shown = partText(part, arcs.slice(start, start + length), addressType, printer);
    text += printer.style.bracketIndexes ? `[${shown}]` : `.${shown}`;
    at = start + length;
  }
  return text + dottedArcs(arcs, at);
}

function extentOf(part: IndexPart, arcs: Oid, at: number): { start: number; length: number } {
  const { wire } = part.syntax;
  if (wire === "IpAddress") return { start: at, length: isNamed(part, "NetworkAddress") ? 5 : 4 };
  if (wire !== "OCTET STRING" && wire !== "OBJECT IDENTIFIER") return { start: at, length: 1 };
  if (part.implied) return { start: at, length: arcs.length - at };
  const fixed = fixedSize(part);
  return fixed === undefined ? { start: at + 1, length: arcs[at] ?? 0 } : { start: at, length: fixed };
}

function fixedSize({ syntax: { sizes } }: IndexPart): number | undefined {
  const [only, other] = sizes ?? [];
  return only && !other && only.min === only.max ? Number(only.min) : undefined;
}

function isNamed(part: IndexPart | undefined, typeName: string): boolean {
  return part?.syntax.chain[0]?.name === typeName;
}

function partText(
  part: IndexPart,
  arcs: Oid,
  addressType: number | undefined,
  printer: IndexPrinter,
): string {
  const { wire, enumeration } = part.syntax;
  const { bracketIndexes, layout } = printer.style;
  if (wire === "OCTET STRING") return stringText(part, arcs, addressType, printer);
  if (wire === "OBJECT IDENTIFIER") {
    return bracketIndexes ? printer.oid(arcs) : (part.implied ? arcs : [arcs.length, ...arcs]).join(".");
  }
  if (wire === "TimeTicks" && bracketIndexes)
    return written((sink) => writeDuration(sink, arcs[0]!, layout !== "usual"));
  return (enumeration && labelOf(enumeration, arcs[0]!)) ?? arcs.join(".");
}

function stringText(
  part: IndexPart,
  arcs: Oid,
  addressType: number | undefined,
  printer: IndexPrinter,
): string {
  const { bracketIndexes, escapeQuotes } = printer.style;
  if (bracketIndexes && part.syntax.displayHint !== undefined)
    return printer.octets(part, Uint8Array.from(arcs));
  const address = isNamed(part, "InetAddress") ? inetAddress(addressType, arcs) : undefined;
  if (address !== undefined) return `"${address}"`;
  const quote = (escapeQuotes ? "\\" : "") + (part.implied || fixedSize(part) !== undefined ? "'" : '"');
  return (
    quote + arcs.map((arc) => (arc >= 0x20 && arc < 0x7f ? String.fromCharCode(arc) : ".")).join("") + quote
  );
}

/** RFC 4001: the lengths of ipv4, ipv6, ipv4z and ipv6z, by their InetAddressType. */
const ADDRESS_LENGTHS = [undefined, 4, 16, 8, 20];

function inetAddress(type: number | undefined, arcs: Oid): string | undefined {
  if (type === undefined || ADDRESS_LENGTHS[type] !== arcs.length || arcs.some((arc) => arc > 0xff))
    return undefined;
  const octets = Buffer.from(arcs);
  const length = arcs.length < 16 ? 4 : 16;
  const host = length === 4 ? arcs.slice(0, 4).join(".") : formatHex(octets.subarray(0, 16), ":");
  return arcs.length === length ? host : `${host}%${octets.readUInt32BE(length)}`;
}
