import type { UntypedImplementation } from "@mibkit/agent-core";
import { standardMib } from "@mibkit/standard-mibs";
import type { UsmReceiver } from "@mibkit/usm";
import { serveBuiltIn, type AgentCore } from "../core.js";
import type { Counters } from "./counters.js";

/** The snmpEngine group, and every counter that a standard MIB has an object for. */
export function serveEngineObjects(
  core: AgentCore,
  counters: Counters,
  usm: UsmReceiver,
  maxMessageSize: number,
): void {
  const { engine } = usm;
  const getters: UntypedImplementation = {
    snmpEngineID: () => engine.id,
    snmpEngineBoots: () => engine.boots,
    snmpEngineTime: () => engine.time,
    snmpEngineMaxMessageSize: () => maxMessageSize,
    ...gettersOf(counters),
    ...gettersOf(usm.counters),
  };
  for (const name of [
    "SNMPv2-MIB",
    "SNMP-FRAMEWORK-MIB",
    "SNMP-MPD-MIB",
    "SNMP-TARGET-MIB",
    "SNMP-USER-BASED-SM-MIB",
  ] as const) {
    const module = standardMib(name);
    const only = module.nodes.map((node) => node.name).filter((object) => Object.hasOwn(getters, object));
    serveBuiltIn(core, module, Object.fromEntries(only.map((object) => [object, getters[object]])), { only });
  }
}

function gettersOf<Name extends string>(counters: Record<Name, number>): UntypedImplementation {
  const names = Object.keys(counters) as Name[];
  return Object.fromEntries(names.map((name) => [name, () => counters[name] >>> 0]));
}
