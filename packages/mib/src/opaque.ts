import { mismatch } from "./value-error.js";

/** A number inside an Opaque, as net-snmp wraps the types that SNMP lacks (draft-perkins-opaque-01). */
export type OpaqueNumber =
  | { readonly type: "float" | "double"; readonly value: number }
  | { readonly type: "counter64" | "int64" | "uint64"; readonly value: bigint };

// The content is itself BER: 0x9f, one of these tags, a length, and the number.
const LONG_TAG = 0x9f;
const TAGS = { counter64: 0x76, float: 0x78, double: 0x79, int64: 0x7a, uint64: 0x7b } as const;
const TYPES = new Map(
  Object.entries(TAGS).map(([type, tag]) => [tag as number, type as OpaqueNumber["type"]]),
);

/** Undefined for an Opaque that holds anything else. */
export function decodeOpaque(octets: Uint8Array): OpaqueNumber | undefined {
  const content = octets.subarray(3);
  const type = octets[0] === LONG_TAG && octets[2] === content.length ? TYPES.get(octets[1]!) : undefined;
  if (type === undefined || content.length === 0 || content.length > 9) return undefined;
  const view = new DataView(content.buffer, content.byteOffset, content.length);
  if (type === "float")
    return content.length === 4 ? { type, value: shortestFloat(view.getFloat32(0)) } : undefined;
  if (type === "double") return content.length === 8 ? { type, value: view.getFloat64(0) } : undefined;
  const unsigned = content.reduce((sum, octet) => (sum << 8n) | BigInt(octet), 0n);
  const value = type === "int64" ? BigInt.asIntN(8 * content.length, unsigned) : unsigned;
  return fits(type, value) ? { type, value } : undefined;
}

/** The shortest decimal that stands for the same float: 0.1, not 0.10000000149011612. */
function shortestFloat(float: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Object.is(Math.fround(rounded), float)) return rounded;
  }
  return float;
}

function fits(type: OpaqueNumber["type"], value: bigint): boolean {
  return value === (type === "int64" ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value));
}

/** The octets of the Opaque that carries `number`. Throws a ValueError for an integer beyond its type. */
export function encodeOpaque(number: OpaqueNumber): Uint8Array {
  const { type, value } = number;
  if (typeof value === "bigint" && !fits(type, value)) throw mismatch(`an integer that fits ${type}`, value);
  const content =
    typeof value === "bigint" ? integerOctets(value) : floatOctets(value, type === "float" ? 4 : 8);
  return Uint8Array.of(LONG_TAG, TAGS[type], content.length, ...content);
}

function floatOctets(value: number, length: 4 | 8): Uint8Array {
  const view = new DataView(new ArrayBuffer(length));
  if (length === 4) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return new Uint8Array(view.buffer);
}

function integerOctets(value: bigint): number[] {
  const octets = [Number(value & 0xffn)];
  while (BigInt.asIntN(8 * octets.length, value) !== value) {
    octets.unshift(Number((value >> BigInt(8 * octets.length)) & 0xffn));
  }
  return octets;
}
