import { isUtf8 } from "node:buffer";
import { decodeContents, VALUE_TAGS } from "@mibkit/ber-codec";
import { isValue, NULL, type Value } from "@mibkit/oid";
import { parseHex, parseIpAddress, parseNumber, parseOidField } from "./fields.js";
import { stringValue, toOctets, trimBlanks } from "./fields.js";
import { quote, RowError } from "./problems.js";

/** What follows the tag: nothing, `x` for hex, or `e` for the escapes of a Python string. */
export type Notation = "" | "x" | "e";

const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

export function parseSnmprecValue(type: Value["type"], notation: Notation, text: string): Value {
  if (notation === "x") return fromContents(type, parseHex(text));
  return fromText(type, notation === "e" ? unescape(text) : text);
}

function fromText(type: Value["type"], text: string): Value {
  switch (type) {
    case "OCTET STRING":
    case "Opaque":
      return stringValue(toOctets(text), type);
    case "OBJECT IDENTIFIER":
      return { type, value: parseOidField(trimBlanks(text)) };
    case "IpAddress":
      return addressFromText(text);
    case "NULL":
      return NULL;
    default:
      return parseNumber(type, trimBlanks(text));
  }
}

/** Dotted, or four raw characters, which an editor may have saved again as UTF-8. */
function addressFromText(text: string): Value {
  const octets = toOctets(text);
  const raw = text.length > 4 && isUtf8(octets) ? new TextDecoder().decode(octets) : text;
  if (!/^[^\u0100-\uffff]{4}$/.test(raw)) return parseIpAddress(trimBlanks(text));
  return { type: "IpAddress", value: toOctets(raw).join(".") };
}

function fromContents(type: Value["type"], octets: Uint8Array): Value {
  if (type === "OCTET STRING" || type === "Opaque") return stringValue(octets, type);
  const value = decodeContents(VALUE_TAGS[type], octets, 0, octets.length);
  if (isValue(value)) return value;
  // Some recorders write the dotted text in hex.
  const text = new TextDecoder().decode(octets);
  if (type === "IpAddress" && /^[\d.]{7,15}$/.test(text)) return parseIpAddress(text);
  throw new RowError(`the hex value is not a valid ${type}`);
}

function unescape(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{2})|([0-3]?[0-7]{1,2})|(.?))/gs, (escape, ...groups: unknown[]) => {
    const [hex, octal, letter] = groups;
    if (typeof hex === "string") return String.fromCharCode(parseInt(hex, 16));
    if (typeof octal === "string") return String.fromCharCode(parseInt(octal, 8));
    if (letter === "x" || letter === "") throw new RowError(`${quote(text)} has an unfinished escape`);
    return ESCAPES[String(letter)] ?? escape;
  });
}
