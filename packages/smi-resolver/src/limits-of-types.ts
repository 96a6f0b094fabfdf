import type { NumberRange } from "@mibkit/mib";
import type { WireType } from "@mibkit/oid";

const UNSIGNED_32 = { min: 0, max: 0xffff_ffff };

/** What each numeric type can hold (RFC 2578 §7.1). */
export const VALUE_LIMITS: Readonly<Partial<Record<WireType, NumberRange>>> = {
  INTEGER: { min: -0x8000_0000, max: 0x7fff_ffff },
  Counter32: UNSIGNED_32,
  Gauge32: UNSIGNED_32,
  TimeTicks: UNSIGNED_32,
  Counter64: { min: 0, max: 2n ** 64n - 1n },
};

export const SIZE_LIMITS = { min: 0, max: 65535 };

/** Each default of a BITS type takes room for its last bit. Real MIBs stay below 1024. */
export const MAX_BIT = 8191;

export function isCounter(wire: WireType): boolean {
  return wire === "Counter32" || wire === "Counter64";
}
