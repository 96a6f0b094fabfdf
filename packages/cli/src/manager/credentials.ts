// Who a manager command speaks as: from flags, the environment and the configuration file.
import { existsSync } from "node:fs";
import type { ManagerConfig, SessionConfig } from "@mibkit/agent";
import type { SecurityLevel, SnmpVersion } from "@mibkit/ber-codec";
import type { Credentials, UserCredentials } from "@mibkit/manager";
import { escapeControls } from "@mibkit/oid";
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS, tryParseAuthProtocol, tryParsePrivProtocol } from "@mibkit/usm";
import type { Secret, UsmUser } from "@mibkit/usm";
import { Option, type Command } from "commander";
import { defaultConfigPath } from "../config-path.js";
import { UsageError } from "../usage-error.js";
import { parseCount } from "./command-line.js";

export interface UserFlags {
  readonly user?: string;
  readonly auth?: string;
  readonly authPassword?: string;
  readonly authKey?: string;
  readonly authMasterKey?: string;
  readonly priv?: string;
  readonly privPassword?: string;
  readonly privKey?: string;
  readonly privMasterKey?: string;
  readonly level?: string;
}

export interface CredentialFlags extends UserFlags {
  readonly snmpVersion?: string;
  readonly community?: string;
  readonly context?: string;
  readonly engineId?: string;
  readonly contextEngineId?: string;
  readonly engineAge?: string;
}

export const SECRETS_HELP = `
Other users of a machine can see a command's arguments. To keep secrets out of them, set
MIBKIT_COMMUNITY, or MIBKIT_USER, MIBKIT_AUTH_PASSWORD and MIBKIT_PRIV_PASSWORD, or use --config.`;

export function addSecretOptions(command: Command): Command {
  const rare = (flags: string): Option => new Option(flags).hideHelp();
  return command
    .option("-l, --level <level>", "noAuthNoPriv, authNoPriv or authPriv (default: what the passwords allow)")
    .option("-a, --auth <protocol>", "MD5 (default), SHA, SHA-224, SHA-256, SHA-384 or SHA-512")
    .option("-A, --auth-password <password>", "or a key, with -3k HEX (localised) or -3m HEX (master)")
    .option(
      "-x, --priv <protocol>",
      "DES (default), AES, AES-192, AES-256, or Cisco's AES-192-C or AES-256-C",
    )
    .option("-X, --priv-password <password>", "or a key, with -3K HEX (localised) or -3M HEX (master)")
    .addOption(rare("--auth-key <hex>"))
    .addOption(rare("--auth-master-key <hex>"))
    .addOption(rare("--priv-key <hex>"))
    .addOption(rare("--priv-master-key <hex>"))
    .option(
      "--config <file>",
      "a configuration file (default: $MIBKIT_CONFIG, or ~/.config/mibkit/config.yaml)",
    );
}

export async function readManagerConfig(given: string | undefined): Promise<ManagerConfig> {
  const named = given ?? fromEnvironment("CONFIG");
  const file = named ?? defaultConfigPath();
  if (named === undefined && !existsSync(file)) return {};
  const { loadConfig } = await import("@mibkit/agent");
  const { manager, warnings } = await loadConfig(file, { section: "manager" });
  for (const warning of warnings) process.stderr.write(`mibkit: warning: ${escapeControls(warning)}\n`);
  return manager ?? {};
}

export function fromEnvironment(name: string): string | undefined {
  const value = process.env[`MIBKIT_${name}`];
  return value === "" ? undefined : value;
}

/** A flag comes first, then the named target, then the environment, then the file's defaults. */
export function chooseCredentials(
  flags: CredentialFlags,
  target: SessionConfig,
  defaults: SessionConfig,
): Credentials {
  const environment = { community: fromEnvironment("COMMUNITY"), user: fromEnvironment("USER") };
  const version = chooseVersion([
    { ...flags, version: parseVersion(flags.snmpVersion) },
    target,
    environment,
    defaults,
  ]);
  if (version === "v3") return userCredentials(flags, target, defaults);
  const community = flags.community ?? target.community ?? environment.community ?? defaults.community;
  if (community !== undefined) return { version, community };
  throw new UsageError("give a community with -c or $MIBKIT_COMMUNITY, or a v3 user with -u");
}

/** The first source that names a version or a kind of credentials decides; a later one may turn v2c into v1. */
function chooseVersion(
  sources: readonly { version?: SnmpVersion | undefined; community?: unknown; user?: unknown }[],
): SnmpVersion {
  const first = sources.find(({ version, user, community }) => (version ?? user ?? community) !== undefined);
  if (first?.version) return first.version;
  if (first?.user !== undefined) return "v3";
  return sources.find(({ version }) => version === "v1" || version === "v2c")?.version ?? "v2c";
}

function parseVersion(text: string | undefined): SnmpVersion | undefined {
  if (text === undefined) return undefined;
  const version = (["v1", "v2c", "v3"] as const).find(
    (each) => each === text.toLowerCase().replace(/^v?/, "v"),
  );
  if (!version) throw new UsageError(`-v takes 1, 2c or 3, not "${text}"`);
  return version;
}

function userCredentials(
  flags: CredentialFlags,
  target: SessionConfig,
  defaults: SessionConfig,
): UserCredentials {
  const name = flags.user ?? target.user?.name ?? fromEnvironment("USER") ?? defaults.user?.name;
  if (name === undefined) throw new UsageError("SNMPv3 needs a user: give -u or $MIBKIT_USER");
  // One user's passwords are never tried for another.
  const configured = [target, defaults].find(({ user }) => user?.name === name);
  const level = parseLevel(flags.level) ?? target.level ?? configured?.level;
  const { engineId, contextEngineId } = flags;
  return {
    user: chooseUser(name, flags, level, configured?.user, configured === target),
    context: flags.context ?? target.context ?? defaults.context,
    engineId,
    contextEngineId,
    engineAge: flags.engineAge === undefined ? undefined : parseEngineAge(flags.engineAge),
  };
}

/** The user with the keys that `level` needs, or without a level with all that are given. */
export function chooseUser(
  name: string,
  flags: UserFlags,
  level: SecurityLevel | undefined,
  configured?: UsmUser,
  beatsEnvironment = false,
): UsmUser {
  const secretOf = (kind: "auth" | "priv"): Secret | undefined => {
    const stored = configured?.[kind];
    const inherited =
      beatsEnvironment && stored ? undefined : fromEnvironment(`${kind.toUpperCase()}_PASSWORD`);
    const { [`${kind}Key` as const]: key, [`${kind}MasterKey` as const]: masterKey } = flags;
    const password = flags[`${kind}Password`] ?? inherited;
    if (key !== undefined) return { key };
    if (masterKey !== undefined) return { masterKey };
    return password === undefined ? stored : { password };
  };
  const [authSecret, privSecret] = [secretOf("auth"), secretOf("priv")];
  if (level === "noAuthNoPriv" || (!level && !authSecret && !privSecret && !flags.auth && !flags.priv))
    return { name };
  if (!authSecret) throw new UsageError("authentication needs a password: give -A or $MIBKIT_AUTH_PASSWORD");
  const authName = flags.auth ?? configured?.auth?.protocol ?? "md5";
  const auth = { ...authSecret, protocol: tryParseAuthProtocol(authName) ?? refuse("-a", AUTH_PROTOCOLS) };
  if (level === "authNoPriv" || (!level && !privSecret && !flags.priv)) return { name, auth };
  if (!privSecret) throw new UsageError("privacy needs a password: give -X or $MIBKIT_PRIV_PASSWORD");
  const privName = flags.priv ?? configured?.priv?.protocol ?? "des";
  const priv = { ...privSecret, protocol: tryParsePrivProtocol(privName) ?? refuse("-x", PRIV_PROTOCOLS) };
  return { name, auth, priv };
}

/** What was typed is not repeated: it may be a password after the wrong letter. */
function refuse(option: string, known: readonly string[]): never {
  throw new UsageError(`${option} takes one of ${known.join(", ")}, or net-snmp's name for it`);
}

const LEVEL_NAMES = {
  noAuthNoPriv: ["noauthnopriv", "noauth", "nanp", "1"],
  authNoPriv: ["authnopriv", "auth", "anp", "2"],
  authPriv: ["authpriv", "priv", "ap", "3"],
};

export function parseLevel(text: string | undefined): SecurityLevel | undefined {
  if (text === undefined) return undefined;
  const levels = Object.keys(LEVEL_NAMES) as SecurityLevel[];
  const level = levels.find((each) => LEVEL_NAMES[each].includes(text.toLowerCase()));
  if (!level) throw new UsageError(`-l takes ${levels.join(", ")}, not "${text}"`);
  return level;
}

function parseEngineAge(text: string): UserCredentials["engineAge"] {
  const [boots = "", time = ""] = text.split(/[,.]/);
  return {
    engineBoots: parseCount("BOOTS in -Z BOOTS,TIME", boots, 0),
    engineTime: parseCount("TIME in -Z BOOTS,TIME", time, 0),
  };
}
