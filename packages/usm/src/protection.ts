// What both sides do to a message: encrypt and sign it on the way out, check and decrypt it on the way in.
import { decodeScopedPdu, Encoder, varbindRoom } from "@mibkit/ber-codec";
import type { DecodedV3Message, ScopedPdu, SecurityLevel, V3Header } from "@mibkit/ber-codec";
import { DES_BLOCK, nextSalt, SALT_LENGTH } from "./ciphers.js";
import { UsmConfigError } from "./config-error.js";
import { HASHES, isLevelAtLeast, SECURITY_LEVELS } from "./protocols.js";
import { authenticatorOf, cipherOf, securityLevelOf, type LocalizedUser } from "./user.js";

/** The largest UDP payload over IPv4. */
export const DEFAULT_MAX_SIZE = 65_507;
export const EMPTY = new Uint8Array(0);

const BLANK_SALT = new Uint8Array(SALT_LENGTH);
const blankDigests: Uint8Array[] = [];

/** Everything that an outgoing message needs but its scoped PDU. */
export interface Sending extends Omit<V3Header, "version" | "security"> {
  /** The authoritative engine. */
  readonly engineId: Uint8Array;
  readonly age: { readonly boots: number; readonly time: number };
  readonly userName: Uint8Array;
  /** Must have the keys that the security level takes. */
  readonly keys: Pick<LocalizedUser, "auth" | "priv">;
}

let sharedEncoder: Encoder | undefined;

/** RFC 3414 §3.1. With an encoder, the result lies in its buffer; without, the caller owns it. */
export function secure(sending: Sending, scopedPdu: ScopedPdu, encoder?: Encoder): Uint8Array {
  if (!encoder) return secure(sending, scopedPdu, (sharedEncoder ??= new Encoder())).slice();
  const { messageId, maxSize, securityLevel, reportable, keys } = sending;
  const priv = securityLevel === "authPriv" ? keys.priv! : undefined;
  const security = parametersOf(sending, priv ? nextSalt() : EMPTY);
  const payload = priv ? cipherOf(priv).encrypt(encoder.scopedPdu(scopedPdu), security) : scopedPdu;
  const { bytes, digestOffset } = encoder.v3Message({
    version: "v3",
    messageId,
    maxSize,
    securityLevel,
    reportable,
    security,
    scopedPdu: payload,
  });
  if (securityLevel !== "noAuthNoPriv") authenticatorOf(keys.auth!).sign(bytes, digestOffset);
  return bytes;
}

/** The octets that the varbinds of this scoped PDU may take, for the secured message to stay within `limit`. */
export function roomFor(
  sending: Sending,
  scope: Omit<ScopedPdu, "pdu">,
  requestId: number,
  limit: number,
): number {
  const { messageId, maxSize, securityLevel, reportable, keys } = sending;
  const envelope = {
    version: "v3",
    messageId,
    maxSize,
    securityLevel,
    reportable,
    security: parametersOf(sending, securityLevel === "authPriv" ? BLANK_SALT : EMPTY),
    contextEngineId: scope.contextEngineId,
    contextName: scope.contextName,
    cipherBlockSize: keys.priv?.protocol === "des" ? DES_BLOCK : 1,
  } as const;
  return varbindRoom(envelope, requestId, limit);
}

function parametersOf({ securityLevel, engineId, age, userName, keys }: Sending, salt: Uint8Array) {
  const digestLength = securityLevel === "noAuthNoPriv" ? 0 : HASHES[keys.auth!.protocol].digestLength;
  const digest = (blankDigests[digestLength] ??= new Uint8Array(digestLength));
  return { engineId, engineBoots: age.boots, engineTime: age.time, userName, digest, salt };
}

/** Whether the message has the whole digest that the user's key gives. */
export function isAuthentic(bytes: Uint8Array, message: DecodedV3Message, { auth }: LocalizedUser): boolean {
  const { digestOffset, security } = message;
  return auth !== undefined && authenticatorOf(auth).verify(bytes, digestOffset, security.digest.length);
}

/** The scoped PDU, decrypted if need be. A wrong privacy key shows as `parseError`. */
export function reveal(
  { scopedPdu, security }: DecodedV3Message,
  { priv }: LocalizedUser,
): ScopedPdu | "decryptionError" | "parseError" {
  if (!(scopedPdu instanceof Uint8Array)) return scopedPdu;
  const plaintext = priv && cipherOf(priv).decrypt(scopedPdu, security);
  if (!plaintext) return "decryptionError";
  const decoded = decodeScopedPdu(plaintext);
  return "problem" in decoded ? "parseError" : decoded;
}

/** The level to send at: the one asked for, if the user has its keys, or else the user's highest. */
export function chooseLevel(
  user: Parameters<typeof securityLevelOf>[0] & { readonly name: string },
  asked: SecurityLevel | undefined,
): SecurityLevel {
  // A misspelt `authPriv` must not send in the clear.
  if (asked !== undefined && !SECURITY_LEVELS.includes(asked))
    throw new UsmConfigError(`the security level is one of ${SECURITY_LEVELS.join(", ")}`);
  const highest = securityLevelOf(user);
  if (!asked || isLevelAtLeast(highest, asked)) return asked ?? highest;
  const missing = user.auth ? "privacy" : "authentication";
  throw new UsmConfigError(
    `user ${JSON.stringify(user.name)}: ${asked} needs a password or key for ${missing}`,
  );
}
