import { compareOids, type OidRange, type Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";

export const NOTHING: readonly Varbind[] = [];

/**
 * Joins the scans of parts that follow one another in OID order, from `parts[first]` on, until `limit`
 * instances are found. `scanPart` gives undefined for a part that lies past the range.
 */
export function scanInTurn<Part>(
  parts: readonly Part[],
  first: number,
  limit: number,
  scanPart: (part: Part, limit: number) => Awaitable<readonly Varbind[]> | undefined,
  found: Varbind[] = [],
): Awaitable<readonly Varbind[]> {
  for (let position = first; position < parts.length && found.length < limit; position++) {
    const more = scanPart(parts[position]!, limit - found.length);
    if (more === undefined) break;
    if (more instanceof Promise) return scanAfter(more, parts, position + 1, limit, scanPart, found);
    if (found.length === 0 && more.length >= limit) return more;
    for (const varbind of more) found.push(varbind);
  }
  return found;
}

// Apart, because a closure in the loop above would cost an allocation for each part.
async function scanAfter<Part>(
  pending: Promise<readonly Varbind[]>,
  parts: readonly Part[],
  next: number,
  limit: number,
  scanPart: (part: Part, limit: number) => Awaitable<readonly Varbind[]> | undefined,
  found: Varbind[],
): Promise<readonly Varbind[]> {
  return scanInTurn(parts, next, limit, scanPart, found.concat(await pending));
}

/** What is left of `range` after the instances that a scan of it gave. */
export function rangeAfter(range: OidRange, found: readonly Varbind[]): OidRange {
  const last = found.at(-1);
  return last ? { from: last.oid, inclusive: false, before: range.before } : range;
}

/** A handler may run past the end of its range; what it gives there belongs to others, or is hidden. */
export function clipped(batch: readonly Varbind[], { before }: OidRange): readonly Varbind[] {
  if (!before || batch.length === 0 || compareOids(batch[batch.length - 1]!.oid, before) < 0) return batch;
  return batch.filter(({ oid }) => compareOids(oid, before) < 0);
}
