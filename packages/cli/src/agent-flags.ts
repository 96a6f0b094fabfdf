import type { StarterUser as User } from "@mibkit/agent";
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS, tryParseAuthProtocol, tryParsePrivProtocol } from "@mibkit/usm";
import type { Command } from "commander";
import { addMibOptions, INPUT_HELP, type MibFlags } from "./mib-options.js";
import { UsageError } from "./usage-error.js";

export interface AgentFlags extends MibFlags {
  readonly config?: string;
  readonly listen?: string[];
  readonly community?: string[];
  readonly writeCommunity?: string[];
  readonly user?: string[];
  readonly writeUser?: string[];
  readonly mib?: string[];
  readonly data?: string[];
  readonly db?: string;
  readonly stateDir?: string;
  readonly trapTarget?: string[];
  readonly auditLog?: string;
  readonly agentxListen?: string[];
  readonly agentxMaster?: string;
  readonly verbosity?: string;
}

export const USER_FORM = "NAME[:AUTH:PASS[:PRIV:PASS]]";

export function repeated(value: string, previous: readonly string[] = []): string[] {
  return [...previous, value];
}

export function addAgentFlags(command: Command): Command {
  command
    .option("--config <file>", "a YAML or JSON configuration, which the other options add to")
    .option("--listen <address>", "[tcp:]HOST:PORT to answer on (default: 127.0.0.1:1161)", repeated)
    .option("--community <community>", "a v1 and v2c community that may read", repeated)
    .option("--write-community <community>", "one that may read and write", repeated)
    .option("--user <user>", `a v3 user who may read, as ${USER_FORM}`, repeated)
    .option("--write-user <user>", "one who may read and write", repeated)
    .option("--mib <input>", `a MIB to serve: ${INPUT_HELP}`, repeated)
    .option("--data <file>", "a recorded device to serve: .snmprec, or the output of snmpwalk -On", repeated)
    .option("--db <store>", "volatile, persistent or postgres://… (default: persistent with --state-dir)")
    .option("--state-dir <dir>", "the folder for stored values, the engine's state and the control socket")
    .option("--trap-target <target>", "where to send v2c traps, as COMMUNITY@HOST:PORT", repeated)
    .option("--audit-log <dir>", "the folder for an audit trail of all messages")
    .option(
      "--agentx-listen <address>",
      "accept AgentX subagents at tcp:HOST:PORT or a socket path",
      repeated,
    )
    .option(
      "--agentx-master <address>",
      "be a subagent of the AgentX master there, and listen only if told to",
    )
    .option("--verbosity <level>", "silent, error, warn, info, debug or trace (default: warn)");
  return addMibOptions(command);
}

export function communitiesOf({ community = [], writeCommunity = [] }: AgentFlags) {
  // A community that is given both ways may write.
  const access = new Map<string, "read" | "write">();
  for (const name of community) access.set(name, "read");
  for (const name of writeCommunity) access.set(name, "write");
  return [...access].map(([name, granted]) => ({ community: name, access: granted }));
}

export function usersOf({ user = [], writeUser = [] }: AgentFlags): User[] {
  return [
    ...user.map((text) => parseUser(text, "read")),
    ...writeUser.map((text) => parseUser(text, "write")),
  ];
}

/** Its errors quote no field, since a slip can put a password in any of them. */
export function parseUser(text: string, access: "read" | "write"): User {
  const fields = text.split(":");
  const [name, authName, authPassword = "", privName, privPassword = ""] = fields;
  if (!name || ![1, 3, 5].includes(fields.length)) {
    throw new UsageError(`a user is ${USER_FORM}; a password with a colon needs a configuration file`);
  }
  if (authName === undefined) return { name, access };
  const auth = {
    protocol: tryParseAuthProtocol(authName) ?? refuse("AUTH", AUTH_PROTOCOLS),
    password: authPassword,
  };
  if (privName === undefined) return { name, access, auth };
  const priv = {
    protocol: tryParsePrivProtocol(privName) ?? refuse("PRIV", PRIV_PROTOCOLS),
    password: privPassword,
  };
  return { name, access, auth, priv };
}

function refuse(field: string, known: readonly string[]): never {
  throw new UsageError(`in ${USER_FORM}, ${field} is one of ${known.join(", ")}`);
}
