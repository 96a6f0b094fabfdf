import { ConfigError, listCommunities, loadConfig, type AgentOptions, type Config } from "@mibkit/agent";
import { escapeControls } from "@mibkit/oid";
import type { MibFlags } from "./mib-options.js";
import { compileForAgent } from "./served-mibs.js";

/** Loads a configuration with its MIBs compiled, and prints its warnings. */
export async function readConfig(file: string, flags: MibFlags, section?: "agent"): Promise<Config> {
  const config = await loadConfig(file, {
    section,
    compileInputs: (inputs, { mibPath, cache = true }) =>
      compileForAgent(inputs, { mibPath: flags.mibPath ?? mibPath, cache: flags.cache && cache }),
  });
  for (const warning of config.warnings) console.error(`warning: ${escapeControls(warning)}`);
  return config;
}

/** A flag replaces the file's setting, but adds to its communities, users, MIBs, recordings and targets. */
export async function withConfigFile(
  file: string,
  flags: MibFlags,
  given: AgentOptions,
): Promise<AgentOptions> {
  const { agent } = await readConfig(file, flags, "agent");
  if (!agent) throw new ConfigError(`${file} has no agent section`);
  return {
    ...agent,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    communities: [...listCommunities(agent.communities), ...listCommunities(given.communities)],
    users: [...(agent.users ?? []), ...(given.users ?? [])],
    mibs: [...(agent.mibs ?? []), ...(given.mibs ?? [])],
    recordings: [...(agent.recordings ?? []), ...(given.recordings ?? [])],
    trapTargets: [...(agent.trapTargets ?? []), ...(given.trapTargets ?? [])],
  };
}
