import type { AuditLogInfo } from "@mibkit/audit-log";
import { formatOid } from "@mibkit/oid";
import { formatEndpoint } from "@mibkit/transport";
import type { AgentxInfo } from "./agentx/index.js";
import { verbosityOf, type Component, type LogLevel } from "./log.js";
import type { LoadedMib } from "./modules.js";
import type { AgentParts } from "./parts.js";
import type { StoreKind } from "./stores.js";

/** An agent's state, as data that JSON can carry. It holds no secret. */
export interface AgentInfo {
  readonly pid: number;
  readonly uptimeSeconds: number;
  readonly listening: readonly string[];
  readonly contexts: readonly string[];
  readonly mibs: readonly LoadedMib[];
  readonly builtInMibs: readonly string[];
  readonly subagents: readonly SubagentInfo[];
  readonly agentx: AgentxInfo;
  readonly stores: readonly string[];
  readonly defaultStore: StoreKind;
  readonly auditLog: AuditLogInfo | undefined;
  readonly counters: Readonly<Record<string, number>>;
  readonly verbosity: Readonly<Record<Component, LogLevel>>;
  /** Of the whole process, in bytes. */
  readonly memory: { readonly resident: number; readonly heapUsed: number };
}

export interface SubagentInfo {
  readonly kind: "nested" | "agentx";
  readonly description: string;
  readonly subtrees: readonly string[];
}

export function infoOf({
  core,
  modules,
  messages,
  notifier,
  agentx,
  listeners,
  nested,
}: AgentParts): AgentInfo {
  const { rss, heapUsed } = process.memoryUsage();
  return {
    pid: process.pid,
    uptimeSeconds: core.uptime() / 100,
    listening: listeners.map(({ local }) => formatEndpoint(local)),
    contexts: core.contexts.all().map(({ name }) => name),
    mibs: modules.list(),
    builtInMibs: [...core.builtIn.keys()],
    subagents: [...nested]
      .map(({ subtree }): SubagentInfo => ({
        kind: "nested",
        description: "an agent in this process",
        subtrees: [formatOid(subtree)],
      }))
      .concat(agentx.subagents()),
    agentx: agentx.info(),
    stores: core.stores.kinds,
    defaultStore: core.stores.defaultKind,
    auditLog: core.audit?.info(),
    counters: { ...messages.counters(), ...notifier.counters() },
    verbosity: verbosityOf(core.logs),
    memory: { resident: rss, heapUsed },
  };
}
