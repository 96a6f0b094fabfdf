import type { Master, Subagent } from "@mibkit/agentx";
import type { AgentCore } from "../core.js";
import type { SubagentInfo } from "../info.js";
import type { Notifier } from "../notifications/notifier.js";
import type { Shutdown } from "../parts.js";
import type { AgentxOptions } from "./options.js";

export interface AgentxInfo {
  /** Where subagents can connect. */
  readonly listening: readonly string[];
  /** The agent's own master, if it is a subagent. */
  readonly master?: { readonly address: string; readonly connected: boolean } | undefined;
}

/** The agent's part in AgentX: as a master, a subagent, both or neither. */
export interface Agentx {
  info(): AgentxInfo;
  subagents(): SubagentInfo[];
}

/** The protocol's code is loaded only by an agent that uses it. */
export async function startAgentx(
  { agentxListen = [], agentxMaster: address, agentxPriority }: AgentxOptions,
  { core, notifier, shutdown }: { core: AgentCore; notifier: Notifier; shutdown: Shutdown },
): Promise<Agentx> {
  let master: Master | undefined;
  let subagent: Subagent | undefined;
  const listen = [agentxListen].flat();
  if (address !== undefined && listen.includes(address)) {
    throw new RangeError(`an agent cannot be its own AgentX master, at ${address}`);
  }
  if (listen.length > 0) {
    const { acceptSubagents } = await import("./master.js");
    master = shutdown.add(await acceptSubagents(core, listen, notifier));
  }
  if (address !== undefined) {
    const { joinMaster } = await import("./subagent.js");
    subagent = shutdown.add(await joinMaster(core, { address, priority: agentxPriority }, notifier));
  }
  return {
    info: () => ({
      listening: master?.addresses ?? [],
      master: address === undefined ? undefined : { address, connected: subagent?.connected ?? false },
    }),
    subagents: () =>
      (master?.sessions ?? []).map(({ description, regions }) => ({
        kind: "agentx",
        description,
        subtrees: regions.map(({ name }) => name),
      })),
  };
}
