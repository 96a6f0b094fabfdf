import type { SecurityLevel } from "@mibkit/ber-codec";
import { equalOids, type Oid } from "@mibkit/oid";

export const AUTH_PROTOCOLS = ["md5", "sha", "sha224", "sha256", "sha384", "sha512"] as const;
export type AuthProtocol = (typeof AUTH_PROTOCOLS)[number];

/**
 * AES-192 and AES-256 need more key than a short hash gives, and two ways to extend it are in use:
 * Blumenthal's (`aes192`, `aes256`) and Reeder's, which Cisco chose (`aes192c`, `aes256c`).
 */
export const PRIV_PROTOCOLS = ["des", "aes", "aes192", "aes256", "aes192c", "aes256c"] as const;
export type PrivProtocol = (typeof PRIV_PROTOCOLS)[number];

/** From the weakest to the strongest (RFC 3411 §3.4.3). */
export const SECURITY_LEVELS = ["noAuthNoPriv", "authNoPriv", "authPriv"] as const;

interface HashFacts {
  readonly algorithm: string;
  readonly blockLength: number;
  /** Also the length of the hash. */
  readonly keyLength: number;
  /** How much of the HMAC a message carries. */
  readonly digestLength: number;
  readonly oid: Oid;
}

interface CipherFacts {
  readonly keyLength: number;
  readonly extension: "blumenthal" | "reeder";
  readonly oid: Oid;
}

const auth = (arc: number): Oid => [1, 3, 6, 1, 6, 3, 10, 1, 1, arc];
const priv = (arc: number): Oid => [1, 3, 6, 1, 6, 3, 10, 1, 2, arc];

/** RFC 3414 §6 and §7; RFC 7860 §4. */
export const HASHES: Readonly<Record<AuthProtocol, HashFacts>> = {
  md5: { algorithm: "md5", blockLength: 64, keyLength: 16, digestLength: 12, oid: auth(2) },
  sha: { algorithm: "sha1", blockLength: 64, keyLength: 20, digestLength: 12, oid: auth(3) },
  sha224: { algorithm: "sha224", blockLength: 64, keyLength: 28, digestLength: 16, oid: auth(4) },
  sha256: { algorithm: "sha256", blockLength: 64, keyLength: 32, digestLength: 24, oid: auth(5) },
  sha384: { algorithm: "sha384", blockLength: 128, keyLength: 48, digestLength: 32, oid: auth(6) },
  sha512: { algorithm: "sha512", blockLength: 128, keyLength: 64, digestLength: 48, oid: auth(7) },
};

/** RFC 3414 §8 and RFC 3826. The longer AES keys never became an RFC, so their OIDs are vendors'. */
export const CIPHERS: Readonly<Record<PrivProtocol, CipherFacts>> = {
  des: { keyLength: 16, extension: "blumenthal", oid: priv(2) },
  aes: { keyLength: 16, extension: "blumenthal", oid: priv(4) },
  aes192: { keyLength: 24, extension: "blumenthal", oid: [1, 3, 6, 1, 4, 1, 14832, 1, 3] },
  aes256: { keyLength: 32, extension: "blumenthal", oid: [1, 3, 6, 1, 4, 1, 14832, 1, 4] },
  aes192c: { keyLength: 24, extension: "reeder", oid: [1, 3, 6, 1, 4, 1, 9, 12, 6, 1, 1] },
  aes256c: { keyLength: 32, extension: "reeder", oid: [1, 3, 6, 1, 4, 1, 9, 12, 6, 1, 2] },
};

/** The value of usmUserAuthProtocol; usmNoAuthProtocol for none. */
export function authProtocolOid(protocol: AuthProtocol | undefined): Oid {
  return protocol ? HASHES[protocol].oid : auth(1);
}

/** The value of usmUserPrivProtocol; usmNoPrivProtocol for none. */
export function privProtocolOid(protocol: PrivProtocol | undefined): Oid {
  return protocol ? CIPHERS[protocol].oid : priv(1);
}

export function authProtocolOf(oid: Oid): AuthProtocol | undefined {
  return AUTH_PROTOCOLS.find((protocol) => equalOids(HASHES[protocol].oid, oid));
}

export function privProtocolOf(oid: Oid): PrivProtocol | undefined {
  return PRIV_PROTOCOLS.find((protocol) => equalOids(CIPHERS[protocol].oid, oid));
}

/** Reads our names and net-snmp's (`SHA-256`, `SHA1`), in either case. */
export function tryParseAuthProtocol(name: string): AuthProtocol | undefined {
  const plain = withoutSeparators(name).replace(/^sha1$/, "sha");
  return AUTH_PROTOCOLS.find((protocol) => protocol === plain);
}

/** Reads our names and net-snmp's (`AES-128`, `AES-256-C`), in either case. */
export function tryParsePrivProtocol(name: string): PrivProtocol | undefined {
  const plain = withoutSeparators(name).replace(/^aes128$/, "aes");
  return PRIV_PROTOCOLS.find((protocol) => protocol === plain);
}

function withoutSeparators(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

export function isLevelAtLeast(level: SecurityLevel, least: SecurityLevel): boolean {
  return level === least || level === "authPriv" || least === "noAuthNoPriv";
}
