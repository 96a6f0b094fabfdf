import { createSession, type ManagerOptions, type Session } from "@mibkit/manager";
import { Option, type Command } from "commander";
import { asUsage, UsageError } from "../usage-error.js";
import { parseCount } from "./command-line.js";
import {
  addSecretOptions,
  chooseCredentials,
  readManagerConfig,
  type CredentialFlags,
} from "./credentials.js";

export interface SessionFlags extends CredentialFlags {
  readonly config?: string;
  readonly timeout?: string;
  readonly retries?: string;
  readonly anySource?: boolean;
}

/** The most that net-snmp's tools put in one request. */
const MAX_VARBINDS_PER_REQUEST = 128;

export function addSessionOptions(command: Command): Command {
  command
    .argument("<agent>", "[udp:|tcp:|udp6:|tcp6:]HOST[:PORT], or a target's name in the configuration file")
    .option("-v, --snmp-version <version>", "1, 2c or 3 (default: 3 with a user, otherwise 2c)")
    .option("-c, --community <community>", "for v1 and v2c")
    .option("-u, --user <name>", "for v3");
  return (
    addSecretOptions(command)
      .option("-n, --context <name>", "the v3 context")
      .option("-e, --engine-id <hex>", "the authoritative engine, which for a trap is the sender")
      .option("-E, --context-engine-id <hex>", "the v3 context's engine")
      .option("-Z, --engine-age <boots,time>", "the authoritative engine's boots and time")
      .option("-t, --timeout <seconds>", "for each try (default: 1)")
      .option("-r, --retries <count>", "tries after the first (default: 5)")
      .option("--any-source", "accept an answer from another address than the agent's")
      // net-snmp's options for its logging and its MIB parser have nothing to act on here.
      .addOption(new Option("-L <ignored>").hideHelp())
      .addOption(new Option("-P <ignored>").hideHelp())
  );
}

export async function openSession(
  agent: string,
  flags: SessionFlags,
  more: ManagerOptions = {},
): Promise<Session> {
  const { defaults = {}, targets = {} } = await readManagerConfig(flags.config);
  const target = Object.hasOwn(targets, agent) ? targets[agent]! : { address: agent };
  const options = {
    ...chooseCredentials(flags, target, defaults),
    timeoutMs:
      flags.timeout === undefined
        ? (target.timeoutMs ?? defaults.timeoutMs ?? 1000)
        : parseSeconds(flags.timeout),
    retries:
      flags.retries === undefined
        ? (target.retries ?? defaults.retries ?? 5)
        : parseCount("-r", flags.retries, 0),
    maxRepetitions: target.maxRepetitions ?? defaults.maxRepetitions,
    maxVarbindsPerRequest: MAX_VARBINDS_PER_REQUEST,
    acceptAnySource: flags.anySource,
    ...more,
  };
  return asUsage(() => createSession(target.address, options));
}

const MAX_TIMEOUT_SECONDS = 86_400;

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return Math.ceil(seconds * 1000);
  throw new UsageError(`-t takes seconds, above 0 and up to ${MAX_TIMEOUT_SECONDS}, not "${text}"`);
}
