import { tryParseOid, type Oid, type Value, type WireType } from "@mibkit/oid";
import { decodeBitLabels, encodeBits } from "./bits.js";
import { formatOctets } from "./hint-format.js";
import { parseOctets } from "./hint-parse.js";
import type { Syntax } from "./model.js";
import { labelOf, listNamedNumbers, numberOf } from "./named-numbers.js";
import { isTextHint, readOctetHint } from "./octet-hint.js";
import { checkValue, derivesFrom, formatRanges, sizesOf } from "./syntax.js";
import { encodeText } from "./text-octets.js";
import { mismatch } from "./value-error.js";

/**
 * A value as a program would write it.
 *
 * | syntax | plain value | also taken as input |
 * | --- | --- | --- |
 * | enumeration | its label; a number without one stays a number | the number |
 * | Counter64 | bigint | a safe integer |
 * | other integers | number | |
 * | OCTET STRING with a DISPLAY-HINT, DisplayString | string | Uint8Array |
 * | other OCTET STRING, Opaque | Uint8Array | a string, as UTF-8 |
 * | BITS | array of labels; a bit without one stays a number | bit numbers, Uint8Array |
 * | OBJECT IDENTIFIER | Oid | dotted text |
 * | IpAddress | dotted string | four octets |
 *
 * The NULL that some devices send is `null`.
 */
export type PlainValue = number | bigint | string | Uint8Array | Oid | readonly (string | number)[] | null;

/** Widens a plain type to all that {@link fromPlain} takes for it. */
export type PlainInput<Plain> = Plain extends string
  ? string extends Plain
    ? string | Uint8Array
    : Plain | number
  : Plain extends bigint
    ? bigint | number
    : Plain extends Uint8Array
      ? Uint8Array | string
      : Plain extends Oid
        ? Oid | string
        : Plain extends readonly (infer Label)[]
          ? readonly (Label | number)[] | Uint8Array
          : Plain;

/** The hint by which an OCTET STRING's plain value is a string; undefined where it is not one. */
export function stringHintOf(syntax: Syntax): string | undefined {
  if (syntax.wire !== "OCTET STRING" || syntax.bits) return undefined;
  if (syntax.displayHint !== undefined && readOctetHint(syntax.displayHint)) return syntax.displayHint;
  // SMIv1 has no hints.
  return derivesFrom(syntax, "DisplayString") ? "255a" : undefined;
}

/** Never throws: a value of another type than the syntax says, or without a syntax, goes by its own type. */
export function toPlain(syntax: Syntax | undefined, value: Value): PlainValue {
  if (value.type === "NULL") return null;
  if (value.type !== syntax?.wire) return value.value;
  if (value.type === "OCTET STRING") {
    if (syntax.bits) return decodeBitLabels(value.value, syntax.bits);
    const hint = stringHintOf(syntax);
    return hint === undefined ? value.value : formatOctets(hint, value.value)!;
  }
  if (syntax.enumeration && typeof value.value === "number") {
    return labelOf(syntax.enumeration, value.value) ?? value.value;
  }
  return value.value;
}

/** Checks type, range, size and enumeration, and throws a ValueError that says what was expected. */
export function fromPlain(syntax: Syntax, plain: unknown): Value {
  // Only a candidate: checkValue looks at the type of what it holds too.
  const value = { type: syntax.wire, value: convert(syntax, plain) } as Value;
  const problem = checkValue(syntax, value);
  if (problem === undefined) return value;
  if (problem === "wrongLength" && "value" in value) {
    throw mismatch(`a length of ${formatRanges(sizesOf(syntax))} octets`, value.value);
  }
  throw mismatch(describeExpected(syntax), plain);
}

function convert(syntax: Syntax, plain: unknown): unknown {
  switch (syntax.wire) {
    case "OCTET STRING":
    case "Opaque":
      return plain instanceof Uint8Array ? plain : convertToOctets(syntax, plain);
    case "OBJECT IDENTIFIER":
      return typeof plain === "string" ? tryParseOid(plain) : plain;
    case "IpAddress":
      return plain instanceof Uint8Array ? plain.join(".") : plain;
    case "Counter64":
      if (typeof plain !== "number") return plain;
      if (plain > Number.MAX_SAFE_INTEGER)
        throw mismatch("a bigint, since a number this large is not exact", plain);
      return Number.isInteger(plain) ? BigInt(plain) : plain;
    default:
      if (typeof plain === "string") return syntax.enumeration && numberOf(syntax.enumeration, plain);
      return typeof plain === "bigint" ? Number(plain) : plain;
  }
}

function convertToOctets(syntax: Syntax, plain: unknown): Uint8Array | undefined {
  if (syntax.bits) return Array.isArray(plain) ? encodeBits(plain, syntax.bits) : undefined;
  if (typeof plain !== "string") return undefined;
  const hint = stringHintOf(syntax);
  return hint === undefined ? encodeText(plain) : parseOctets(hint, plain);
}

const INTEGER_BOUNDS: Partial<Record<WireType, string>> = {
  INTEGER: "-2147483648..2147483647",
  Counter64: "0..18446744073709551615",
};

/** What a value of this syntax must be, in words: `an integer in 1..10`. */
export function describeExpected(syntax: Syntax): string {
  if (syntax.bits) return `a list of bits among ${listNamedNumbers(syntax.bits)}`;
  if (syntax.enumeration) return `one of ${listNamedNumbers(syntax.enumeration)}`;
  switch (syntax.wire) {
    case "OCTET STRING":
    case "Opaque": {
      const hint = stringHintOf(syntax);
      if (hint === undefined) return "octets";
      return isTextHint(readOctetHint(hint)!) ? "a string" : `a string in the format "${hint}"`;
    }
    case "OBJECT IDENTIFIER":
      return "an OID such as 1.3.6.1";
    case "IpAddress":
      return "an IPv4 address such as 192.0.2.1";
    default:
      return `an integer in ${syntax.ranges ? formatRanges(syntax.ranges) : (INTEGER_BOUNDS[syntax.wire] ?? "0..4294967295")}`;
  }
}
