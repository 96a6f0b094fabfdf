import { hostname, type } from "node:os";
import { fromPlain, type MibModule, type MibNode } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";
import { standardMib } from "@mibkit/standard-mibs";
import { serveBuiltIn, type AgentCore } from "../core.js";
import { messageOf } from "../log.js";

/** The system group of RFC 3418. Contact, name and location hold until a manager writes others. */
export interface SystemOptions {
  readonly description?: string | undefined;
  /** 0.0 by default. */
  readonly objectId?: Oid | string | undefined;
  readonly contact?: string | undefined;
  /** The host's name by default. */
  readonly name?: string | undefined;
  readonly location?: string | undefined;
  /** A bit for each layer served; 72, an end host with applications, by default. */
  readonly services?: number | undefined;
}

export async function serveSystemGroup(core: AgentCore, system: SystemOptions = {}): Promise<void> {
  const fixed = {
    sysDescr: system.description ?? `mibkit SNMP agent on Node.js ${process.versions.node}, ${type()}`,
    sysObjectID: system.objectId ?? [0, 0],
    sysServices: system.services ?? 72,
  };
  const writable = {
    sysContact: system.contact ?? "",
    sysName: system.name ?? hostname(),
    sysLocation: system.location ?? "",
  };
  const module = withDefaults(standardMib("SNMPv2-MIB"), new Map(Object.entries({ ...fixed, ...writable })));
  const { capabilities, stores } = core;
  const live = {
    sysUpTime: core.uptime,
    sysORLastChange: () => capabilities.lastChange,
    sysORTable: {
      rows: () =>
        capabilities.list().map(({ index, oid, description, uptime }) => ({
          sysORIndex: index,
          sysORID: oid,
          sysORDescr: description,
          sysORUpTime: uptime,
        })),
    },
  };
  // What describes this process stays in its memory, so that it answers whatever becomes of a database.
  const own = [...Object.keys(fixed), ...Object.keys(live), "snmpSetSerialNo"];
  await serveBuiltIn(core, module, live, { only: own, store: stores.of("volatile") }).ready;
  await serveBuiltIn(core, module, {}, { only: Object.keys(writable), store: stores.of() }).ready;
}

export function withDefaults(module: MibModule, defaults: ReadonlyMap<string, unknown>): MibModule {
  const withDefault = (node: MibNode): MibNode => {
    if (node.kind !== "scalar" || !node.syntax || !defaults.has(node.name)) return node;
    try {
      return { ...node, defaultValue: fromPlain(node.syntax, defaults.get(node.name)) };
    } catch (cause) {
      throw new RangeError(`the system option for ${node.name} is wrong: ${messageOf(cause)}`, { cause });
    }
  };
  return { ...module, nodes: module.nodes.map(withDefault) };
}
