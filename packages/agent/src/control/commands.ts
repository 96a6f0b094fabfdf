import { formatValue, parseCompiledModule, type MibRegistry } from "@mibkit/mib";
import { formatOid, isValue, type PduValue, type Varbind } from "@mibkit/oid";
import type { Agent } from "../agent.js";
import type { AgentContext } from "../agent-context.js";
import type { ControlCommands, ControlVarbind } from "./protocol.js";

export type CommandTable = {
  readonly [Command in keyof ControlCommands]: (
    ...args: Parameters<ControlCommands[Command]>
  ) => ReturnType<ControlCommands[Command]> | Promise<ReturnType<ControlCommands[Command]>>;
};

export function commandsOf(agent: Agent): CommandTable {
  const existing = (name: string): AgentContext => {
    if (agent.info().contexts.includes(name)) return agent.context(name);
    throw new RangeError(`the agent has no context named ${JSON.stringify(name)}`);
  };
  const describeAll = (varbinds: readonly Varbind<PduValue>[]) =>
    varbinds.map((varbind) => describe(agent.registry, varbind));
  return {
    info: () => agent.info(),
    mibs: () => agent.loadedMibs(),
    load: (mibs, context) =>
      agent.loadMibs(
        mibs.map(({ text, file }) => ({
          mib: parseCompiledModule(text, file ?? "the module"),
          file,
          context,
        })),
      ),
    unload: (names, context) => existing(context).unloadMibs(names),
    get: async (instances, context) => describeAll(await existing(context).get(instances)),
    getNext: async (instances, context) => describeAll(await existing(context).getNext(instances)),
    capabilities: () => agent.capabilities(),
    addCapability: (oid, description) => agent.addCapability(oid, description),
    removeCapability: (index) => agent.removeCapability(index),
    setVerbosity: (verbosity) => agent.setVerbosity(verbosity),
    startTrace: (options) => agent.startTrace(options),
    stopTrace: () => agent.stopTrace(),
    async logSize(size) {
      if (!agent.auditLog) throw new RangeError("the agent keeps no audit trail");
      await agent.auditLog.resize(size);
      return agent.auditLog.info();
    },
    backup: (file) => agent.backup(file),
    restore: (file) => agent.restore(file),
  };
}

function describe(registry: MibRegistry, { oid, value }: Varbind<PduValue>): ControlVarbind {
  const described = { oid: formatOid(oid), name: registry.formatName(oid), type: value.type };
  if (!isValue(value)) return described;
  return { ...described, value: formatValue(registry.lookup(oid)?.object?.syntax, value) };
}
