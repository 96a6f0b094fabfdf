// Undoes net-snmp's printing of a value: all that follows ` = ` in the output of snmpwalk.
import { encodeOpaque } from "@mibkit/mib";
import { NULL, tryParseHex, type Value } from "@mibkit/oid";
import { parseHex, parseIpAddress, parseNumber, parseOidField } from "./fields.js";
import { stringValue, toOctets, trimBlanks, type NumberType } from "./fields.js";
import { quote, RowError } from "./problems.js";

const ROOTS: Readonly<Record<string, string>> = { ccitt: "0", iso: "1", "joint-iso-ccitt": "2" };
const WRONG_TYPE = /^(?:Wrong Type \(should be [^)]*\)|Variable has bad type): /;
const EXCEPTION = /^(?:No Such (?:Object|Instance)|No more variables left)/;

const READERS = new Map<string, (text: string) => Value>([
  ["STRING", readString],
  ["Hex-STRING", (text) => stringValue(readHexDump(text))],
  ["BITS", (text) => stringValue(readBits(text))],
  ["INTEGER", (text) => readNumber("INTEGER", text)],
  ["Counter32", (text) => readNumber("Counter32", text)],
  ["Counter64", (text) => readNumber("Counter64", text)],
  ["Gauge32", (text) => readNumber("Gauge32", text)],
  ["Unsigned32", (text) => readNumber("Gauge32", text)],
  ["UInteger32", (text) => readNumber("Gauge32", text)],
  ["Timeticks", (text) => readNumber("TimeTicks", text)],
  ["OID", (text) => ({ type: "OBJECT IDENTIFIER", value: parseOidField(withNumericRoot(trimBlanks(text))) })],
  ["IpAddress", (text) => parseIpAddress(trimBlanks(text))],
  ["Network Address", (text) => parseIpAddress(parseHex(text).join("."))],
  ["OPAQUE", (text) => stringValue(parseHex(text), "Opaque")],
  ["Opaque", readOpaque],
]);

/** Undefined for what only says that there is no value. */
export function parseWalkValue(printed: string): Value | undefined {
  const text = printed.replace(WRONG_TYPE, "");
  const colon = text.indexOf(":");
  const read = colon < 0 ? undefined : READERS.get(text.slice(0, colon));
  if (read) return read(text.slice(text[colon + 1] === " " ? colon + 2 : colon + 1));

  const bare = trimBlanks(text);
  if (EXCEPTION.test(bare)) return undefined;
  if (bare.startsWith('"')) return readString(bare);
  if (bare === "NULL") return NULL;
  // -Ot prints TimeTicks, and nothing else, as a bare number.
  if (/^\d+$/.test(bare)) return parseNumber("TimeTicks", bare);
  throw new RowError(`${quote(bare)} has no known type; save the walk with -On, and without -Oq or -OQ`);
}

/** Without MIBs net-snmp still names the first arc. Other names would need the MIBs. */
export function withNumericRoot(oid: string): string {
  if (/^[\d.]*$/.test(oid)) return oid;
  const numeric = oid.replace(/^\.?(ccitt|iso|joint-iso-ccitt)(?=\.|$)/, (_, root: string) => ROOTS[root]!);
  if (/^[\d.]+$/.test(numeric)) return numeric;
  throw new RowError(`${quote(oid)} is not a numeric OID; save the walk with snmpwalk -On`);
}

/** `up(1)`, `(4200) 0:00:42.00`, `1500 octets`, or `23.5`, where a DISPLAY-HINT has put the point. */
function readNumber(type: NumberType, printed: string): Value {
  const text = trimBlanks(printed);
  const match = /^(?:[\w.-]*\((-?\d+)\)|(-?\d*\.?\d+))(?: [^\n]*)?$/.exec(text.slice(0, 300));
  return parseNumber(type, match?.[1] ?? match?.[2]?.replace(".", "") ?? text);
}

/** Pairs of digits, and then perhaps the object's units. */
function readHexDump(text: string): Uint8Array {
  return tryParseHex(text) ?? parseHex(text.replace(/ {2}[a-z%][^\n]{0,80}$/i, ""));
}

/** The octets in hex, and then each bit that is set: `C0 40 up(0) down(1) 9`. */
function readBits(text: string): Uint8Array {
  const words = trimBlanks(text).split(/\s+/);
  // A bit without a name can look like an octet. The octets end where as many words remain as bits are set.
  let bitsSet = 0;
  let count = 0;
  while (count + bitsSet < words.length && /^[\da-f]{2}$/i.test(words[count]!)) {
    bitsSet += parseInt(words[count++]!, 16).toString(2).replaceAll("0", "").length;
  }
  const areBits = words.slice(count).every((word) => /^(?:[\w-]+\(\d+\)|\d+)$/.test(word));
  return parseHex(areBits ? words.slice(0, count).join("") : text);
}

const OPAQUE_INTEGERS = { Counter64: "counter64", Int64: "int64", UInt64: "uint64" } as const;

function readOpaque(text: string): Value {
  const [, kind, number = ""] = /^(Float|Double|Counter64|Int64|UInt64): (\S+)/.exec(text) ?? [];
  if (kind === undefined) return stringValue(parseHex(text), "Opaque");
  if (kind === "Float" || kind === "Double") {
    const value = Number(number.replace("inf", "Infinity"));
    if (Number.isNaN(value) && !number.endsWith("nan"))
      throw new RowError(`${quote(number)} is not a number`);
    return stringValue(encodeOpaque({ type: kind === "Float" ? "float" : "double", value }), "Opaque");
  }
  const type = OPAQUE_INTEGERS[kind as keyof typeof OPAQUE_INTEGERS];
  const value = /^-?\d{1,20}$/.test(number) ? BigInt(number) : undefined;
  if (
    value === undefined ||
    value !== (type === "int64" ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value))
  ) {
    throw new RowError(`${quote(number)} is not a valid ${kind}`);
  }
  return stringValue(encodeOpaque({ type, value }), "Opaque");
}

/** In quotes, unless the object has a DISPLAY-HINT. */
function readString(text: string): Value {
  const inQuotes = text.startsWith('"') ? unquote(text) : undefined;
  return stringValue(inQuotes === undefined ? unhint(text) : toOctets(inQuotes));
}

function unquote(text: string): string | undefined {
  const close = findClosingQuote(text, 1);
  if (close >= 0 && /^(?: [\w%/ .-]*)?$/.test(text.slice(close + 1).trimEnd())) {
    return text.slice(1, close).replace(/\\(["\\])/g, "$1");
  }
  // Old releases of net-snmp escape nothing.
  const trimmed = trimBlanks(text);
  return trimmed.length > 1 && trimmed.endsWith('"') ? trimmed.slice(1, -1) : undefined;
}

/** The position of the first quote from `start` on that no backslash escapes, or −1. */
export function findClosingQuote(text: string, start: number): number {
  for (let at = start; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === '"') return at;
  }
  return -1;
}

const MAC_ADDRESS = /^(?:[1-9a-f]?[\da-f]:){5}[1-9a-f]?[\da-f]$/;
const DATE_AND_TIME = /^\d{1,5}-\d\d?-\d\d?,\d\d?:\d\d?:\d\d?\.\d{1,2}(?:,[+-]\d\d?:\d\d?)?$/;

/** Of the hints, those of PhysAddress and DateAndTime can be told from text by their look. */
function unhint(text: string): Uint8Array {
  const trimmed = trimBlanks(text);
  if (MAC_ADDRESS.test(trimmed)) return Uint8Array.from(trimmed.split(":"), (octet) => parseInt(octet, 16));
  if (!DATE_AND_TIME.test(trimmed)) return toOctets(text);
  const [year = 0, ...fields] = trimmed.match(/\d+/g)!.map(Number);
  const zone = /,([+-])/.exec(trimmed)?.[1];
  if (zone) fields.splice(6, 0, zone.charCodeAt(0));
  return Uint8Array.of(year >> 8, year, ...fields);
}
