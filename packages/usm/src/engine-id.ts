import { randomBytes } from "node:crypto";
import { tryParseHex } from "@mibkit/oid";
import { UsmConfigError } from "./config-error.js";

/** RFC 3411 §5: the first bit, enterprise 0 since the project has no number, and format 5 for octets. */
const GENERATED_PREFIX = [0x80, 0, 0, 0, 5];

/** A new engine ID, with 96 random bits. */
export function generateEngineId(): Uint8Array {
  return Uint8Array.of(...GENERATED_PREFIX, ...randomBytes(12));
}

/** Whether the length is that of an SnmpEngineID (RFC 3411 §5). */
export function isEngineId(octets: Uint8Array): boolean {
  return octets.length >= 5 && octets.length <= 32;
}

/** Takes an engine ID as octets or as hex, and throws if RFC 3411 does not allow it. */
export function toEngineId(engineId: Uint8Array | string): Uint8Array {
  const octets = typeof engineId === "string" ? tryParseHex(engineId) : engineId;
  if (!octets) throw new UsmConfigError("an engine ID is pairs of hex digits, such as 8000000005a1b2c3d4");
  if (!isEngineId(octets)) throw new UsmConfigError(`an engine ID has 5 to 32 octets, not ${octets.length}`);
  if (octets.every((octet) => octet === 0) || octets.every((octet) => octet === 0xff)) {
    throw new UsmConfigError("an engine ID cannot be all zeros or all ff");
  }
  return octets;
}
