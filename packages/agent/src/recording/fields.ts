// What both formats have in common: OIDs and values as plain text. Each function throws a RowError.
import { hasEncodableRoot, isWellFormedValue, tryParseHex, tryParseOid } from "@mibkit/oid";
import type { Oid, Value } from "@mibkit/oid";
import { quote, RowError } from "./problems.js";

export type NumberType = "INTEGER" | "Counter32" | "Gauge32" | "TimeTicks" | "Counter64";

export const NUMBER_BOUNDS: Readonly<Record<NumberType, readonly [min: bigint, max: bigint]>> = {
  INTEGER: [-(2n ** 31n), 2n ** 31n - 1n],
  Counter32: [0n, 2n ** 32n - 1n],
  Gauge32: [0n, 2n ** 32n - 1n],
  TimeTicks: [0n, 2n ** 32n - 1n],
  Counter64: [0n, 2n ** 64n - 1n],
};

/** RFC 2578 §7.1.2. */
const MAX_STRING_LENGTH = 65_535;

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(NUMBER_BOUNDS, type);
}

export function parseName(text: string): Oid {
  const oid = parseOidField(text);
  if (oid.length < 2) throw new RowError(`${quote(text)} is too short to name an instance`);
  return oid;
}

export function parseOidField(text: string): Oid {
  const oid = tryParseOid(text);
  if (!oid) throw new RowError(`${quote(text)} is not a numeric OID`);
  if (!hasEncodableRoot(oid)) throw new RowError(`${quote(text)} does not start as an OID can`);
  return oid;
}

export function parseNumber(type: NumberType, text: string): Value {
  if (!/^[+-]?\d{1,40}$/.test(text))
    throw new RowError(`${quote(text)} is not a whole number, as ${type} needs`);
  const value = type === "Counter64" ? { type, value: BigInt(text) } : { type, value: Number(text) };
  if (isWellFormedValue(value)) return value;
  throw new RowError(`${text} is outside the range of ${type}, ${NUMBER_BOUNDS[type].join(" to ")}`);
}

export function parseIpAddress(text: string): Value {
  const value = { type: "IpAddress", value: text.replace(/\b0+(?=\d)/g, "") };
  if (isWellFormedValue(value)) return value;
  throw new RowError(`${quote(text)} is not an IPv4 address`);
}

export function parseHex(text: string): Uint8Array {
  const octets = tryParseHex(text);
  if (!octets) throw new RowError(`${quote(text)} is not pairs of hex digits`);
  return octets;
}

/** The octets of text that holds one to a character. */
export function toOctets(text: string): Uint8Array {
  return Buffer.from(text, "latin1");
}

export function stringValue(value: Uint8Array, type: "OCTET STRING" | "Opaque" = "OCTET STRING"): Value {
  if (value.length <= MAX_STRING_LENGTH) return { type, value };
  throw new RowError(`the value has ${value.length} octets, and SNMP allows ${MAX_STRING_LENGTH}`);
}

/** Unlike `trim`, leaves alone the octet 0xA0, which may be half of a character. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}
