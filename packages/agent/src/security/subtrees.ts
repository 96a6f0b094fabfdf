import { formatOid, isOid, tryParseHex, tryParseOid, type Oid } from "@mibkit/oid";
import type { Subtree, ViewOptions } from "./options.js";
import { SecurityError } from "./security-error.js";
import type { Family } from "./view-families.js";

/** Gives the OID of a name such as `ifEntry.2`, or throws. */
export type ResolveName = (name: string) => Oid;

const MAX_MASK_LENGTH = 16;
const NO_MASK = new Uint8Array(0);

export function toFamilies({ include = [], exclude = [] }: ViewOptions, resolve: ResolveName): Family[] {
  const families = [
    ...include.map((subtree) => ({ ...parseSubtree(subtree, resolve), included: true })),
    ...exclude.map((subtree) => ({ ...parseSubtree(subtree, resolve), included: false })),
  ];
  const subtrees = families.map(({ subtree }) => formatOid(subtree));
  const twice = subtrees.find((subtree, i) => subtrees.indexOf(subtree) < i);
  if (twice) throw new SecurityError(`the subtree ${twice} is given twice`);
  return families;
}

function parseSubtree(given: Subtree, resolve: ResolveName): Omit<Family, "included"> {
  if (typeof given === "string" || !("subtree" in given)) return parsePattern(given, resolve);
  const { subtree, mask: wildcards } = parsePattern(given.subtree, resolve);
  if (wildcards.length > 0) throw new SecurityError("a subtree has either a mask or * for arcs, not both");
  // net-snmp parts a mask's octets with dots too.
  const mask = typeof given.mask === "string" ? tryParseHex(given.mask.replaceAll(".", ":")) : given.mask;
  if (!mask || mask.length > MAX_MASK_LENGTH) {
    throw new SecurityError(`a mask is up to ${MAX_MASK_LENGTH} octets in hex, such as ff:a0`);
  }
  return { subtree, mask };
}

function parsePattern(given: Oid | string, resolve: ResolveName): Omit<Family, "included"> {
  if (typeof given !== "string") {
    if (!isOid(given)) throw new SecurityError(`${JSON.stringify(given)} is not an OID`);
    return { subtree: given, mask: NO_MASK };
  }
  const parts = given.split(".");
  const plain = parts.map((part) => (part === "*" ? "0" : part)).join(".");
  const subtree = tryParseOid(plain) ?? resolve(plain);
  // A name stands for any number of arcs, so the open ones are found from the end.
  const isOpen = (arc: number): boolean => parts[arc + parts.length - subtree.length] === "*";
  if (!parts.includes("*")) return { subtree, mask: NO_MASK };
  const mask = new Uint8Array(Math.ceil(subtree.length / 8)).fill(0xff);
  for (const arc of subtree.keys()) if (isOpen(arc)) mask[arc >> 3] = mask[arc >> 3]! & ~(0x80 >> (arc % 8));
  return { subtree, mask };
}
