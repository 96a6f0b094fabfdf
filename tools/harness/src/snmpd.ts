import { join } from "node:path";
import { freePort } from "./ports.js";
import { start, type RunningAgent } from "./processes.js";
import { scratchFolder } from "./scratch.js";

interface SnmpdOptions {
  readonly port?: number;
  /** Where snmpd keeps its engine ID, boots and users; pass the same folder again to restart it. */
  readonly stateFolder?: string;
  readonly args?: readonly string[];
}

/** Starts net-snmp's agent on loopback, UDP and TCP, with these lines as its whole configuration. */
export async function startSnmpd(configuration: string, options: SnmpdOptions = {}): Promise<RunningAgent> {
  const port = options.port ?? (await freePort());
  const address = `127.0.0.1:${port}`;
  const state = options.stateFolder ?? scratchFolder();
  const folder = scratchFolder({ "snmpd.conf": `dontLogTCPWrappersConnects yes\n${configuration}\n` });
  const files = [join(folder, "snmpd.conf"), join(state, "snmpd.conf")].join(",");
  // SMUX would listen on port 199 of every interface.
  const args = ["-f", "-Lo", "-C", "-c", files, "-I", "-smux", ...(options.args ?? [])];
  const snmpd = start("snmpd", [...args, `udp:${address},tcp:${address}`], {
    env: { SNMP_PERSISTENT_DIR: state },
  });
  await snmpd.waitFor(/NET-SNMP version/);
  return { ...snmpd, port, address };
}
