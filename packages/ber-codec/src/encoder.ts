import type { PduValue } from "@mibkit/oid";
import { copyBytes } from "./contents.js";
import { writePdu, writeValue } from "./encode-pdu.js";
import { AUTH_FLAG, PRIV_FLAG, REPORTABLE_FLAG, USM_SECURITY_MODEL, VERSION_NUMBERS } from "./message.js";
import type { Message, ScopedPdu, UsmParameters, V3Header, V3Message } from "./message.js";
import { digestOffset } from "./size.js";
import * as Tag from "./tags.js";
import { writeHeader, writeInteger, writeOctets } from "./writer.js";

/** Any datagram fits. */
const INITIAL_CAPACITY = 0x1_0000;

/**
 * Encodes into one buffer, so **each result is valid only until the next call**; it may be changed in
 * place. What cannot be encoded is an `EncodeError`.
 */
export class Encoder {
  #memory = new ArrayBuffer(INITIAL_CAPACITY);
  #out = new Uint8Array(this.#memory);

  message(message: Message): Uint8Array {
    return this.#finish(writeMessage(this.#out, this.#out.length, message)) ?? this.message(message);
  }

  /** As `message`, and tells where the digest lies. Pass zeros of its length, and fill it in afterwards. */
  v3Message(message: V3Message): { readonly bytes: Uint8Array; readonly digestOffset: number } {
    const bytes = this.message(message);
    return { bytes, digestOffset: digestOffset(message, bytes.length) };
  }

  /** The plaintext for a cipher. */
  scopedPdu(scopedPdu: ScopedPdu): Uint8Array {
    return this.#finish(writeScopedPdu(this.#out, this.#out.length, scopedPdu)) ?? this.scopedPdu(scopedPdu);
  }

  /** One whole element: tag, length and contents. */
  value(value: PduValue): Uint8Array {
    return this.#finish(writeValue(this.#out, this.#out.length, value)) ?? this.value(value);
  }

  /** What was written from `start` on. If that did not fit, the buffer grows for a second try. */
  #finish(start: number): Uint8Array | undefined {
    const size = this.#out.length - start;
    if (start >= 0) return new Uint8Array(this.#memory, start, size);
    this.#memory = new ArrayBuffer(size);
    this.#out = new Uint8Array(this.#memory);
    return undefined;
  }
}

let shared: Encoder | undefined;

/** Gives bytes that the caller owns. An {@link Encoder} saves that copy. */
export function encodeMessage(message: Message): Uint8Array {
  return (shared ??= new Encoder()).message(message).slice();
}

/** One whole element, in bytes that the caller owns. */
export function encodeValue(value: PduValue): Uint8Array {
  const bytes = (shared ??= new Encoder()).value(value);
  return copyBytes(bytes, 0, bytes.length);
}

function writeMessage(out: Uint8Array, end: number, message: Message): number {
  let at: number;
  if (message.version === "v3") {
    const { scopedPdu } = message;
    at =
      scopedPdu instanceof Uint8Array
        ? writeOctets(out, end, Tag.OCTET_STRING, scopedPdu)
        : writeScopedPdu(out, end, scopedPdu);
    at = writeGlobalData(out, writeUsmParameters(out, at, message.security), message);
  } else {
    at = writeOctets(out, writePdu(out, end, message.pdu), Tag.OCTET_STRING, message.community);
  }
  at = writeInteger(out, at, Tag.INTEGER, VERSION_NUMBERS[message.version]);
  return writeHeader(out, at, Tag.SEQUENCE, end);
}

function writeScopedPdu(out: Uint8Array, end: number, scopedPdu: ScopedPdu): number {
  let at = writePdu(out, end, scopedPdu.pdu);
  at = writeOctets(out, at, Tag.OCTET_STRING, scopedPdu.contextName);
  at = writeOctets(out, at, Tag.OCTET_STRING, scopedPdu.contextEngineId);
  return writeHeader(out, at, Tag.SEQUENCE, end);
}

function writeUsmParameters(out: Uint8Array, end: number, security: UsmParameters): number {
  let at = writeOctets(out, end, Tag.OCTET_STRING, security.salt);
  at = writeOctets(out, at, Tag.OCTET_STRING, security.digest);
  at = writeOctets(out, at, Tag.OCTET_STRING, security.userName);
  at = writeInteger(out, at, Tag.INTEGER, security.engineTime);
  at = writeInteger(out, at, Tag.INTEGER, security.engineBoots);
  at = writeOctets(out, at, Tag.OCTET_STRING, security.engineId);
  return writeHeader(out, writeHeader(out, at, Tag.SEQUENCE, end), Tag.OCTET_STRING, end);
}

function writeGlobalData(out: Uint8Array, end: number, header: V3Header): number {
  let at = writeInteger(out, end, Tag.INTEGER, USM_SECURITY_MODEL);
  out[at - 1] =
    (header.securityLevel === "noAuthNoPriv" ? 0 : AUTH_FLAG) |
    (header.securityLevel === "authPriv" ? PRIV_FLAG : 0) |
    (header.reportable ? REPORTABLE_FLAG : 0);
  at = writeHeader(out, at - 1, Tag.OCTET_STRING, at);
  at = writeInteger(out, at, Tag.INTEGER, header.maxSize);
  at = writeInteger(out, at, Tag.INTEGER, header.messageId);
  return writeHeader(out, at, Tag.SEQUENCE, end);
}
