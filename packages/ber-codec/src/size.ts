// Exact encoded sizes, found without encoding.
import type { Oid, PduValue, Varbind } from "@mibkit/oid";
import type { CommunityMessage, ScopedPdu, UsmParameters, V3Header } from "./message.js";
import { firstSubidentifier } from "./writer.js";

/** A v3 message but for its PDU. Of the digest and the salt only the lengths matter. */
export interface V3Envelope extends V3Header, Omit<ScopedPdu, "pdu"> {
  /** At authPriv, the multiple to which the cipher pads: 8 for DES. The default is 1, as for AES. */
  readonly cipherBlockSize?: number | undefined;
}

/** What surrounds a PDU. A received {@link CommunityMessage} will do for its answer. */
export type Envelope = Omit<CommunityMessage, "pdu"> | V3Envelope;

/** An element with one octet of contents: the version, msgFlags, a zero error-status. */
const TINY = 3;

/** The octets that a varbind takes in a PDU. */
export function varbindSize({ oid, value }: Varbind<PduValue>): number {
  return elementSize(elementSize(oidLength(oid)) + elementSize(valueLength(value)));
}

/** Never less than the sum of {@link varbindSize}, and much quicker to find, since it reads no arc. */
export function varbindsSizeBound(varbinds: readonly Varbind<PduValue>[]): number {
  let bound = 0;
  for (const { oid, value } of varbinds) {
    const contents = "value" in value ? value.value : value.type === "unreadable" ? value.bytes : 0;
    // Three headers of up to 6 octets and a number of up to 9; an arc, or an octet, takes up to 5.
    bound += 27 + 5 * (oid.length + (typeof contents === "object" ? contents.length : 0));
  }
  return bound;
}

/**
 * The largest sum of {@link varbindSize} with which a message is at most `maxSize` octets; negative when
 * not even an empty list fits. It holds for an error-index, or GETBULK's two numbers, below 128.
 */
export function varbindRoom(envelope: Envelope, requestId: number, maxSize: number): number {
  const afterVersion = contentsRoom(maxSize) - TINY;
  const pduRoom =
    envelope.version === "v3"
      ? v3PduRoom(envelope, afterVersion)
      : afterVersion - elementSize(envelope.community.length);
  return contentsRoom(contentsRoom(pduRoom) - integerSize(requestId) - 2 * TINY);
}

function v3PduRoom(envelope: V3Envelope, afterVersion: number): number {
  const { security, cipherBlockSize = 1 } = envelope;
  let room = afterVersion - globalDataSize(envelope) - elementSize(elementSize(usmLength(security)));
  if (envelope.securityLevel === "authPriv") {
    room = contentsRoom(room);
    room -= room % cipherBlockSize;
  }
  const context = elementSize(envelope.contextEngineId.length) + elementSize(envelope.contextName.length);
  return contentsRoom(room) - context;
}

/** Where the digest's octets begin in a message of `messageSize` that has this header. */
export function digestOffset(header: V3Header, messageSize: number): number {
  const { security } = header;
  const usmStart = messageSize - contentsRoom(messageSize) + TINY + globalDataSize(header);
  const usmEnd = usmStart + elementSize(elementSize(usmLength(security)));
  return usmEnd - elementSize(security.salt.length) - security.digest.length;
}

function globalDataSize({ messageId, maxSize }: V3Header): number {
  return elementSize(integerSize(messageId) + integerSize(maxSize) + 2 * TINY);
}

function usmLength({ engineId, engineBoots, engineTime, userName, digest, salt }: UsmParameters): number {
  return (
    elementSize(engineId.length) +
    integerSize(engineBoots) +
    integerSize(engineTime) +
    elementSize(userName.length) +
    elementSize(digest.length) +
    elementSize(salt.length)
  );
}

/** Tag, length and contents. */
function elementSize(length: number): number {
  return length < 0x80 ? length + 2 : length + 6 - (Math.clz32(length) >> 3);
}

/** The longest contents of an element of at most `size` octets. */
function contentsRoom(size: number): number {
  let length = Math.min(size, 0x7fff_ffff) - 2;
  while (elementSize(length) > size) length--;
  return length;
}

function integerSize(value: number): number {
  return 2 + integerLength(value);
}

function integerLength(value: number): number {
  if (value > 0x7fff_ffff) return 5;
  return (40 - Math.clz32(value ^ (value >> 31))) >> 3;
}

function counter64Length(value: bigint): number {
  const low = Number(BigInt.asUintN(32, value));
  const high = Number(value >> 32n);
  return high === 0 ? integerLength(low) : 4 + integerLength(high);
}

function oidLength(oid: Oid): number {
  let length = arcLength(firstSubidentifier(oid));
  for (let i = 2; i < oid.length; i++) {
    const arc = oid[i]!;
    length += arc < 0x80 ? 1 : arcLength(arc);
  }
  return length;
}

function arcLength(arc: number): number {
  return arc < 2 ** 7 ? 1 : arc < 2 ** 14 ? 2 : arc < 2 ** 21 ? 3 : arc < 2 ** 28 ? 4 : 5;
}

function valueLength(value: PduValue): number {
  switch (value.type) {
    case "INTEGER":
    case "Counter32":
    case "Gauge32":
    case "TimeTicks":
      return integerLength(value.value);
    case "OCTET STRING":
    case "Opaque":
      return value.value.length;
    case "Counter64":
      return counter64Length(value.value);
    case "OBJECT IDENTIFIER":
      return oidLength(value.value);
    case "IpAddress":
      return 4;
    case "unreadable":
      return value.bytes.length;
    default:
      return 0;
  }
}
