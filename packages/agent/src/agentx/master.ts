import type { HandlerTree } from "@mibkit/agent-core";
import { startMaster, type Master } from "@mibkit/agentx";
import { MAX_NAME_OCTETS } from "../checks.js";
import type { Contexts } from "../contexts.js";
import type { AgentCore } from "../core.js";
import { messageOf } from "../log.js";
import type { Notifier } from "../notifications/notifier.js";
import { belongsToEngine } from "./engine-subtrees.js";
import { loggingOf } from "./logging.js";

/** A context is never removed, so subagents may add one only while there are fewer than this. */
const MAX_CONTEXTS = 1024;

export function acceptSubagents(
  core: AgentCore,
  listen: readonly string[],
  notifier: Notifier,
): Promise<Master> {
  return startMaster({
    listen,
    treeOf: (name) => treeOf(core.contexts, name),
    mayRegister: (subtree, contextName) => !belongsToEngine(subtree, contextName),
    uptime: core.uptime,
    addCapability(id, description) {
      const index = core.capabilities.add(id, description);
      return () => void core.capabilities.remove(index);
    },
    onNotification(notification) {
      notifier.forward(notification).catch((error: unknown) => core.logs.agentx.error(messageOf(error)));
    },
    timeoutMs: core.responder.supervision.timeoutMs,
    ...loggingOf(core),
  });
}

/** RFC 2741 §7.1 lets a master add contexts as subagents name them. */
function treeOf(contexts: Contexts, name: string): HandlerTree | undefined {
  const known = contexts.get(name);
  if (known) return known.tree;
  const fits = Buffer.byteLength(name) <= MAX_NAME_OCTETS && contexts.all().length < MAX_CONTEXTS;
  return fits ? contexts.open(name).tree : undefined;
}
