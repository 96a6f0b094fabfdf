import type { Handler, RequestContext } from "@mibkit/agent-core";
import { subtreeEnd, type Oid } from "@mibkit/oid";

/** The depth of a group of MIB-2, and of an enterprise. */
const GROUP_DEPTH = 7;

/**
 * Subtrees that together hold all of a handler's instances, for one that, like a recording, names none.
 * There is one for each group, and it is as narrow as can be, so as to hide little of the master's.
 */
export async function coveringSubtrees(handler: Handler, contextName: string): Promise<Oid[]> {
  const request: RequestContext = { requestId: 0, version: "local", contextName };
  const firstIn = async (from: Oid | undefined, before?: Oid): Promise<Oid | undefined> =>
    from && (await handler.scan({ from, inclusive: true, before }, 1, request))[0]?.oid;

  const subtrees: Oid[] = [];
  for (let first = await firstIn([]); first;) {
    let depth = GROUP_DEPTH;
    const groupEnd = subtreeEnd(first.slice(0, depth));
    while (depth < first.length - 1 && !(await firstIn(subtreeEnd(first.slice(0, depth + 1)), groupEnd)))
      depth++;
    subtrees.push(first.slice(0, depth));
    first = await firstIn(groupEnd);
  }
  return subtrees;
}
