import { isUtf8 } from "node:buffer";
import type { Placement } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";

/** Where names come from. A `MibRegistry` is one. */
export interface Names {
  lookup(oid: Oid): Placement | undefined;
}

export const NO_NAMES: Names = { lookup: () => undefined };

/** Undefined for octets that are not UTF-8. */
export function textOf(octets: Uint8Array): string | undefined {
  return isUtf8(octets) ? Buffer.from(octets).toString() : undefined;
}

/** A community, user or context, with each octet that is not printable ASCII as `\xNN`. */
export function escapeName(octets: Uint8Array): string {
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return Buffer.from(octets)
    .toString("latin1")
    .replace(/[^!-~]|["\\]/g, escape);
}
