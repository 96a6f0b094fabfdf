// SNMP messages, sound and mutated. v3 is sealed with node:crypto, so it can hold what our encoder refuses.
import { createCipheriv, createHmac } from "node:crypto";
import { Encoder, encodeMessage, ERROR_STATUSES } from "@mibkit/ber-codec";
import type { CommunityMessage, Pdu, ScopedPdu, V3Header } from "@mibkit/ber-codec";
import { localizeUser, securityLevelOf, type EngineAge, type LocalizedUser, type UsmUser } from "@mibkit/usm";
import { mutateBer } from "../mutate/ber.js";
import { EDGE_WORDS } from "../mutate/bytes.js";
import type { Random } from "../random.js";
import { someOid, someVarbinds } from "./varbinds.js";

export const ENGINE_ID = Uint8Array.of(0x80, 0, 0x7e, 0xd9, 4, 0x66);
export const COMMUNITY = "fuzzing";

const password = "only for fuzzing";
export const USERS: readonly UsmUser[] = [
  { name: "plain" },
  { name: "signed", auth: { protocol: "sha512", password } },
  { name: "des", auth: { protocol: "md5", password }, priv: { protocol: "des", password } },
  { name: "aes", auth: { protocol: "sha", password }, priv: { protocol: "aes", password } },
  { name: "aes256", auth: { protocol: "sha256", password }, priv: { protocol: "aes256", password } },
];
export const LOCALIZED_USERS = USERS.map((user) => localizeUser(user, ENGINE_ID));

const DIGEST_LENGTHS = { md5: 12, sha: 12, sha224: 16, sha256: 24, sha384: 32, sha512: 48 };
const PDU_TYPES = [
  "get",
  "get",
  "getNext",
  "getNext",
  "set",
  "set",
  "response",
  "inform",
  "trap",
  "report",
] as const;
const encoder = new Encoder();

export function somePdu(random: Random): Pdu {
  const [requestId, varbinds] = [random.uint32() | 0, someVarbinds(random)];
  if (random.oneIn(6)) {
    const maxRepetitions = random.oneIn(20) ? random.pick(EDGE_WORDS) | 0 : random.size(4);
    return { type: "getBulk", requestId, nonRepeaters: random.below(3), maxRepetitions, varbinds };
  }
  const errorStatus = random.oneIn(8) ? random.pick(ERROR_STATUSES) : "noError";
  return { type: random.pick(PDU_TYPES), requestId, errorStatus, errorIndex: 0, varbinds };
}

export function communityMessage(random: Random, pdu = somePdu(random)): CommunityMessage {
  const community = Buffer.from(COMMUNITY);
  if (!random.oneIn(12)) return { version: random.pick(["v1", "v2c", "v2c"] as const), community, pdu };
  const trap = { enterprise: someOid(random), agentAddress: "127.0.0.1", genericTrap: random.below(7) };
  const rest = { specificTrap: 1, timestamp: random.uint32(), varbinds: pdu.varbinds };
  return { version: "v1", community, pdu: { type: "trapV1", ...trap, ...rest } };
}

export function v3Header(random: Random, user: LocalizedUser, age: EngineAge): V3Header {
  const digest = new Uint8Array(user.auth ? DIGEST_LENGTHS[user.auth.protocol] : 0);
  const salt = random.bytes(user.priv ? 8 : 0);
  return {
    version: "v3",
    messageId: 7,
    maxSize: random.pick([484, 1500, 65_507]),
    securityLevel: securityLevelOf(user),
    reportable: true,
    security: { engineId: ENGINE_ID, ...age, userName: Buffer.from(user.name), digest, salt },
  };
}

export function scoped(pdu: Pdu): ScopedPdu {
  return { contextEngineId: ENGINE_ID, contextName: new Uint8Array(0), pdu };
}

/** Most v3 messages are signed after the mutation, and so get past authentication. */
export function mutatedMessage(random: Random, age: EngineAge, pdu = somePdu(random)): Buffer {
  if (random.oneIn(2)) return mutateBer(encodeMessage(communityMessage(random, pdu)), random);
  const user = random.pick(LOCALIZED_USERS);
  const header = v3Header(random, user, age);
  const blank = Buffer.alloc(header.security.digest.length, 0xd1);
  const isInside = user.priv !== undefined && !random.oneIn(4);
  const plaintext = Buffer.from(encoder.scopedPdu(scoped(pdu)));
  const scopedPdu = user.priv
    ? encrypt(isInside ? mutateBer(plaintext, random) : plaintext, user.priv, header)
    : scoped(pdu);
  const sound = encodeMessage({ ...header, security: { ...header.security, digest: blank }, scopedPdu });
  const bytes = isInside ? Buffer.from(sound) : mutateBer(sound, random);
  const digestOffset = bytes.indexOf(blank);
  if (user.auth && digestOffset >= 0 && !random.oneIn(16)) {
    bytes.set(digestOf(bytes, digestOffset, user.auth), digestOffset);
    if (random.oneIn(16)) bytes[digestOffset + random.below(blank.length)]! ^= 1;
  }
  return bytes;
}

/** RFC 3414 §6.3.1 and RFC 7860 §4.2.1. */
export function digestOf(
  message: Buffer,
  offset: number,
  { protocol, key }: NonNullable<LocalizedUser["auth"]>,
): Buffer {
  const length = DIGEST_LENGTHS[protocol];
  const blanked = Buffer.from(message).fill(0, offset, offset + length);
  return createHmac(protocol === "sha" ? "sha1" : protocol, key)
    .update(blanked)
    .digest()
    .subarray(0, length);
}

/** RFC 3414 §8.1.1 and RFC 3826 §3.1.2. Triple DES with one key is DES, which OpenSSL 3 has put away. */
function encrypt(
  plaintext: Buffer,
  { protocol, key }: NonNullable<LocalizedUser["priv"]>,
  { security }: V3Header,
): Buffer {
  if (protocol === "des") {
    const iv = security.salt.map((octet, i) => octet ^ key[8 + i]!);
    const cipher = createCipheriv("des-ede3-cbc", Buffer.alloc(24, key.subarray(0, 8)), iv);
    return Buffer.concat([cipher.update(plaintext), cipher.final()]);
  }
  const iv = Buffer.concat([Buffer.alloc(8), security.salt]);
  iv.writeUInt32BE(security.engineBoots, 0);
  iv.writeUInt32BE(security.engineTime, 4);
  const bits = protocol === "aes" ? 128 : 256;
  return createCipheriv(`aes-${bits}-cfb`, key.subarray(0, bits / 8), iv).update(plaintext);
}
