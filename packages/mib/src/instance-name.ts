import { MAX_ARC, type Oid, type Value } from "@mibkit/oid";
import type { IndexPart } from "./model.js";
import { NameError } from "./name-error.js";
import { labelOf, numberOf } from "./named-numbers.js";
import { decodeIndex, decodeIndexPart, encodeIndex } from "./table-index.js";
import { decodeText, encodeText } from "./text-octets.js";

// Names are written as net-snmp writes them: `IF-MIB::ifDescr.3`, `vacmGroupName.3."ops"`,
// and `snmpTargetAddrTDomain.'nms'` where the string has no length in front.

export type NamePart =
  | { readonly kind: "arc"; readonly arc: number }
  | { readonly kind: "label"; readonly label: string }
  | { readonly kind: "string"; readonly octets: Uint8Array; readonly hasLength: boolean };

export interface SplitName {
  readonly module: string | undefined;
  readonly parts: readonly NamePart[];
}

const MAX_NAME_LENGTH = 8192;
const PART = /(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s."':]+))(?:\.(?!$)|$)/sy;

export function splitName(text: string): SplitName {
  if (text.length > MAX_NAME_LENGTH) throw malformed(text, `it is longer than ${MAX_NAME_LENGTH} characters`);
  const [prefix, module] = /^(?:([^\s."':][^\s"':]*)::|\.)?/.exec(text)!;
  const parts: NamePart[] = [];
  PART.lastIndex = prefix.length;
  do {
    const match = PART.exec(text);
    if (!match) throw malformed(text, `write it as IF-MIB::ifDescr.3, ifDescr.3 or 1.3.6.1.2.1.2.2.1.2.3`);
    parts.push(toPart(text, match));
  } while (PART.lastIndex < text.length);
  return { module, parts };
}

function toPart(text: string, [, counted, implied, word]: RegExpExecArray): NamePart {
  if (word === undefined) {
    const octets = encodeText((counted ?? implied ?? "").replace(/\\(.)/gs, "$1"));
    return { kind: "string", octets, hasLength: counted !== undefined };
  }
  if (!/^\d+$/.test(word)) return { kind: "label", label: word };
  if (Number(word) > MAX_ARC) throw malformed(text, `an arc is at most ${MAX_ARC}`);
  return { kind: "arc", arc: Number(word) };
}

export function malformed(text: string, reason: string): NameError {
  return new NameError(
    "malformed",
    `${JSON.stringify(text.slice(0, 200))} is not a name or an OID: ${reason}`,
  );
}

/** The index object whose value begins right after `arcs`. */
export function nextIndexPart(index: readonly IndexPart[], arcs: Oid): IndexPart | undefined {
  let at: number | undefined = 0;
  for (const part of index) {
    if (at === arcs.length) return part;
    at = decodeIndexPart(part, arcs, at)?.end;
    if (at === undefined) return undefined;
  }
  return undefined;
}

/** The arcs after a column's OID, with labels and quoted strings. Resolving the result gives the same arcs. */
export function formatIndexArcs(index: readonly IndexPart[], arcs: Oid): string {
  const values = decodeIndex(index, arcs);
  return values ? values.map((value, i) => formatIndexValue(index[i]!, value)).join(".") : arcs.join(".");
}

function formatIndexValue(part: IndexPart, value: Value): string {
  const arcs = encodeIndex([part], [value]);
  if (value.type === "INTEGER") return soleLabel(part, value.value) ?? String(value.value);
  if (value.type !== "OCTET STRING" || !value.value.every(isPrintableAscii)) return arcs.join(".");
  const quote = arcs.length > value.value.length ? '"' : "'";
  return quote + decodeText(value.value).replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;
}

/** Only a label that reads back as the same number. */
function soleLabel({ syntax: { enumeration = [] } }: IndexPart, number: number): string | undefined {
  const label = labelOf(enumeration, number);
  return label !== undefined && /^[a-z][\w-]*$/i.test(label) && numberOf(enumeration, label) === number
    ? label
    : undefined;
}

function isPrintableAscii(octet: number): boolean {
  return octet >= 0x20 && octet < 0x7f;
}
