// trap and inform.
import { uptime } from "node:os";
import { resolveEndpoint } from "@mibkit/transport";
import type { Oid, Varbind } from "@mibkit/oid";
import { UsageError } from "../usage-error.js";
import { needsMibs, splitTriples, toVarbind, TYPES_HELP } from "./assignments.js";
import { parseCount } from "./command-line.js";
import { isName } from "./mibs.js";
import type { Query, QueryDefinition } from "./query.js";

const V2_FORM = "UPTIME TRAP-OID [OID TYPE VALUE]...";
const V1_FORM = "ENTERPRISE AGENT-ADDRESS GENERIC SPECIFIC UPTIME [OID TYPE VALUE]...";
const MAX_UINT32 = 0xffff_ffff;
/** What net-snmp sends for an empty ENTERPRISE. */
const DEFAULT_ENTERPRISE = [1, 3, 6, 1, 4, 1, 3, 1, 1];

export function notifyingQuery(kind: "trap" | "inform", examples: string): QueryDefinition {
  return {
    operands: ["[field...]", kind === "trap" ? `${V2_FORM}; in v1 ${V1_FORM}` : V2_FORM],
    letters: kind === "trap" ? { flags: "i", valued: "", help: "i: send an inform" } : undefined,
    // Both forms put their values at the same positions, counting the agent.
    isValue: (position) => position >= 5 && position % 3 === 2,
    isSilent: true,
    help: `\nThe port is 162 by default. An empty UPTIME ("") means this machine's.\n${TYPES_HELP}\n${examples}`,
    needsMibs: (operands) =>
      operands.slice(0, 2).some(isName) ||
      (operands.length % 3 === 2 && splitTriples(operands.slice(2)).some(needsMibs)),
    run: (query) => send(query.letters.has("i") ? "inform" : kind, query),
  };
}

async function send(kind: "trap" | "inform", query: Query): Promise<void> {
  const { session, operands, mibs } = query;
  if (session.version === "v1") {
    if (kind === "inform") throw new UsageError("SNMPv1 has no informs; use -v2c or -v3");
    return sendV1(query);
  }
  const [time, name] = operands;
  if (time === undefined || name === undefined) throw new UsageError(`after the address comes ${V2_FORM}`);
  const options = { uptime: parseUptime(time) };
  const oid: Oid = mibs.resolve(name);
  const varbinds = varbindsFrom(2, query);
  await (kind === "trap" ? session.trap(oid, varbinds, options) : session.inform(oid, varbinds, options));
}

async function sendV1(query: Query): Promise<void> {
  const { session, operands, mibs } = query;
  const [enterprise = "", address = "", generic = "", specific = "", time] = operands;
  if (time === undefined) throw new UsageError(`in v1, after the address comes ${V1_FORM}`);
  await session.trapV1({
    enterprise: enterprise === "" ? DEFAULT_ENTERPRISE : mibs.resolve(enterprise),
    agentAddress: address === "" ? "0.0.0.0" : await ipv4Of(address),
    genericTrap: parseCount("GENERIC", generic || "0", 0, 6),
    specificTrap: parseCount("SPECIFIC", specific || "0", 0),
    timestamp: parseUptime(time),
    varbinds: varbindsFrom(5, query),
  });
}

function varbindsFrom(start: number, { operands, mibs, inputLetters }: Query): Varbind[] {
  return splitTriples(operands.slice(start)).map((triple) => toVarbind(triple, mibs, inputLetters));
}

function parseUptime(text: string): number {
  return text === "" ? Math.floor(uptime() * 100) >>> 0 : parseCount("UPTIME", text, 0, MAX_UINT32);
}

async function ipv4Of(host: string): Promise<string> {
  const endpoint = await resolveEndpoint({ protocol: "udp", host, port: 0, family: 4 });
  if (endpoint.host.includes(":")) throw new UsageError(`AGENT-ADDRESS must be IPv4, not ${host}`);
  return endpoint.host;
}
