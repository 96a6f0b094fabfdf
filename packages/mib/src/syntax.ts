import { isWellFormedValue, type PduValue, type Value } from "@mibkit/oid";
import { decodeBits } from "./bits.js";
import type { Access, NamedNumber, NumberRange, Syntax } from "./model.js";
import { labelOf } from "./named-numbers.js";

/** Whether GET may return the object. */
export function isReadable(access: Access): boolean {
  return access === "read-only" || access === "read-write" || access === "read-create";
}

export function isWritable(access: Access): boolean {
  return access === "read-write" || access === "read-create" || access === "write-only";
}

/** Whether a type of this name, from any module, is on the way to the wire type. */
export function derivesFrom(syntax: Syntax | undefined, typeName: string): boolean {
  return syntax?.chain.some((type) => type.name === typeName) ?? false;
}

/** As a MIB writes them: `0..255 | 1024`. */
export function formatRanges(ranges: readonly NumberRange[]): string {
  return ranges.map(({ min, max }) => (min === max ? `${min}` : `${min}..${max}`)).join(" | ");
}

/** The error status with which a SET of `value` fails by its syntax (RFC 3416 §4.2.5), if it does. */
export function checkValue(
  syntax: Syntax,
  value: PduValue,
): "wrongType" | "wrongLength" | "wrongValue" | undefined {
  if (value.type !== syntax.wire) return "wrongType";
  return isWellFormedValue(value) ? checkRefinements(syntax, value) : "wrongValue";
}

function checkRefinements(syntax: Syntax, value: Value): "wrongLength" | "wrongValue" | undefined {
  switch (value.type) {
    case "OCTET STRING":
    case "Opaque":
      if (!isInRanges(value.value.length, sizesOf(syntax))) return "wrongLength";
      return syntax.bits && hasUnnamedBit(syntax.bits, value.value) ? "wrongValue" : undefined;
    case "OBJECT IDENTIFIER":
    case "IpAddress":
    case "NULL":
      return undefined;
    default: {
      const isNamed = !syntax.enumeration || labelOf(syntax.enumeration, Number(value.value)) !== undefined;
      return isNamed && (!syntax.ranges || isInRanges(value.value, syntax.ranges)) ? undefined : "wrongValue";
    }
  }
}

// RFC 2578 §7.1.2.
const ANY_SIZE: readonly NumberRange[] = [{ min: 0, max: 65535 }];

export function sizesOf(syntax: Syntax): readonly NumberRange[] {
  return syntax.sizes ?? ANY_SIZE;
}

function isInRanges(number: number | bigint, ranges: readonly NumberRange[]): boolean {
  for (const { min, max } of ranges) if (number >= min && number <= max) return true;
  return false;
}

// RFC 3417 §8: the bits that pad the octet of the last named bit are ignored on receipt.
function hasUnnamedBit(named: readonly NamedNumber[], octets: Uint8Array): boolean {
  const last = named.reduce((highest, { number }) => Math.max(highest, number), 0);
  const isPadding = (bit: number) => bit > last && bit >> 3 === last >> 3;
  return decodeBits(octets).some((bit) => !isPadding(bit) && labelOf(named, bit) === undefined);
}
