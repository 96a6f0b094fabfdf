import type { SecurityLevel } from "@mibkit/ber-codec";
import { tryParseHex } from "@mibkit/oid";
import { Authenticator } from "./authenticator.js";
import { createCipher, type Cipher } from "./ciphers.js";
import { fitPrivKey, isPassword, localizeKey, passwordToKey } from "./keys.js";
import { AUTH_PROTOCOLS, CIPHERS, HASHES, PRIV_PROTOCOLS } from "./protocols.js";
import type { AuthProtocol, PrivProtocol } from "./protocols.js";
import { UsmConfigError } from "./config-error.js";

/** A password, its master key, or a key that is localised to one engine already. A key may be hex. */
export type Secret =
  | { readonly password: string }
  | { readonly masterKey: Uint8Array | string }
  | { readonly key: Uint8Array | string };

export interface UsmUser {
  readonly name: string;
  readonly auth?: ({ readonly protocol: AuthProtocol } & Secret) | undefined;
  /** Needs `auth`, whose hash also derives this key. */
  readonly priv?: ({ readonly protocol: PrivProtocol } & Secret) | undefined;
}

/** A user's keys for one authoritative engine. Keep the object: the crypto contexts live as long as it does. */
export interface LocalizedUser {
  readonly name: string;
  readonly auth?: { readonly protocol: AuthProtocol; readonly key: Uint8Array } | undefined;
  readonly priv?: { readonly protocol: PrivProtocol; readonly key: Uint8Array } | undefined;
}

/** RFC 3414 §2.4. */
const MAX_NAME_LENGTH = 32;

/** The highest level that the user has keys for. */
export function securityLevelOf(user: Pick<UsmUser, "auth" | "priv">): SecurityLevel {
  if (!user.auth) return "noAuthNoPriv";
  return user.priv ? "authPriv" : "authNoPriv";
}

/** Throws a {@link UsmConfigError} for a user that could secure no message. It derives no key. */
export function checkUser(user: UsmUser): void {
  if (typeof user.name !== "string") throw new UsmConfigError("a user is an object: { name, auth, priv }");
  const problem = findMisspelling(user) ?? findProblem(user);
  if (problem) throw new UsmConfigError(`user ${JSON.stringify(user.name)}: ${problem}`);
}

export function localizeUser(user: UsmUser, engineId: Uint8Array): LocalizedUser {
  checkUser(user);
  const { name, auth, priv } = user;
  if (!auth) return { name };
  const localize = (secret: Secret): Uint8Array => localizeSecret(auth.protocol, secret, engineId);
  let privKey: Uint8Array | undefined;
  return {
    name,
    auth: { protocol: auth.protocol, key: localize(auth) },
    priv: priv && {
      protocol: priv.protocol,
      // Reeder's extension hashes a megabyte, which a message that fails authentication must not cost.
      get key() {
        return (privKey ??= fitPrivKey(auth.protocol, priv.protocol, localize(priv), engineId));
      },
    },
  };
}

function localizeSecret(protocol: AuthProtocol, secret: Secret, engineId: Uint8Array): Uint8Array {
  if ("key" in secret) return octetsOf(secret.key);
  const masterKey =
    "password" in secret ? passwordToKey(protocol, secret.password) : octetsOf(secret.masterKey);
  return localizeKey(protocol, masterKey, engineId);
}

/** Empty for text that is not hex. */
function octetsOf(key: Uint8Array | string): Uint8Array {
  return Uint8Array.from(typeof key === "string" ? (tryParseHex(key) ?? []) : key);
}

const OWN_KEYS = ["auth", "priv", "engineId"];
const SECURITY_KEY =
  /^(?:(?:auth(?:entication)?|priv(?:acy)?)_?(?:proto\w*|key|pass\w*)?|pass(?:word|phrase)|engine_?id)$/i;

/** A program's own keys pass. To ignore one of these would leave the user with less protection than was meant. */
function findMisspelling(user: UsmUser): string | undefined {
  const key = Object.keys(user).find((each) => SECURITY_KEY.test(each) && !OWN_KEYS.includes(each));
  if (!key) return undefined;
  const advice = /^engine/i.test(key) ? "engineId" : "auth and priv, each as { protocol, password }";
  return `there is no key "${key}": use ${advice}`;
}

function findProblem({ name, auth, priv }: UsmUser): string | undefined {
  const nameLength = Buffer.byteLength(name);
  if (nameLength === 0 || nameLength > MAX_NAME_LENGTH) return `a name has 1 to ${MAX_NAME_LENGTH} octets`;
  if (!auth) return priv && "privacy needs authentication too";
  if (!AUTH_PROTOCOLS.includes(auth.protocol))
    return `the auth protocol is one of ${AUTH_PROTOCOLS.join(", ")}`;
  const hashLength = HASHES[auth.protocol].keyLength;
  const authProblem = findSecretProblem("auth", auth, hashLength, hashLength);
  if (authProblem || !priv) return authProblem;
  if (!PRIV_PROTOCOLS.includes(priv.protocol))
    return `the priv protocol is one of ${PRIV_PROTOCOLS.join(", ")}`;
  return findSecretProblem("priv", priv, hashLength, CIPHERS[priv.protocol].keyLength);
}

/** A localised key may come as the hash gave it, or already fitted to `keyLength`. */
function findSecretProblem(
  part: string,
  secret: Secret,
  hashLength: number,
  keyLength: number,
): string | undefined {
  if (["password", "masterKey", "key"].filter((field) => field in secret).length !== 1) {
    return `${part} needs exactly one of password, masterKey and key`;
  }
  if ("password" in secret) {
    if (!secret.password) return `the ${part} password is empty`;
    return isPassword(secret.password) ? undefined : `the ${part} password must be a string`;
  }
  const [key, lengths] =
    "key" in secret ? [secret.key, [keyLength, hashLength]] : [secret.masterKey, [hashLength]];
  if (key && lengths.includes(octetsOf(key).length)) return undefined;
  return `the ${part} key must be ${[...new Set(lengths)].join(" or ")} octets, given as bytes or in hex`;
}

type Auth = NonNullable<LocalizedUser["auth"]>;
type Priv = NonNullable<LocalizedUser["priv"]>;

const MAX_KEPT_CONTEXTS = 512;

/** Keeps what is made of each key. Past the limit it starts anew, so thousands of targets hold no context each. */
function kept<Key extends object, Context>(create: (key: Key) => Context): (key: Key) => Context {
  let contexts = new WeakMap<Key, Context>();
  let count = 0;
  return (key) => {
    let context = contexts.get(key);
    if (context) return context;
    if (++count % MAX_KEPT_CONTEXTS === 0) contexts = new WeakMap();
    contexts.set(key, (context = create(key)));
    return context;
  };
}

export const authenticatorOf = kept(
  (auth: Auth): Authenticator => new Authenticator(auth.protocol, auth.key),
);

export const cipherOf = kept((priv: Priv): Cipher => createCipher(priv.protocol, priv.key));
