// The users of snmpd.conf: `createUser`, and the `usmUser` lines that snmpd leaves in its persistent file.
import { formatHex, tryParseHex, tryParseOid } from "@mibkit/oid";
import { authProtocolOf, privProtocolOf, tryParseAuthProtocol, tryParsePrivProtocol } from "@mibkit/usm";
import type { AuthProtocol, PrivProtocol } from "@mibkit/usm";
import { refuse } from "./draft.js";

type Secret = { password: string } | { masterKey: string } | { key: string };

export interface ImportedUser {
  readonly name: string;
  readonly engineId?: string | undefined;
  readonly auth?: ({ readonly protocol: AuthProtocol } & Secret) | undefined;
  readonly priv?: ({ readonly protocol: PrivProtocol } & Secret) | undefined;
}

const NO_AUTH = ".1.3.6.1.6.3.10.1.1.1";
const NO_PRIV = ".1.3.6.1.6.3.10.1.2.1";

/** `[-e ENGINE] NAME [AUTH SECRET [PRIV [SECRET]]]` */
export function parseCreateUser(given: readonly string[]): ImportedUser {
  const words = [...given];
  const engineId = words[0] === "-e" ? toHex(words.splice(0, 2)[1]) : undefined;
  const name = words.shift() ?? "";
  if (words.length === 0) return { name, engineId };
  const auth = { protocol: toAuthProtocol(words.shift()), ...takeSecret(words) };
  if (words.length === 0) return { name, engineId, auth };
  const protocol = toPrivProtocol(words.shift());
  return { name, engineId, auth, priv: { ...(words.length > 0 ? takeSecret(words) : auth), protocol } };
}

/** `STATUS STORAGE ENGINE NAME SECURITY-NAME CLONE AUTH-OID KEY PRIV-OID KEY PUBLIC` */
export function parseUsmUser(words: readonly string[]): { user: ImportedUser; securityName: string } {
  const [status, , engineId, name = "", securityName = "", , authOid = "", authKey, privOid = "", privKey] =
    words;
  if (status !== "1") refuse("the user is not active");
  const unknown = (): never => refuse("its protocols are unknown");
  const auth =
    authOid === NO_AUTH
      ? undefined
      : { protocol: authProtocolOf(tryParseOid(authOid) ?? []) ?? unknown(), key: toHex(authKey) };
  const priv =
    privOid === NO_PRIV
      ? undefined
      : { protocol: privProtocolOf(tryParseOid(privOid) ?? []) ?? unknown(), key: toHex(privKey) };
  return {
    user: { name: toText(name), engineId: toHex(engineId), auth, priv },
    securityName: toText(securityName),
  };
}

export function toAuthProtocol(word = ""): AuthProtocol {
  return tryParseAuthProtocol(word) ?? refuse("its authentication protocol is unknown");
}

export function toPrivProtocol(word = ""): PrivProtocol {
  return tryParsePrivProtocol(word) ?? refuse("its privacy protocol is unknown");
}

export function toHex(word = ""): string {
  return formatHex(tryParseHex(word) ?? refuse("a key or an engine ID is not in hex"));
}

function takeSecret(words: string[]): Secret {
  const word = words.shift() ?? "";
  if (word === "-l") return { key: toHex(words.shift()) };
  return word === "-m" ? { masterKey: toHex(words.shift()) } : { password: word };
}

/** snmpd saves in hex a name that has more than letters, digits and spaces. */
function toText(word: string): string {
  return word.startsWith("0x") ? Buffer.from(toHex(word), "hex").toString() : word;
}
