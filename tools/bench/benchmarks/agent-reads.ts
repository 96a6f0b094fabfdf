// SNMPv2c reads on loopback, 32 requests in flight, each agent in its own process with its access control on.
// snmpd runs with one `rocommunity` line and logs nothing per request. Four of its groups are saved
// and given to our agent (--data) and to the npm package, so that all three send the same varbinds.
// Our built-in objects and MIB defaults are compared with snmpd's 25 in-memory counters of the snmp group.
// The two echoes show the ceilings: that of the load generator, and that of Node's UDP socket.
import { join } from "node:path";
import { freePort, hasPrograms, run, scratchFolder, startAgentCommand, startSnmpd } from "@mibkit/harness";
import type { Benchmark, Figure } from "../figures.js";
import { canGenerateLoad, generatorProgram, ratesOf, startServer, withServers } from "../load/generator.js";
import { getBulks, gets, REPETITIONS, SNMP_GROUP, SYS_DESCR, SYSTEM_GROUP } from "../load/requests.js";

/** Past the ifTable of a machine with only loopback, a GETBULK goes on in the ip group. */
const INTERFACES_GROUP = "1.3.6.1.2.1.2";
const IP_GROUP = "1.3.6.1.2.1.4";
/** 26 counters. */
const ICMP_GROUP = "1.3.6.1.2.1.5";

export const benchmark: Benchmark = {
  title: "Agent: GET and GETBULK",
  measure: async () => (canGenerateLoad() && hasPrograms("snmpd", "snmpwalk") ? compareAgents() : []),
};

function compareAgents(): Promise<Figure[]> {
  return withServers(async (keep) => {
    const script = (name: string, ...args: string[]) =>
      keep(startServer(process.execPath, [join(import.meta.dirname, "../load", name), ...args]));
    const snmpd = await keep(startSnmpd("rocommunity public 127.0.0.1"));
    const walk = await saveGroups(snmpd.address);
    const recorded = await keep(startAgentCommand(["--community", "public", "--data", walk]));
    const live = await keep(startAgentCommand(["--community", "public", "--mib", "RFC1213-MIB"]));
    const npm = await script("npm-agent.js", String(await freePort()), walk);

    const get = gets(SYS_DESCR);
    const echoed = { ...get, varbinds: 0 };
    const system = getBulks(SYSTEM_GROUP);
    const counters = getBulks(SNMP_GROUP);
    const interfaces = getBulks(INTERFACES_GROUP);
    const rates = await ratesOf({
      snmpdGet: [snmpd, get],
      recordedGet: [recorded, get],
      builtInGet: [live, get],
      defaultGet: [live, gets(`${ICMP_GROUP}.1.0`)],
      npmGet: [npm, get],
      nodeEcho: [await script("node-echo.js"), echoed],
      nativeEcho: [await keep(startServer(await generatorProgram(), ["echo"])), echoed],
      snmpdSystem: [snmpd, system],
      recordedSystem: [recorded, system],
      snmpdInterfaces: [snmpd, interfaces],
      recordedInterfaces: [recorded, interfaces],
      snmpdCounters: [snmpd, counters],
      recordedCounters: [recorded, counters],
      builtInCounters: [live, counters],
      defaultCounters: [live, getBulks(ICMP_GROUP)],
      npmCounters: [npm, counters],
    });

    const NPM = "npm net-snmp";
    return [
      getFigure("GET, recorded", rates.recordedGet, "snmpd", rates.snmpdGet),
      getFigure("GET, built in", rates.builtInGet, "snmpd", rates.snmpdGet),
      getFigure("GET, MIB default", rates.defaultGet, "snmpd", rates.snmpdGet),
      getFigure("GET, recorded", rates.recordedGet, NPM, rates.npmGet),
      getFigure("GET, recorded", rates.recordedGet, "UDP echo in Node", rates.nodeEcho),
      getFigure("GET, recorded", rates.recordedGet, "UDP echo in C", rates.nativeEcho),
      bulkFigure("GETBULK, recorded system group", rates.recordedSystem, "snmpd", rates.snmpdSystem),
      bulkFigure("GETBULK, recorded ifTable", rates.recordedInterfaces, "snmpd", rates.snmpdInterfaces),
      bulkFigure("GETBULK, recorded counters", rates.recordedCounters, "snmpd", rates.snmpdCounters),
      bulkFigure("GETBULK, built-in counters", rates.builtInCounters, "snmpd", rates.snmpdCounters),
      bulkFigure("GETBULK, MIB defaults", rates.defaultCounters, "snmpd", rates.snmpdCounters),
      bulkFigure("GETBULK, recorded counters", rates.recordedCounters, NPM, rates.npmCounters),
    ];
  });
}

async function saveGroups(address: string): Promise<string> {
  let walk = "";
  for (const group of [SYSTEM_GROUP, INTERFACES_GROUP, IP_GROUP, SNMP_GROUP]) {
    walk += (await run("snmpwalk", ["-v2c", "-cpublic", "-On", address, group])).stdout;
  }
  return join(scratchFolder({ walk }), "walk");
}

function getFigure(name: string, value: number, peer: string, peerValue: number): Figure {
  const figure = { name, unit: "requests/s", value, against: { name: peer, value: peerValue } };
  return peer === "snmpd" ? { ...figure, target: { atLeast: 1.5 } } : figure;
}

function bulkFigure(name: string, rate: number, peer: string, peerRate: number): Figure {
  const against = { name: peer, value: REPETITIONS * peerRate };
  const figure = { name, unit: "varbinds/s", value: REPETITIONS * rate, against };
  return peer === "snmpd" ? { ...figure, target: { atLeast: 3 } } : figure;
}
