import { readPdu } from "./decode-pdu.js";
import { AUTH_FLAG, MIN_MESSAGE_SIZE, PRIV_FLAG, REPORTABLE_FLAG } from "./message.js";
import { USM_SECURITY_MODEL, VERSION_NUMBERS } from "./message.js";
import type { CommunityMessage, DecodedV3Message, ScopedPdu, UsmParameters } from "./message.js";
import { readFrom, type DecodeFailure, type Reader } from "./reader.js";
import * as Tag from "./tags.js";

const MAX_INTEGER32 = 0x7fff_ffff;
const MAX_USER_NAME_LENGTH = 32;

/**
 * Never throws: tell a failure by `"problem" in result`. Octets after the message are ignored.
 * Only a v3 message's ciphertext shares memory with `bytes`.
 */
export function decodeMessage(bytes: Uint8Array): CommunityMessage | DecodedV3Message | DecodeFailure {
  return readFrom(bytes, readMessage);
}

/** Reads decrypted octets. What follows the scoped PDU is the cipher's padding, and is not checked. */
export function decodeScopedPdu(bytes: Uint8Array): ScopedPdu | DecodeFailure {
  return readFrom(bytes, readScopedPdu);
}

function readMessage(reader: Reader): CommunityMessage | DecodedV3Message {
  const outer = reader.enter(Tag.SEQUENCE, "the message");
  const version = readVersion(reader);
  const message =
    version === "v3"
      ? readV3Message(reader)
      : { version, community: reader.octets("the community"), pdu: readPdu(reader, version) };
  reader.leave(outer, "the message");
  return message;
}

function readVersion(reader: Reader): keyof typeof VERSION_NUMBERS {
  const number = reader.integer("the version", -Infinity, Infinity);
  if (number === VERSION_NUMBERS.v2c) return "v2c";
  if (number === VERSION_NUMBERS.v3) return "v3";
  if (number === VERSION_NUMBERS.v1) return "v1";
  return reader.fail(`no SNMP version has the number ${number}`, "badVersion");
}

/** Refuses in the order of RFC 3412 §7.2. */
function readV3Message(reader: Reader): DecodedV3Message {
  const outer = reader.enter(Tag.SEQUENCE, "msgGlobalData");
  const messageId = reader.integer("msgID", 0, MAX_INTEGER32);
  const maxSize = reader.integer("msgMaxSize", MIN_MESSAGE_SIZE, MAX_INTEGER32);
  const flags = readFlags(reader);
  const model = reader.integer("msgSecurityModel", 1, MAX_INTEGER32);
  reader.leave(outer, "msgGlobalData");

  if (model !== USM_SECURITY_MODEL) reader.fail(`security model ${model} is not USM`, "unknownSecurityModel");
  const authenticated = (flags & AUTH_FLAG) !== 0;
  const encrypted = (flags & PRIV_FLAG) !== 0;
  if (encrypted && !authenticated)
    reader.fail("msgFlags has privacy without authentication", "invalidMessage");

  const { security, digestOffset } = readUsmParameters(reader);
  return {
    version: "v3",
    messageId,
    maxSize,
    securityLevel: encrypted ? "authPriv" : authenticated ? "authNoPriv" : "noAuthNoPriv",
    reportable: (flags & REPORTABLE_FLAG) !== 0,
    security,
    scopedPdu: encrypted ? readCiphertext(reader) : readScopedPdu(reader),
    digestOffset,
  };
}

function readFlags(reader: Reader): number {
  const start = reader.skip(Tag.OCTET_STRING, "msgFlags");
  if (reader.position - start !== 1) reader.fail("msgFlags is not one octet");
  return reader.bytes[start]!;
}

function readUsmParameters(reader: Reader): { security: UsmParameters; digestOffset: number } {
  const message = reader.enter(Tag.OCTET_STRING, "msgSecurityParameters");
  const wrapper = reader.enter(Tag.SEQUENCE, "UsmSecurityParameters");
  const engineId = reader.octets("msgAuthoritativeEngineID");
  const engineBoots = reader.integer("msgAuthoritativeEngineBoots", 0, MAX_INTEGER32);
  const engineTime = reader.integer("msgAuthoritativeEngineTime", 0, MAX_INTEGER32);
  const userName = reader.octets("msgUserName");
  if (userName.length > MAX_USER_NAME_LENGTH) reader.fail("msgUserName is too long");
  const digest = reader.octets("msgAuthenticationParameters");
  const digestOffset = reader.position - digest.length;
  const salt = reader.octets("msgPrivacyParameters");
  reader.leave(wrapper, "UsmSecurityParameters");
  reader.leave(message, "msgSecurityParameters");
  return { security: { engineId, engineBoots, engineTime, userName, digest, salt }, digestOffset };
}

function readCiphertext(reader: Reader): Uint8Array {
  const { buffer, byteOffset } = reader.bytes;
  const start = reader.skip(Tag.OCTET_STRING, "encryptedPDU");
  return new Uint8Array(buffer, byteOffset + start, reader.position - start);
}

function readScopedPdu(reader: Reader): ScopedPdu {
  const outer = reader.enter(Tag.SEQUENCE, "the scoped PDU");
  const contextEngineId = reader.octets("contextEngineID");
  const contextName = reader.octets("contextName");
  const pdu = readPdu(reader, "v3");
  reader.leave(outer, "the scoped PDU");
  return { contextEngineId, contextName, pdu };
}
