import { createHash, randomBytes } from "node:crypto";
import { formatHex } from "@mibkit/oid";
import { BoundedCache } from "./bounded-cache.js";
import { CIPHERS, HASHES, type AuthProtocol, type PrivProtocol } from "./protocols.js";
import { UsmConfigError } from "./config-error.js";

/** RFC 3414 §11.2 asks for this much. Shorter ones still give a key, since some devices have them. */
export const MIN_PASSWORD_LENGTH = 8;

const STRETCHED_LENGTH = 1_048_576;

/** Many targets share a password, and each derivation hashes a megabyte. */
const masterKeys = new BoundedCache<string, Uint8Array>(1024);

/** Node's own error would quote a password of digits that was read as a number. */
export function isPassword(candidate: unknown): boolean {
  return typeof candidate === "string" || candidate instanceof Uint8Array;
}

/** The master key of a password (RFC 3414 §A.2, RFC 7860 §9.3). Text counts as its UTF-8. */
export function passwordToKey(protocol: AuthProtocol, password: string | Uint8Array): Uint8Array {
  if (!isPassword(password)) throw new UsmConfigError("a password must be a string or octets");
  if (password.length === 0) throw new UsmConfigError("a password cannot be empty");
  const octets = Buffer.from(password);
  // Found by a hash, so that the cache keeps no password.
  const name = protocol + formatHex(hashOf("sha256", octets));
  return (masterKeys.get(name) ?? masterKeys.set(name, stretch(protocol, octets))).slice();
}

/** The key that a master key gives for one authoritative engine (RFC 3414 §2.6). */
export function localizeKey(protocol: AuthProtocol, masterKey: Uint8Array, engineId: Uint8Array): Uint8Array {
  return hashOf(protocol, masterKey, engineId, masterKey);
}

/** Cuts or extends a localised key to the length that a cipher takes. */
export function fitPrivKey(
  auth: AuthProtocol,
  priv: PrivProtocol,
  localizedKey: Uint8Array,
  engineId: Uint8Array,
): Uint8Array {
  const { keyLength, extension } = CIPHERS[priv];
  if (localizedKey.length >= keyLength) return Uint8Array.from(localizedKey.subarray(0, keyLength));
  // One round is enough: the shortest hash is half of the longest key.
  const more =
    extension === "reeder"
      ? localizeKey(auth, stretch(auth, localizedKey), engineId)
      : hashOf(auth, localizedKey);
  return Uint8Array.of(...localizedKey, ...more).slice(0, keyLength);
}

/** The KeyChange value (RFC 3414 §5) that turns `oldKey` into `newKey`; `protocol` is the user's hash. */
export function createKeyChange(
  protocol: AuthProtocol,
  oldKey: Uint8Array,
  newKey: Uint8Array,
  random: Uint8Array = randomBytes(oldKey.length),
): Uint8Array {
  if (newKey.length !== oldKey.length || random.length !== oldKey.length) {
    throw new UsmConfigError(
      `the new key and the random part must have ${oldKey.length} octets, as the old key`,
    );
  }
  return Uint8Array.of(...random, ...maskKey(protocol, oldKey, random, newKey));
}

/** The key that a KeyChange value makes of `oldKey`; undefined unless the value is twice as long as the key. */
export function applyKeyChange(
  protocol: AuthProtocol,
  oldKey: Uint8Array,
  change: Uint8Array,
): Uint8Array | undefined {
  if (change.length !== 2 * oldKey.length) return undefined;
  return maskKey(protocol, oldKey, change.subarray(0, oldKey.length), change.subarray(oldKey.length));
}

/** XORs `octets` with a chain of hashes that only a holder of the old key can compute. */
function maskKey(
  protocol: AuthProtocol,
  oldKey: Uint8Array,
  random: Uint8Array,
  octets: Uint8Array,
): Uint8Array {
  const { keyLength } = HASHES[protocol];
  let mask = oldKey;
  return Uint8Array.from(octets, (octet, i) => {
    if (i % keyLength === 0) mask = hashOf(protocol, mask, random);
    return octet ^ mask[i % keyLength]!;
  });
}

function stretch(protocol: AuthProtocol, password: Uint8Array): Uint8Array {
  return hashOf(protocol, Buffer.alloc(STRETCHED_LENGTH, password));
}

function hashOf(protocol: AuthProtocol, ...parts: Uint8Array[]): Uint8Array {
  const hash = createHash(HASHES[protocol].algorithm);
  for (const part of parts) hash.update(part);
  return Uint8Array.from(hash.digest());
}
