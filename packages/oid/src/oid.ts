/** An object identifier: its arcs, each from 0 to 2^32 − 1. Treat it as immutable. */
export type Oid = readonly number[];

/** RFC 2578 §3.5. */
export const MAX_OID_LENGTH = 128;
export const MAX_ARC = 0xffff_ffff;

const BLANKS: number[][] = [];

/**
 * An array for the caller to fill with arcs, where OIDs are made in bulk. V8 would keep a plain one as
 * doubles once any arc has reached 2^31, and then convert it in every function that sees both kinds.
 */
export function allocateArcs(length: number): number[] {
  return (BLANKS[length] ??= Array.from<number>({ length })).slice();
}

/** As `concat`, which takes several times as long on arrays this short. */
export function joinOids(prefix: Oid, suffix: Oid): Oid {
  const arcs = allocateArcs(prefix.length + suffix.length);
  for (let i = 0; i < prefix.length; i++) arcs[i] = prefix[i]!;
  for (let i = 0; i < suffix.length; i++) arcs[prefix.length + i] = suffix[i]!;
  return arcs;
}

/** Lexicographic order, as GETNEXT walks: negative when `a` comes first. */
export function compareOids(a: Oid, b: Oid): number {
  const shared = a.length < b.length ? a.length : b.length;
  for (let i = 0; i < shared; i++) {
    if (a[i] !== b[i]) return a[i]! < b[i]! ? -1 : 1;
  }
  return a.length - b.length;
}

export function equalOids(a: Oid, b: Oid): boolean {
  return a.length === b.length && isWithin(a, b);
}

/** Whether `oid` is `subtree` itself or lies below it. */
export function isWithin(oid: Oid, subtree: Oid): boolean {
  if (oid.length < subtree.length) return false;
  // Neighbouring OIDs differ at the end, so start there.
  for (let i = subtree.length - 1; i >= 0; i--) {
    if (oid[i] !== subtree[i]) return false;
  }
  return true;
}

/** The first OID after everything in `subtree`; undefined when the subtree reaches the end of all OIDs. */
export function subtreeEnd(subtree: Oid): Oid | undefined {
  const last = subtree.findLastIndex((arc) => arc < MAX_ARC);
  return last < 0 ? undefined : [...subtree.slice(0, last), subtree[last]! + 1];
}

export function formatOid(oid: Oid): string {
  return oid.join(".");
}

/** Reads dotted numbers, with or without a leading dot; undefined for anything else. */
export function tryParseOid(text: string): Oid | undefined {
  const arcs: number[] = [];
  for (let at = text.startsWith(".") ? 1 : 0; arcs.length < MAX_OID_LENGTH; at++) {
    const start = at;
    let arc = 0;
    for (; at < text.length && text[at] !== "."; at++) {
      const digit = text.charCodeAt(at) - 0x30;
      if (digit < 0 || digit > 9) return undefined;
      arc = 10 * arc + digit;
    }
    if (at === start || arc > MAX_ARC) return undefined;
    arcs.push(arc);
    if (at === text.length) return arcs;
  }
  return undefined;
}

/** As {@link tryParseOid}, but throws a SyntaxError that says what an OID looks like. */
export function parseOid(text: string): Oid {
  const oid = tryParseOid(text);
  if (oid) return oid;
  throw new SyntaxError(
    `${JSON.stringify(text.slice(0, 200))} is not an OID: expected 1 to ${MAX_OID_LENGTH} numbers from 0 to ${MAX_ARC}, joined by dots`,
  );
}

/** Takes an OID in either of the forms that programs write. */
export function toOid(oid: Oid | string): Oid {
  return typeof oid === "string" ? parseOid(oid) : oid;
}

export function isOid(candidate: unknown): candidate is Oid {
  if (!Array.isArray(candidate) || candidate.length === 0 || candidate.length > MAX_OID_LENGTH) return false;
  for (let i = 0; i < candidate.length; i++) {
    const arc: unknown = candidate[i];
    if (typeof arc !== "number" || arc >>> 0 !== arc) return false;
  }
  return true;
}

/** X.690 §8.19.4: BER packs the first two arcs into one number, which limits them. */
export function hasEncodableRoot(oid: Oid): boolean {
  const first = oid[0] ?? 0;
  return first === 2 || (first < 2 && (oid[1] ?? 0) < 40);
}
