import type { NamedNumber } from "./model.js";
import { labelOf, listNamedNumbers, numberOf } from "./named-numbers.js";
import { mismatch } from "./value-error.js";

// RFC 3417 §8: bit 0 is the most significant bit of the first octet.

const MAX_BIT = 65535 * 8 - 1;

/** The numbers of the bits that are set, ascending. */
export function decodeBits(octets: Uint8Array): number[] {
  const bits: number[] = [];
  for (let bit = 0; bit < octets.length * 8; bit++) {
    if (octets[bit >> 3]! & (0x80 >> (bit & 7))) bits.push(bit);
  }
  return bits;
}

/** The labels of the bits that are set; a bit without one stays a number. */
export function decodeBitLabels(octets: Uint8Array, named: readonly NamedNumber[]): (string | number)[] {
  return decodeBits(octets).map((bit) => labelOf(named, bit) ?? bit);
}

/** Sets bits by number, or by a label of `named`. The result has room for every named bit. */
export function encodeBits(
  bits: readonly (string | number)[],
  named: readonly NamedNumber[] = [],
): Uint8Array {
  const numbers = bits.map((bit) => bitNumber(bit, named));
  const room = named.map(({ number }) => number).filter((number) => number <= MAX_BIT);
  const last = [...numbers, ...room].reduce((highest, bit) => Math.max(highest, bit), -1);
  const octets = new Uint8Array((last >> 3) + 1);
  for (const bit of numbers) octets[bit >> 3]! |= 0x80 >> (bit & 7);
  return octets;
}

function bitNumber(bit: string | number, named: readonly NamedNumber[]): number {
  const number = typeof bit === "string" ? numberOf(named, bit) : bit;
  if (number !== undefined && Number.isInteger(number) && number >= 0 && number <= MAX_BIT) return number;
  throw mismatch(
    named.length > 0 ? `bits among ${listNamedNumbers(named)}` : `bits from 0 to ${MAX_BIT}`,
    bit,
  );
}
