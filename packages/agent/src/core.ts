import { Responder } from "@mibkit/agent-core";
import type { ServedModule, ServeOptions, UntypedImplementation } from "@mibkit/agent-core";
import type { AuditLog } from "@mibkit/audit-log";
import { MibRegistry, type MibModule } from "@mibkit/mib";
import { formatOid, type Value } from "@mibkit/oid";
import { standardMib } from "@mibkit/standard-mibs";
import { Capabilities } from "./builtin/capabilities.js";
import { Contexts } from "./contexts.js";
import { messageOf, type Logs } from "./log.js";
import type { AgentOptions } from "./options.js";
import type { Stores } from "./stores.js";
import { Tracer } from "./tracing.js";

/** What all the parts of an agent work with. */
export interface AgentCore {
  readonly logs: Logs;
  readonly tracer: Tracer;
  /** The names of the built-in modules and the loaded ones. */
  readonly registry: MibRegistry;
  readonly stateDir: string | undefined;
  readonly stores: Stores;
  /** Told of each message that comes or goes. */
  readonly audit: AuditLog | undefined;
  readonly contexts: Contexts;
  readonly responder: Responder;
  readonly capabilities: Capabilities;
  /** The agent's own modules, by name. */
  readonly builtIn: Map<string, MibModule>;
  /** The values at which the agent's own scalars start, by their OIDs in dotted form. */
  readonly builtInDefaults: Map<string, Value>;
  /** sysUpTime: hundredths of a second since the start, modulo 2^32. */
  readonly uptime: () => number;
}

/** After a program's own functions, and before subagents and default values. */
const BUILT_IN_PRIORITY = 110;

export function createCore(options: AgentOptions, logs: Logs, stores: Stores, audit?: AuditLog): AgentCore {
  const started = performance.now();
  const uptime = (): number => ((performance.now() - started) / 10) >>> 0;
  const smi = standardMib("SNMPv2-SMI");
  const registry = new MibRegistry([smi]);
  const tracer = new Tracer(logs, registry);
  const responder = new Responder({
    timeoutMs: options.handlerTimeoutMs,
    maxRepetitions: options.limits?.maxRepetitions,
    onError: (error, oid) => logs.instrumentation.error(`${registry.formatName(oid)}: ${messageOf(error)}`),
  });
  return {
    logs,
    tracer,
    registry,
    stateDir: options.stateDir,
    stores,
    audit,
    contexts: new Contexts({ stores, logs, tracer }),
    responder,
    capabilities: new Capabilities(uptime),
    builtIn: new Map([[smi.name, smi]]),
    builtInDefaults: new Map(),
    uptime,
  };
}

/** Serves objects of one of the agent's own modules in the default context; by default from the local store. */
export function serveBuiltIn(
  core: AgentCore,
  module: MibModule,
  implementation: UntypedImplementation,
  options: Pick<ServeOptions, "only" | "store"> = {},
): ServedModule {
  if (!core.builtIn.has(module.name)) core.registry.add(module);
  core.builtIn.set(module.name, module);
  for (const node of module.nodes) {
    if (node.kind === "scalar" && node.defaultValue)
      core.builtInDefaults.set(formatOid(node.oid), node.defaultValue);
  }
  const settings = { store: core.stores.local, ...options, priority: BUILT_IN_PRIORITY };
  return core.contexts.default.instrumentation.serve(module, implementation, settings);
}
