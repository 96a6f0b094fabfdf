import { randomBytes } from "node:crypto";
import { parseTrapTarget } from "../notifications/configured-targets.js";
import { DEFAULT_ADDRESS } from "../options.js";
import { CONFIG_VERSION, type StarterChoices, type StarterUser } from "./config.js";
import type { ConfigFile } from "./schema.js";
import { toText, unlessEmpty } from "./write.js";

const DEFAULT_USER = "monitor";

const COMMENTS = [
  "A configuration of mibkit. It holds secrets, so keep it readable by its owner alone.",
  "In place of a secret, write { env: NAME } or { file: PATH }. Paths are relative to this file.",
  '"mibkit config check" validates it, and "mibkit config schema" describes every key.',
];

export function starterText(choices: StarterChoices): Promise<string> {
  const section =
    choices.role === "agent" ? { agent: agentSection(choices) } : { manager: managerSection(choices) };
  return toText({ version: CONFIG_VERSION, ...section }, choices.format ?? "yaml", COMMENTS);
}

function agentSection({
  listen = [DEFAULT_ADDRESS],
  communities = [],
  users,
  ...choices
}: StarterChoices): ConfigFile["agent"] {
  const chosenUsers =
    users ?? (communities.length > 0 ? [] : [{ name: DEFAULT_USER, access: "read" } as const]);
  return {
    listen: [...listen],
    stateDir: choices.stateDir ?? "state",
    communities: unlessEmpty(communities),
    users: unlessEmpty(chosenUsers.map(({ access, ...user }) => ({ ...withKeys(user), access }))),
    mibs: unlessEmpty(choices.mibs),
    trapTargets: unlessEmpty(choices.trapTargets?.map(toTarget)),
    auditLog: choices.auditLog,
  };
}

function managerSection({
  listen,
  communities = [],
  users = [],
  ...choices
}: StarterChoices): ConfigFile["manager"] {
  const keyed = (users.length + communities.length > 0 ? users : [{ name: DEFAULT_USER }]).map(withKeys);
  const [user] = keyed;
  const receiver = {
    addresses: unlessEmpty(listen),
    communities: unlessEmpty(communities.map(({ community }) => community)),
    users: unlessEmpty(keyed),
    auditLog: choices.auditLog,
  };
  return {
    defaults: user ? { version: "v3", user } : { version: "v2c", community: communities[0]?.community },
    targets:
      choices.targets &&
      Object.fromEntries(Object.entries(choices.targets).map(([name, address]) => [name, { address }])),
    listen: (listen ?? choices.auditLog) === undefined ? undefined : receiver,
  };
}

type User = Omit<StarterUser, "access">;

/** A user without keys gets the strongest common protocols, and passwords that nobody can guess. */
function withKeys({ name, auth, priv }: User): User {
  if (auth) return { name, auth, priv };
  const password = (): string => randomBytes(18).toString("base64url").replace(/^-/, "x");
  return {
    name,
    auth: { protocol: "sha256", password: password() },
    priv: { protocol: "aes", password: password() },
  };
}

function toTarget(text: string): { address: string; community: string | undefined } {
  const { address, community } = parseTrapTarget(text);
  return { address, community };
}
