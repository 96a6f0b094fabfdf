// A log file is a header line, then entries. All numbers are big-endian.
//
//   0  marker     4  random, the same throughout a file, and part of the file's name
//   4  length     4  of the whole entry
//   8  checksum   4  CRC-32 of all that follows it
//  12  number     4  counts the entries that one process wrote to the file
//  16  time       8  milliseconds since 1970, as a double
//  24  kind       1  0 received, 1 sent, 2 gap
//      a message:    security level (1), port (2), host's length (1), host, the message in BER
//      a gap:        how many messages were dropped (8, as a double)
//
// A reader finds its way past damage by the marker. Since no sender knows it, the octets of a
// message can never be taken for an entry.
import { crc32 } from "node:zlib";
import { decodeMessage, type SecurityLevel } from "@mibkit/ber-codec";
import { checksum } from "./checksum.js";
import type { AuditedMessage, AuditEntry, AuditPeer, Direction } from "./entry.js";

export const FORMAT_VERSION = 1;
export const FILE_HEADER = Buffer.from(`mibkit audit trail ${FORMAT_VERSION}\n`);
export const ANY_FILE_HEADER = /^mibkit audit trail (\d+)\n/;

const LENGTH = 4;
const CHECKSUM = 8;
const NUMBER = 12;
const TIME = 16;
const KIND = 24;
const LEVEL = 25;
const PORT = 26;
const HOST_LENGTH = 28;
const HOST = 29;
const DROPPED = 25;

export const MARKER_BYTES = 4;
export const MIN_ENTRY_BYTES = HOST;
export const MAX_ENTRY_BYTES = 2 ** 21;
export const GAP_BYTES = DROPPED + 8;

const MAX_HOST_LENGTH = 255;
const KINDS = { in: 0, out: 1, gap: 2 } as const;
const LEVELS: readonly SecurityLevel[] = ["noAuthNoPriv", "authNoPriv", "authPriv"];

/** Entries that lie one after another in a piece of memory. */
export class Batch {
  readonly bytes: Buffer;
  readonly view: DataView;
  length = 0;

  constructor(capacity: number) {
    this.bytes = Buffer.allocUnsafeSlow(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  get room(): number {
    return this.bytes.length - this.length;
  }

  addMessage(
    time: number,
    direction: Direction,
    peer: AuditPeer,
    level: SecurityLevel,
    ber: Uint8Array,
  ): void {
    const { bytes, view } = this;
    const at = this.#add(messageEntryBytes(peer, ber), time, direction === "in" ? KINDS.in : KINDS.out);
    const hostLength = Math.min(peer.host.length, MAX_HOST_LENGTH);
    bytes[at + LEVEL] = LEVELS.indexOf(level);
    view.setUint16(at + PORT, peer.port);
    bytes[at + HOST_LENGTH] = hostLength;
    for (let i = 0; i < hostLength; i++) bytes[at + HOST + i] = peer.host.charCodeAt(i);
    bytes.set(ber, at + HOST + hostLength);
  }

  addGap(time: number, dropped: number): void {
    this.view.setFloat64(this.#add(GAP_BYTES, time, KINDS.gap) + DROPPED, dropped);
  }

  lengthAt(at: number): number {
    return this.view.getUint32(at + LENGTH);
  }

  /** The messages from `start` on, and those that gap entries there tell of. */
  countFrom(start: number): { messages: number; earlierGap: number } {
    const count = { messages: 0, earlierGap: 0 };
    for (let at = start; at < this.length; at += this.lengthAt(at)) {
      if (this.bytes[at + KIND] === KINDS.gap) count.earlierGap += this.view.getFloat64(at + DROPPED);
      else count.messages++;
    }
    return count;
  }

  /** Fills in what is known only once the entry's file is. */
  seal(at: number, marker: number, number: number): void {
    const { view } = this;
    view.setUint32(at, marker);
    view.setUint32(at + NUMBER, number);
    view.setUint32(at + CHECKSUM, checksum(view, at + NUMBER, at + this.lengthAt(at)));
  }

  #add(length: number, time: number, kind: number): number {
    const at = this.length;
    this.view.setUint32(at + LENGTH, length);
    this.view.setFloat64(at + TIME, time);
    this.bytes[at + KIND] = kind;
    this.length += length;
    return at;
  }
}

export function messageEntryBytes(peer: AuditPeer, ber: Uint8Array): number {
  return HOST + Math.min(peer.host.length, MAX_HOST_LENGTH) + ber.length;
}

/** The length that the entry at the start of `bytes` claims; undefined where none can start there. */
export function claimedLength(bytes: Buffer, marker: number): number | undefined {
  if (bytes.length < MIN_ENTRY_BYTES || bytes.readUInt32BE(0) !== marker) return undefined;
  const length = bytes.readUInt32BE(LENGTH);
  return length >= MIN_ENTRY_BYTES && length <= MAX_ENTRY_BYTES ? length : undefined;
}

export function isIntact(entry: Buffer): boolean {
  return crc32(entry.subarray(NUMBER)) === entry.readUInt32BE(CHECKSUM);
}

export function numberOf(entry: Buffer): number {
  return entry.readUInt32BE(NUMBER);
}

export function timeOf(entry: Buffer): number {
  return entry.readDoubleBE(TIME);
}

/** Undefined for an entry that holds no SNMP message. */
export function decodeEntry(entry: Buffer): AuditEntry | undefined {
  const time = new Date(timeOf(entry));
  if (Number.isNaN(time.getTime())) return undefined;
  if (entry[KIND] === KINDS.gap) {
    const dropped = entry.length === GAP_BYTES ? entry.readDoubleBE(DROPPED) : 0;
    return Number.isSafeInteger(dropped) && dropped > 0 ? { kind: "gap", time, dropped } : undefined;
  }
  const berStart = HOST + entry[HOST_LENGTH]!;
  const message = decodePlainMessage(entry.subarray(berStart), LEVELS[entry[LEVEL]!]);
  if (!message) return undefined;
  const peer = { host: entry.toString("latin1", HOST, berStart), port: entry.readUInt16BE(PORT) };
  return { kind: "message", time, direction: entry[KIND] === KINDS.in ? "in" : "out", peer, message };
}

function decodePlainMessage(ber: Uint8Array, level: SecurityLevel | undefined): AuditedMessage | undefined {
  const message = decodeMessage(ber);
  if ("problem" in message) return undefined;
  if (message.version !== "v3") return message;
  const { version, messageId, maxSize, reportable, security, scopedPdu } = message;
  if (level === undefined || scopedPdu instanceof Uint8Array) return undefined;
  return { version, messageId, maxSize, securityLevel: level, reportable, security, scopedPdu };
}
