import { compareOids, subtreeEnd, type Oid } from "./oid.js";

/** A stretch of the OID order; RFC 2741 §5.2 calls it a search range. */
export interface OidRange {
  readonly from: Oid;
  /** Whether `from` itself belongs to the range. */
  readonly inclusive: boolean;
  /** The first OID past the range; undefined when it has no end. */
  readonly before: Oid | undefined;
}

export function subtreeRange(subtree: Oid): OidRange {
  return { from: subtree, inclusive: true, before: subtreeEnd(subtree) };
}

/** The part of `range` from `start` up to, but without, `before`; undefined when that is empty. */
export function narrowRange(range: OidRange, start: Oid, before: Oid | undefined): OidRange | undefined {
  const startsLater = compareOids(start, range.from) > 0;
  const from = startsLater ? start : range.from;
  const end = before && (!range.before || compareOids(before, range.before) < 0) ? before : range.before;
  if (end && compareOids(from, end) >= 0) return undefined;
  return { from, inclusive: startsLater || range.inclusive, before: end };
}

export function isInRange(oid: Oid, range: OidRange): boolean {
  const order = compareOids(oid, range.from);
  return (range.inclusive ? order >= 0 : order > 0) && (!range.before || compareOids(oid, range.before) < 0);
}

/**
 * Binary search in items sorted by `oidOf`: the position of the first one at `oid` or after it,
 * or strictly after it when `inclusive` is false.
 */
export function seekOid<Item>(
  sorted: readonly Item[],
  oidOf: (item: Item) => Oid,
  oid: Oid,
  inclusive: boolean,
): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compareOids(oidOf(sorted[middle]!), oid);
    if (order < 0 || (order === 0 && !inclusive)) low = middle + 1;
    else high = middle;
  }
  return low;
}
