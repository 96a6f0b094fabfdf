import { join } from "node:path";
import { startAgent, type AgentOptions } from "@mibkit/agent";
import { REPOSITORY, run } from "@mibkit/harness";
import { loadMibs } from "@mibkit/smi-compiler";
import { onTestFinished } from "vitest";

export const ACME_FILE = join(REPOSITORY, "examples/ACME-MIB.mib");
export const OBJECTS = "1.3.6.1.4.1.32473.1.1";
export const [NAME, TEMPERATURE, MODE, ENERGY] = [1, 2, 3, 4].map((arc) => `${OBJECTS}.${arc}.0`);

export async function compiled(input = ACME_FILE) {
  return (await loadMibs({ inputs: [input], searchPath: [], cache: false })).modules[0];
}

/** net-snmp's tools for one agent. Each gives all that it printed, without the OIDs' leading dots. */
export function toolsFor(address: string, version = "2c", community = "private") {
  const tool =
    (program: string) =>
    async (...args: string[]) => {
      const { stdout, stderr } = await run(program, [
        `-v${version}`,
        "-c",
        community,
        "-On",
        "-t20",
        "-r0",
        address,
        ...args,
      ]);
      return (stdout + stderr).replace(/(^| )\.(?=\d)/gm, "$1").trim();
    };
  const snmpset = tool("snmpset");
  return {
    get: tool("snmpget"),
    next: tool("snmpgetnext"),
    walk: tool("snmpwalk"),
    bulkWalk: tool("snmpbulkwalk"),
    snmpset,
    /** The error-status alone. */
    async set(...args: string[]) {
      const output = await snmpset(...args);
      return /Reason: \(?(\w+)/.exec(output)?.[1] ?? (output.includes(" = ") ? "noError" : output);
    },
  };
}

/** An agent in this process, for the length of one test, with its log lines. */
export async function testAgent(options: AgentOptions = {}) {
  const lines: string[] = [];
  const agent = await startAgent({
    listen: "127.0.0.1:0",
    communities: { public: "read", private: "write" },
    log: ({ level, component, message }) => lines.push(`${level} ${component}: ${message}`),
    ...options,
  });
  onTestFinished(() => agent.close());
  const address = `127.0.0.1:${agent.addresses[0]?.port ?? 0}`;
  return { agent, lines, address, ...toolsFor(address) };
}
