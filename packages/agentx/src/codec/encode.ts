import { ERROR_STATUSES, VALUE_TAGS } from "@mibkit/ber-codec";
import { isWithin, MAX_OID_LENGTH, type Oid, type OidRange, type PduValue, type Varbind } from "@mibkit/oid";
import { AGENTX_ERRORS, CLOSE_REASONS, EXCEPTION_TYPES, FIRST_AGENTX_ERROR, FIRST_EXCEPTION } from "./pdu.js";
import { FLAGS, HEADER_SIZE, INTERNET, isErrorStatus, MAX_PAYLOAD_SIZE, PDU_TYPES, VERSION } from "./pdu.js";
import type { AgentxPdu, Packet, Region } from "./pdu.js";

/** Throws a RangeError for a number, an OID or a payload that is too large for its field. */
export function encodePacket({ header, pdu }: Packet): Uint8Array {
  const writer = new Writer(header.bigEndian);
  writer.octets(
    VERSION,
    PDU_TYPES.indexOf(pdu.type) + 1,
    flagsOf(pdu) | (header.bigEndian ? FLAGS.bigEndian : 0),
  );
  for (const field of [header.sessionId, header.transactionId, header.packetId, 0]) writer.uint32(field);
  if ("context" in pdu && pdu.context !== "") writer.octetString(Buffer.from(pdu.context));
  writePayload(writer, pdu);
  return writer.finish();
}

/** At most what a varbind takes in a payload. */
export function varbindSizeBound({ oid, value }: Varbind<PduValue>): number {
  const content = "value" in value && typeof value.value === "object" ? value.value : [];
  return 24 + 4 * oid.length + content.length * (value.type === "OBJECT IDENTIFIER" ? 4 : 1);
}

function flagsOf(pdu: AgentxPdu): number {
  const context = "context" in pdu && pdu.context !== "" ? FLAGS.context : 0;
  if (pdu.type === "register" && pdu.instance) return context | FLAGS.instance;
  if (pdu.type !== "indexAllocate" || pdu.choice === "given") return context;
  return context | (pdu.choice === "new" ? FLAGS.newIndex : FLAGS.anyIndex);
}

function writePayload(writer: Writer, pdu: AgentxPdu): void {
  switch (pdu.type) {
    case "open":
      writer.octets(pdu.timeoutSeconds);
      break;
    case "close":
      writer.octets(CLOSE_REASONS.indexOf(pdu.reason) + 1);
      break;
    case "register":
    case "unregister":
      writeRegion(writer, pdu.region, pdu.type === "register" ? pdu.timeoutSeconds : 0);
      break;
    case "getBulk":
      writer.uint16Pair(pdu.nonRepeaters, pdu.maxRepetitions);
      break;
    case "response": {
      const { uptime, error, index } = pdu;
      writer.uint32(uptime);
      const number = isErrorStatus(error)
        ? ERROR_STATUSES.indexOf(error)
        : FIRST_AGENTX_ERROR + AGENTX_ERRORS.indexOf(error);
      writer.uint16Pair(number, index);
      break;
    }
    default:
  }
  // Wherever a PDU has these fields, they come last, and in this order.
  if ("id" in pdu) writeOid(writer, pdu.id);
  if ("description" in pdu) writer.octetString(Buffer.from(pdu.description));
  if ("ranges" in pdu) for (const range of pdu.ranges) writeRange(writer, range);
  if ("varbinds" in pdu) for (const varbind of pdu.varbinds) writeVarbind(writer, varbind);
}

function writeRegion(writer: Writer, { subtree, priority, range }: Region, timeoutSeconds: number): void {
  writer.octets(timeoutSeconds, priority, range?.position ?? 0);
  writeOid(writer, subtree);
  if (range) writer.uint32(range.upperBound);
}

function writeRange(writer: Writer, { from, inclusive, before }: OidRange): void {
  writeOid(writer, from, inclusive);
  writeOid(writer, before ?? []);
}

function writeOid(writer: Writer, oid: Oid, include = false): void {
  if (oid.length > MAX_OID_LENGTH) throw new RangeError(`an OID has at most ${MAX_OID_LENGTH} arcs`);
  const next = oid[INTERNET.length] ?? 0;
  const prefix = next <= 0xff && isWithin(oid, INTERNET) ? next : 0;
  const start = prefix === 0 ? 0 : INTERNET.length + 1;
  writer.octets(oid.length - start, prefix, include ? 1 : 0);
  for (let i = start; i < oid.length; i++) writer.uint32(oid[i]!);
}

function writeVarbind(writer: Writer, { oid, value }: Varbind<PduValue>): void {
  writer.uint16Pair(typeNumberOf(value), 0);
  writeOid(writer, oid);
  switch (value.type) {
    case "INTEGER":
    case "Counter32":
    case "Gauge32":
    case "TimeTicks":
      writer.uint32(value.value >>> 0);
      break;
    case "Counter64":
      writer.uint64(value.value);
      break;
    case "OCTET STRING":
    case "Opaque":
      writer.octetString(value.value);
      break;
    case "IpAddress":
      writer.octetString(Uint8Array.from(value.value.split("."), Number));
      break;
    case "OBJECT IDENTIFIER":
      writeOid(writer, value.value);
      break;
    default:
  }
}

function typeNumberOf({ type }: PduValue): number {
  switch (type) {
    case "unreadable":
      return VALUE_TAGS.NULL;
    case "noSuchObject":
    case "noSuchInstance":
    case "endOfMibView":
      return FIRST_EXCEPTION + EXCEPTION_TYPES.indexOf(type);
    default:
      return VALUE_TAGS[type];
  }
}

/** Everything in AgentX is a whole number of four-octet words. */
class Writer {
  #bytes = Buffer.allocUnsafe(256);
  #length = 0;

  constructor(private readonly bigEndian: boolean) {}

  /** One word; its fourth octet is always reserved. */
  octets(first: number, second = 0, third = 0): void {
    const start = this.#grow(4);
    [first, second, third, 0].forEach((octet, i) => this.#bytes.writeUInt8(octet, start + i));
  }

  uint16Pair(first: number, second: number): void {
    const start = this.#grow(4);
    const write = this.bigEndian ? "writeUInt16BE" : "writeUInt16LE";
    this.#bytes[write](second, this.#bytes[write](first, start));
  }

  uint32(number: number, start = this.#grow(4)): void {
    if (this.bigEndian) this.#bytes.writeUInt32BE(number, start);
    else this.#bytes.writeUInt32LE(number, start);
  }

  uint64(number: bigint): void {
    const start = this.#grow(8);
    if (this.bigEndian) this.#bytes.writeBigUInt64BE(number, start);
    else this.#bytes.writeBigUInt64LE(number, start);
  }

  octetString(octets: Uint8Array): void {
    this.uint32(octets.length);
    const start = this.#grow(4 * Math.ceil(octets.length / 4));
    this.#bytes.fill(0, start + octets.length, this.#length).set(octets, start);
  }

  finish(): Uint8Array {
    this.uint32(this.#length - HEADER_SIZE, HEADER_SIZE - 4);
    return this.#bytes.subarray(0, this.#length);
  }

  #grow(size: number): number {
    const start = this.#length;
    this.#length += size;
    if (this.#length > HEADER_SIZE + MAX_PAYLOAD_SIZE) {
      throw new RangeError(`an AgentX payload has at most ${MAX_PAYLOAD_SIZE} octets`);
    }
    if (this.#length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.#length);
    return start;
  }
}
