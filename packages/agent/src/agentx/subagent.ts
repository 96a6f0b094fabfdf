import { HandlerTree, type Handler } from "@mibkit/agent-core";
import { startSubagent, type Claim, type Subagent } from "@mibkit/agentx";
import { formatOid, type Oid } from "@mibkit/oid";
import { checkRange } from "../checks.js";
import type { Context } from "../contexts.js";
import type { AgentCore } from "../core.js";
import { messageOf } from "../log.js";
import type { Notifier } from "../notifications/notifier.js";
import { coveringSubtrees } from "./covering.js";
import { belongsToEngine, ENGINE_SUBTREES } from "./engine-subtrees.js";
import { loggingOf } from "./logging.js";
import { Mirror, type Wanted } from "./mirror.js";

const NOTHING: Handler = { get: () => undefined, scan: () => [] };

/** Offers a master all that the agent serves, now and later, but for what belongs to its own engine. */
export async function joinMaster(
  core: AgentCore,
  { address, priority }: { readonly address: string; readonly priority: number | undefined },
  notifier: Notifier,
): Promise<Subagent> {
  checkRange("agentxPriority", priority, { min: 1, max: 255 });
  const subagent = await startSubagent({
    master: address,
    description: `mibkit, process ${process.pid}`,
    responder: core.responder,
    // So that the master hears of a handler's time-out from the agent, and does not drop the session.
    timeoutMs: core.responder.supervision.timeoutMs + 2000,
    ...loggingOf(core),
  });
  notifier.relayTo(async ({ oid, varbinds, contextName }) => {
    await subagent.notify(oid, varbinds, { contextName });
    // AgentX tells nothing of the master's targets.
    return [];
  });

  const onError = (error: unknown): void => core.logs.agentx.error(messageOf(error));
  const offer = async (context: Context): Promise<void> => {
    const recorded = await Promise.all(context.overlays.map((rows) => coveringSubtrees(rows, context.name)));
    const common = {
      handler: offeredHandler(context),
      contextName: context.name,
      priority,
      keepTrying: true,
    };
    const register = (subtree: Oid): Promise<Claim> => subagent.register({ ...common, subtree });
    const regions = new Mirror(() => regionsOf(context, recorded.flat(), register), onError);
    context.tree.watch(() => void regions.update());
    await regions.update();
  };
  core.contexts.watch((context) => void offer(context).catch(onError));
  await Promise.all(core.contexts.all().map((context) => offer(context).catch(onError)));

  const capabilities = new Mirror(() => capabilitiesOf(core, subagent), onError);
  core.capabilities.watch(() => void capabilities.update());
  await capabilities.update();
  return subagent;
}

function regionsOf(
  context: Context,
  recorded: readonly Oid[],
  register: (subtree: Oid) => Promise<Claim>,
): Wanted {
  const served = [...recorded, ...context.tree.registrations.map(({ subtree }) => subtree)];
  const offered = served.filter((subtree) => !belongsToEngine(subtree, context.name));
  return new Map(offered.map((subtree) => [formatOid(subtree), () => register(subtree)]));
}

function capabilitiesOf({ capabilities }: AgentCore, subagent: Subagent): Wanted {
  return new Map(
    capabilities
      .list()
      .map(({ oid, description }) => [
        formatOid(oid),
        () => subagent.addCapability(oid, description, { keepTrying: true }),
      ]),
  );
}

/** A wide region may hold the engine's subtrees, so they are blanked. */
function offeredHandler(context: Context): Handler {
  const tree = new HandlerTree();
  const handler: Handler = {
    get: (oid, request) => context.handler.get(oid, request),
    scan: (range, limit, request) => context.handler.scan(range, limit, request),
    prepare: (changes, request) => context.handler.prepare!(changes, request),
  };
  tree.register({ subtree: [], handler });
  if (context.name === "")
    for (const subtree of ENGINE_SUBTREES) tree.register({ subtree, handler: NOTHING });
  return tree;
}
