// Octet strings as net-snmp prints them. Devices' text is in no known encoding and passes through unchanged,
// so all text in this folder is "binary": each character stands for one octet of the output.
import { isUtf8 } from "node:buffer";
import { escapeControls } from "@mibkit/oid";
import type { Sink } from "./sink.js";
import type { Style } from "./style.js";

const HEX_PAIRS = Array.from(
  { length: 256 },
  (_, octet) => `${octet.toString(16).padStart(2, "0").toUpperCase()} `,
);
const OCTETS_PER_LINE = 16;

function binary(octets: Uint8Array): string {
  return Buffer.from(octets).toString("latin1");
}

export function utf8Binary(text: string): string {
  return Buffer.from(text).toString("latin1");
}

const KEPT: Readonly<Record<Style["controls"], RegExp>> = {
  whiteSpace: /([\t-\r]+)/,
  lineEnds: /(\r?\n|\t)/,
  none: /(?!)/,
};

/** Escapes what a terminal would obey. Outside UTF-8, that includes the octets 80 to 9F. */
export function harmless(text: string, { controls }: Style): string {
  if (!/[^ -~]/.test(text)) return text;
  const encoding = isUtf8(Buffer.from(text, "latin1")) ? "utf8" : "latin1";
  const pieces = Buffer.from(text, "latin1").toString(encoding).split(KEPT[controls]);
  const escaped = pieces.map((piece, position) => (position % 2 === 1 ? piece : escapeControls(piece)));
  return Buffer.from(escaped.join(""), encoding).toString("latin1");
}

/** C's `isprint` or `isspace`. */
function isText(octet: number): boolean {
  return (octet >= 0x20 && octet < 0x7f) || (octet >= 0x09 && octet <= 0x0d);
}

export function looksLikeText(octets: Uint8Array): boolean {
  for (const octet of octets) if (!isText(octet)) return false;
  return true;
}

function dotted(octets: Uint8Array): string {
  return binary(octets).replace(/[^ -~\t-\r]/g, ".");
}

/** Whether every octet is printed as it is between quotes. */
function isPlain(octets: Uint8Array): boolean {
  for (const octet of octets)
    if (octet < 0x20 || octet >= 0x7f || octet === 0x22 || octet === 0x5c) return false;
  return true;
}

export function writeQuoted(sink: Sink, octets: Uint8Array, style: Style): Sink {
  sink.text('"');
  if (isPlain(octets)) sink.octets(octets);
  else sink.text(harmless(dotted(octets).replace(/["\\]/g, "\\$&"), style));
  return sink.text('"');
}

export function writeHex(sink: Sink, octets: Uint8Array, style: Style): Sink {
  let start = 0;
  do {
    const end = Math.min(start + OCTETS_PER_LINE, octets.length);
    if (start > 0 && style.controls !== "none") sink.text("\n");
    for (let at = start; at < end; at++) sink.text(HEX_PAIRS[octets[at]!]!);
    if (style.textBesideHex) sink.text(`  [${harmless(dotted(octets.subarray(start, end)), style)}]`);
    start = end;
  } while (start < octets.length);
  return sink;
}

interface Field {
  readonly isRepeated: boolean;
  readonly width: number;
  readonly format: string;
  readonly separator: string;
  readonly terminator: string;
}

const FIELD = /(\*?)(\d+)([xdoat])([^\d*]?)([^\d*]?)/gy;
const fieldsByHint = new Map<string, Field[]>();

/** None for a malformed hint. */
function fieldsOf(hint: string): Field[] {
  let fields = fieldsByHint.get(hint);
  if (fields) return fields;
  const matches = [...utf8Binary(hint).matchAll(FIELD)];
  fields = matches.map(([, star, width, format = "", separator = "", terminator = ""]) => {
    return { isRepeated: star === "*", width: Number(width), format, separator, terminator };
  });
  if (matches.map(([whole]) => whole).join("") !== hint || fields.at(-1)?.width === 0) fields = [];
  fieldsByHint.set(hint, fields);
  return fields;
}

/**
 * By a DISPLAY-HINT; undefined if that is malformed. This differs from RFC 2579 and `formatOctets` as net-snmp
 * does: a number that is cut short is filled with zeros, a separator stays before a terminator, and NUL is a dot.
 */
export function hintedText(hint: string, octets: Uint8Array, style: Style): string | undefined {
  const fields = fieldsOf(hint);
  if (fields.length === 0) return undefined;
  let text = "";
  for (let step = 0, at = 0; at < octets.length; step++) {
    const field = fields[Math.min(step, fields.length - 1)]!;
    const padsHex = style.twoDigitHex || (field.separator === "" && step >= fields.length - 1);
    for (let left = field.isRepeated ? octets[at++]! : 1; left > 0 && at < octets.length; left--) {
      text += fieldText(field, octets.subarray(at, at + field.width), padsHex);
      at += field.width;
      if (at < octets.length) text += field.separator;
    }
    if (at < octets.length) text += field.terminator;
  }
  return harmless(text, style);
}

function fieldText({ format, width }: Field, octets: Uint8Array, padsHex: boolean): string {
  if (format === "a" || format === "t") return binary(octets).replaceAll("\0", ".");
  let number = 0n;
  for (let at = Math.max(0, width - 8); at < width; at++) number = (number << 8n) | BigInt(octets[at] ?? 0);
  if (format === "x") return number.toString(16).padStart(padsHex && width === 1 ? 2 : 1, "0");
  return format === "o" ? number.toString(8) : BigInt.asIntN(64, number).toString();
}
