import { ERROR_STATUSES, typeOfTag } from "@mibkit/ber-codec";
import { hasEncodableRoot, MAX_OID_LENGTH } from "@mibkit/oid";
import type { Oid, OidRange, PduValue, Unreadable, Varbind } from "@mibkit/oid";
import { AGENTX_ERRORS, CLOSE_REASONS, EXCEPTION_TYPES, FIRST_AGENTX_ERROR, FIRST_EXCEPTION } from "./pdu.js";
import { FLAGS, HEADER_SIZE, INTERNET, MAX_PAYLOAD_SIZE, PDU_TYPES, VERSION } from "./pdu.js";
import type { AgentxPdu, Packet, Region, ResponsePdu, UnparsedPacket } from "./pdu.js";

class ParseError extends Error {}

/** The size of the packet that starts with this header. Throws a RangeError if the stream cannot go on. */
export function packetSize(header: Uint8Array): number {
  if (header[0] !== VERSION || header.length < HEADER_SIZE) {
    throw new RangeError(`the data is not AgentX version ${VERSION}`);
  }
  const size = new Reader(header, HEADER_SIZE - 4).uint32();
  if (size <= MAX_PAYLOAD_SIZE) return HEADER_SIZE + size;
  throw new RangeError(`an AgentX payload of ${size} octets is past the limit of ${MAX_PAYLOAD_SIZE}`);
}

/** Takes one whole packet, as {@link packetSize} measures it. The result shares no memory with `bytes`. */
export function decodePacket(bytes: Uint8Array): Packet | UnparsedPacket {
  const size = packetSize(bytes);
  const reader = new Reader(bytes, 0);
  const [, typeNumber, flags] = reader.octets();
  const [sessionId, transactionId, packetId] = [reader.uint32(), reader.uint32(), reader.uint32()];
  const header = { sessionId, transactionId, packetId, bigEndian: (flags & FLAGS.bigEndian) !== 0 };
  const type = PDU_TYPES[typeNumber - 1];
  reader.uint32();
  try {
    if (!type) throw new ParseError(`there is no PDU type ${typeNumber}`);
    if (size !== bytes.length) throw new ParseError("the payload is not as long as the header says");
    return { header, pdu: readPdu(reader, type, flags) };
  } catch (error) {
    if (error instanceof ParseError)
      return { header, reason: error.message, isResponse: type === "response" };
    throw error;
  }
}

function readPdu(reader: Reader, type: AgentxPdu["type"], flags: number): AgentxPdu {
  const readContext = (): string => (flags & FLAGS.context ? reader.text() : "");
  switch (type) {
    case "open":
      return { type, timeoutSeconds: reader.octets()[0], id: readOid(reader), description: reader.text() };
    case "close":
      return { type, reason: CLOSE_REASONS[reader.octets()[0] - 1] ?? "other" };
    case "register":
      return {
        type,
        context: readContext(),
        ...readRegion(reader),
        instance: (flags & FLAGS.instance) !== 0,
      };
    case "unregister":
      return { type, context: readContext(), region: readRegion(reader).region };
    case "get":
    case "getNext":
      return { type, context: readContext(), ranges: reader.rest(readRange) };
    case "getBulk": {
      const [context, nonRepeaters, maxRepetitions] = [readContext(), reader.uint16(), reader.uint16()];
      return { type, context, nonRepeaters, maxRepetitions, ranges: reader.rest(readRange) };
    }
    case "testSet":
    case "notify":
    case "indexDeallocate":
      return { type, context: readContext(), varbinds: reader.rest(readVarbind) };
    case "indexAllocate": {
      const choice = flags & FLAGS.newIndex ? "new" : flags & FLAGS.anyIndex ? "any" : "given";
      return { type, context: readContext(), choice, varbinds: reader.rest(readVarbind) };
    }
    case "ping":
      return { type, context: readContext() };
    case "addAgentCaps":
      return { type, context: readContext(), id: readOid(reader), description: reader.text() };
    case "removeAgentCaps":
      return { type, context: readContext(), id: readOid(reader) };
    case "response":
      return readResponse(reader);
    default:
      return { type };
  }
}

function readResponse(reader: Reader): ResponsePdu {
  const [uptime, number, index] = [reader.uint32(), reader.uint16(), reader.uint16()];
  const error = ERROR_STATUSES[number] ?? AGENTX_ERRORS[number - FIRST_AGENTX_ERROR] ?? "genErr";
  return { type: "response", uptime, error, index, varbinds: reader.rest(readVarbind) };
}

function readRegion(reader: Reader): { region: Region; timeoutSeconds: number } {
  const [timeoutSeconds, priority, position] = reader.octets();
  const subtree = readOid(reader);
  if (position > subtree.length) throw new ParseError("a region's range is at no arc of its subtree");
  const range = position === 0 ? undefined : { position, upperBound: reader.uint32() };
  return { region: { subtree, priority, range }, timeoutSeconds };
}

function readRange(reader: Reader): OidRange {
  const [length, prefix, include] = reader.octets();
  const from = readArcs(reader, length, prefix);
  const before = readOid(reader);
  return { from, inclusive: include !== 0, before: before.length > 0 ? before : undefined };
}

function readOid(reader: Reader): Oid {
  const [length, prefix] = reader.octets();
  return readArcs(reader, length, prefix);
}

function readArcs(reader: Reader, length: number, prefix: number): Oid {
  const arcs = prefix === 0 ? [] : [...INTERNET, prefix];
  if (arcs.length + length > MAX_OID_LENGTH)
    throw new ParseError(`an OID has more than ${MAX_OID_LENGTH} arcs`);
  for (let i = 0; i < length; i++) arcs.push(reader.uint32());
  return arcs;
}

function readVarbind(reader: Reader): Varbind<PduValue> {
  const tag = reader.uint16();
  reader.uint16();
  return { oid: readOid(reader), value: readValue(reader, tag) };
}

function readValue(reader: Reader, tag: number): PduValue {
  const type = typeOfTag(tag) ?? EXCEPTION_TYPES[tag - FIRST_EXCEPTION];
  const unreadable = (reason: string, bytes: Uint8Array): Unreadable => ({
    type: "unreadable",
    tag,
    bytes,
    reason,
  });
  switch (type) {
    case undefined:
      throw new ParseError(`there is no value type ${tag}`);
    case "INTEGER":
      return { type, value: reader.uint32() | 0 };
    case "Counter32":
    case "Gauge32":
    case "TimeTicks":
      return { type, value: reader.uint32() };
    case "Counter64":
      return { type, value: reader.uint64() };
    case "OCTET STRING":
    case "Opaque":
      return { type, value: reader.octetString() };
    case "IpAddress": {
      const bytes = reader.octetString();
      return bytes.length === 4
        ? { type, value: bytes.join(".") }
        : unreadable("an IpAddress has 4 octets", bytes);
    }
    case "OBJECT IDENTIFIER": {
      const value = readOid(reader);
      // net-snmp sends zeroDotZero as the null OID.
      if (value.length === 0) return { type, value: [0, 0] };
      return hasEncodableRoot(value)
        ? { type, value }
        : unreadable("BER cannot carry this OID", new Uint8Array());
    }
    default:
      return { type };
  }
}

class Reader {
  readonly #view: DataView;
  readonly #littleEndian: boolean;

  constructor(
    private readonly packet: Uint8Array,
    private offset: number,
  ) {
    this.#view = new DataView(packet.buffer, packet.byteOffset, packet.length);
    this.#littleEndian = (packet[2]! & FLAGS.bigEndian) === 0;
  }

  /** One word; its fourth octet is always reserved. */
  octets(): [number, number, number] {
    const start = this.#advance(4);
    return [this.packet[start]!, this.packet[start + 1]!, this.packet[start + 2]!];
  }

  uint16(): number {
    return this.#view.getUint16(this.#advance(2), this.#littleEndian);
  }

  uint32(): number {
    return this.#view.getUint32(this.#advance(4), this.#littleEndian);
  }

  uint64(): bigint {
    return this.#view.getBigUint64(this.#advance(8), this.#littleEndian);
  }

  octetString(): Uint8Array {
    const length = this.uint32();
    const start = this.#advance(4 * Math.ceil(length / 4));
    return new Uint8Array(this.packet.subarray(start, start + length));
  }

  text(): string {
    return Buffer.from(this.octetString()).toString();
  }

  rest<Item>(read: (reader: Reader) => Item): Item[] {
    const items: Item[] = [];
    while (this.offset < this.packet.length) items.push(read(this));
    return items;
  }

  #advance(size: number): number {
    if (this.offset + size > this.packet.length) throw new ParseError("the payload ends too soon");
    this.offset += size;
    return this.offset - size;
  }
}
