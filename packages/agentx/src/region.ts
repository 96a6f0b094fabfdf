import { formatOid, type Oid } from "@mibkit/oid";
import type { Handler, HandlerTree } from "@mibkit/agent-core";
import type { Region } from "./codec/pdu.js";
import { AgentxError } from "./error.js";

/** Each subtree of a range is registered by itself. */
const MAX_RANGE_SIZE = 4096;

export function subtreesOf(region: Region): Oid[] {
  const { subtree, range } = region;
  if (!range) return [subtree];
  const lowerBound = range.position > 0 ? subtree[range.position - 1] : undefined;
  const size = range.upperBound - (lowerBound ?? NaN) + 1;
  if (lowerBound !== undefined && Number.isInteger(size) && size >= 1 && size <= MAX_RANGE_SIZE) {
    return Array.from({ length: size }, (_, i) => subtree.with(range.position - 1, lowerBound + i));
  }
  throw new AgentxError(
    "requestDenied",
    `the range of ${formatRegion(region)} must be at one of its arcs, and hold 1 to ${MAX_RANGE_SIZE} subtrees`,
  );
}

/** As RFC 2741 writes it: `1.3.6.1.2.1.2.2.1.[1-22].7`. */
export function formatRegion({ subtree, range }: Region): string {
  if (!range) return formatOid(subtree);
  return subtree.map((arc, i) => (i + 1 === range.position ? `[${arc}-${range.upperBound}]` : arc)).join(".");
}

/** Registers all of a region's subtrees, or none. Returns the way to unregister. */
export function registerRegion(tree: HandlerTree, region: Region, handler: Handler): () => void {
  const registered: (() => void)[] = [];
  const unregister = (): void => registered.forEach((remove) => remove());
  try {
    for (const subtree of subtreesOf(region)) {
      registered.push(tree.register({ subtree, handler, priority: region.priority }));
    }
    return unregister;
  } catch (error) {
    unregister();
    throw error;
  }
}
