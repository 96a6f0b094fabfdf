import type { Handler } from "@mibkit/agent-core";
import type { AgentCore } from "./core.js";

/** The masters of each nested subagent, to refuse a loop. */
const masters = new WeakMap<AgentCore, AgentCore[]>();

/** Puts one agent under another in the same process, by `register`. Returns the way to part them. */
export function nest(
  master: AgentCore,
  subagent: AgentCore,
  register: (handler: Handler) => () => void,
): () => void {
  if (isAtOrAbove(subagent, master))
    throw new RangeError("an agent cannot be a subagent of itself or of its own subagent");
  const unregister = register(handlerOf(subagent));
  const ofSubagent = masters.get(subagent) ?? [];
  masters.set(subagent, ofSubagent);
  ofSubagent.push(master);
  let nested = true;
  return () => {
    if (nested) ofSubagent.splice(ofSubagent.indexOf(master), 1);
    nested = false;
    unregister();
  };
}

function isAtOrAbove(candidate: AgentCore, agent: AgentCore): boolean {
  return candidate === agent || (masters.get(agent) ?? []).some((master) => isAtOrAbove(candidate, master));
}

function handlerOf({ contexts, responder }: AgentCore): Handler {
  const context = contexts.default;
  return {
    get: (oid, request) => context.handler.get(oid, request),
    scan: (range, limit, request) => context.handler.scan(range, limit, request),
    async prepare(changes, request) {
      // The subagent may have managers of its own, whose SETs must wait for this one.
      await request.share(responder, async () => {
        const turn = await responder.beginSet(request);
        return { release: () => turn.release() };
      });
      return context.handler.prepare!(changes, request);
    },
  };
}
