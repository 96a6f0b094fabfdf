import {
  listCommunities,
  LOG_LEVELS,
  parseTrapTarget,
  startAgent,
  type Agent,
  type AgentOptions,
} from "@mibkit/agent";
import { formatEndpoint, parseEndpoint } from "@mibkit/transport";
import type { Command } from "commander";
import { withConfigFile } from "../agent-config.js";
import { addAgentFlags, communitiesOf, usersOf, type AgentFlags } from "../agent-flags.js";
import { compileForAgent } from "../served-mibs.js";
import { untilStopped } from "../signals.js";
import { asUsage, choose, UsageError } from "../usage-error.js";

const EXAMPLES = `
AUTH is md5, sha, sha224, sha256, sha384 or sha512. PRIV is des, aes, aes192, aes256, aes192c or aes256c.
Options that name one thing of many can be repeated. Other users of a machine can see a command line,
so keep real secrets in a configuration file.

Examples:
  mibkit agent --config mibkit.yaml
  mibkit agent --community public --mib ACME-MIB.mib
  mibkit agent --community public --data switch.snmprec --listen 127.0.0.1:1161 --listen tcp:127.0.0.1:1161
  mibkit agent --write-user ops:sha256:first-secret:aes:second-secret --mib ACME-MIB.mib --state-dir state
  mibkit agent --agentx-master /var/agentx/master --mib ACME-MIB.mib`;

export function define(command: Command): void {
  addAgentFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(flags: AgentFlags): Promise<void> {
  const given = await optionsOf(flags);
  const options = flags.config === undefined ? given : await withConfigFile(flags.config, flags, given);
  const agent = await startAgent(options);
  if (admitsNobody(options))
    console.error("warning: with no community and no user, no request is answered; try --community public");
  const stopped = untilStopped();
  console.log(`listening on ${placesOf(agent).join(", ")}`);
  await stopped;
  await agent.close();
  // A MIB's own instrumentation may have timers that would keep the process alive.
  process.exit();
}

async function optionsOf(flags: AgentFlags): Promise<AgentOptions> {
  for (const address of flags.listen ?? []) asUsage(() => parseEndpoint(address));
  checkStore(flags);
  await checkAgentx(flags);
  return {
    listen: flags.listen,
    communities: communitiesOf(flags),
    users: usersOf(flags),
    recordings: flags.data,
    db: flags.db,
    stateDir: flags.stateDir,
    agentxListen: flags.agentxListen,
    agentxMaster: flags.agentxMaster,
    trapTargets: flags.trapTarget?.map((text) => asUsage(() => parseTrapTarget(text))),
    auditLog: flags.auditLog,
    verbosity: flags.verbosity === undefined ? undefined : choose("--verbosity", LOG_LEVELS, flags.verbosity),
    mibs: await compileForAgent(flags.mib ?? [], flags),
  };
}

async function checkAgentx({ agentxListen = [], agentxMaster }: AgentFlags): Promise<void> {
  for (const address of agentxListen.concat(agentxMaster ?? [])) {
    const { parseAgentxAddress } = await import("@mibkit/agentx");
    asUsage(() => parseAgentxAddress(address));
  }
}

/** A master brings its own managers, and a durable store may hold users. */
function admitsNobody({
  communities,
  users = [],
  agentxMaster,
  stateDir,
  db = "volatile",
}: AgentOptions): boolean {
  const hasOtherWayIn = (agentxMaster ?? stateDir) !== undefined || db !== "volatile";
  return !hasOtherWayIn && listCommunities(communities).length + users.length === 0;
}

function placesOf(agent: Agent): string[] {
  const { listening, master } = agent.info().agentx;
  return [
    ...agent.addresses.map(formatEndpoint),
    ...listening.map((address) => `${address} for AgentX subagents`),
    ...(master ? [`${master.connected ? "" : "the awaited "}AgentX master ${master.address}`] : []),
  ];
}

function checkStore({ db, stateDir, config }: AgentFlags): void {
  if (db === "persistent" && (stateDir ?? config) === undefined)
    throw new UsageError("--db persistent needs --state-dir");
  if (db !== undefined && !/^(volatile$|persistent$|postgres(ql)?:\/\/)/i.test(db)) {
    throw new UsageError("--db is volatile, persistent or a postgres:// URL");
  }
}
