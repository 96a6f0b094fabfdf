import { compareOids, equalOids, isWithin, type Oid, type OidRange } from "@mibkit/oid";
import type { Handler } from "./handler.js";

export interface Claim {
  readonly subtree: Oid;
  readonly end: Oid | undefined;
  readonly handler: Handler;
  readonly priority: number;
}

/** A stretch of the OID order with one owner, or none. */
export interface Segment {
  readonly range: OidRange;
  readonly handler: Handler | undefined;
}

/** Flattens nested claims into segments that cover the whole OID order, so that a lookup is one search. */
export function toSegments(claims: readonly Claim[], isPassedOver: (instance: Oid) => boolean): Segment[] {
  const cuts: { from: Oid; handler: Handler | undefined }[] = [{ from: [], handler: undefined }];
  const enclosing: Claim[] = [];

  const begin = (from: Oid, owner: Handler | undefined): void => {
    const handler = owner?.instance && isPassedOver(owner.instance) ? undefined : owner;
    if (equalOids(cuts.at(-1)!.from, from)) cuts.pop();
    // One gap right after another would only cost a walk a step.
    if (handler || cuts.length === 0 || cuts.at(-1)!.handler) cuts.push({ from, handler });
  };
  const leave = (): void => {
    const { end } = enclosing.pop()!;
    if (end) begin(end, enclosing.at(-1)?.handler);
  };

  // Of two claims on one subtree the stronger comes last, and so nests inside the weaker.
  for (const claim of claims.toSorted(
    (a, b) => compareOids(a.subtree, b.subtree) || b.priority - a.priority,
  )) {
    while (enclosing.length > 0 && !isWithin(claim.subtree, enclosing.at(-1)!.subtree)) leave();
    enclosing.push(claim);
    begin(claim.subtree, claim.handler);
  }
  while (enclosing.length > 0) leave();
  return cuts.map(({ from, handler }, i) => ({
    range: { from, inclusive: true, before: cuts[i + 1]?.from },
    handler,
  }));
}

/** The position of the segment that holds `oid`. */
export function segmentAt(segments: readonly Segment[], oid: Oid): number {
  let low = 0;
  let high = segments.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (compareOids(segments[middle]!.range.from, oid) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}
