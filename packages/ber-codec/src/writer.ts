// BER is written backwards, last octet first, so that each length is known when its turn comes. Every
// function here puts its element just before `at` in `out`, and returns where the element begins.
// A position below zero means that `out` is too small; typed arrays ignore such writes.
import { formatOid, hasEncodableRoot, isOid, MAX_OID_LENGTH, type Oid } from "@mibkit/oid";
import * as Tag from "./tags.js";

/** Something was to be sent that BER or its SNMP type cannot hold. */
export class EncodeError extends RangeError {
  override readonly name = "EncodeError";
}

/** Up to here a loop copies faster than a call into the runtime. */
const SHORT_COPY = 24;

const wide = new DataView(new ArrayBuffer(8));

/** The tag and length for the contents `out[at..end)`. */
export function writeHeader(out: Uint8Array, at: number, tag: number, end: number): number {
  const length = end - at;
  if (length < 0x80) {
    out[at - 1] = length;
    out[at - 2] = tag;
    return at - 2;
  }
  let start = at;
  for (let rest = length; rest > 0; rest >>>= 8) out[--start] = rest;
  out[start - 1] = 0x80 | (at - start);
  out[start - 2] = tag;
  return start - 2;
}

/** For numbers from −2^31 to 2^32 − 1. */
export function writeInteger(out: Uint8Array, at: number, tag: number, value: number): number {
  let start = at;
  let rest = value | 0;
  if (rest === value) {
    for (; rest > 0x7f || rest < -0x80; rest >>= 8) out[--start] = rest;
    out[--start] = rest;
  } else if (rest >>> 0 === value) {
    for (; start > at - 4; rest >>= 8) out[--start] = rest;
    out[--start] = 0;
  } else {
    throw new EncodeError(`${value} is not an integer of 32 bits`);
  }
  return writeHeader(out, start, tag, at);
}

export function writeCounter64(out: Uint8Array, at: number, value: bigint): number {
  if (BigInt.asUintN(64, value) !== value)
    throw new EncodeError(`${value.toString()} does not fit a Counter64`);
  wide.setBigUint64(0, value);
  let high = wide.getInt32(0);
  let low = wide.getInt32(4);
  let start = at;
  for (; high !== 0 || (low & 0x7f) !== low; high >>>= 8) {
    out[--start] = low;
    low = (low >>> 8) | (high << 24);
  }
  out[--start] = low;
  return writeHeader(out, start, Tag.COUNTER64, at);
}

export function writeOctets(out: Uint8Array, at: number, tag: number, bytes: Uint8Array): number {
  const { length } = bytes;
  const start = at - length;
  if (length <= SHORT_COPY) for (let i = 0; i < length; i++) out[start + i] = bytes[i]!;
  else if (start >= 0) out.set(bytes, start);
  return writeHeader(out, start, tag, at);
}

export function writeIpAddress(out: Uint8Array, at: number, dotted: string): number {
  let start = at;
  let octet = 0;
  let weight = 1;
  for (let i = dotted.length - 1; i >= -1; i--) {
    const digit = i < 0 ? -1 : dotted.charCodeAt(i) - 0x30;
    if (digit >= 0 && digit <= 9) {
      octet += digit * weight;
      weight *= 10;
    } else if ((i < 0 || dotted[i] === ".") && weight > 1 && octet <= 0xff) {
      out[--start] = octet;
      octet = 0;
      weight = 1;
    } else {
      throw notAnAddress(dotted);
    }
  }
  if (at - start !== 4) throw notAnAddress(dotted);
  return writeHeader(out, start, Tag.IP_ADDRESS, at);
}

function notAnAddress(text: string): EncodeError {
  return new EncodeError(`${JSON.stringify(text)} is not an IpAddress: expected a form like 192.0.2.1`);
}

/** An OID of one arc goes out with a zero after it, since BER has no shorter form. */
export function writeOid(out: Uint8Array, at: number, oid: Oid): number {
  let start = at;
  for (let i = oid.length - 1; i > 1; i--) {
    const arc = oid[i]!;
    if ((arc & 0x7f) === arc) out[--start] = arc;
    else if (arc >>> 0 === arc) start = writeArc(out, start, arc);
    else throw notEncodable(oid);
  }
  if (oid.length > MAX_OID_LENGTH) throw notEncodable(oid);
  if (oid[0] === 1 && oid[1] === 3) out[--start] = 43;
  else if (isOid(oid) && hasEncodableRoot(oid)) start = writeArc(out, start, firstSubidentifier(oid));
  else throw notEncodable(oid);
  return writeHeader(out, start, Tag.OBJECT_IDENTIFIER, at);
}

/** X.690 §8.19.4. It can pass 2^32. */
export function firstSubidentifier(oid: Oid): number {
  return 40 * (oid[0] ?? 0) + (oid[1] ?? 0);
}

function writeArc(out: Uint8Array, at: number, arc: number): number {
  let start = at;
  out[--start] = arc & 0x7f;
  for (let rest = (arc / 128) | 0; rest > 0; rest >>= 7) out[--start] = rest | 0x80;
  return start;
}

function notEncodable(oid: Oid): EncodeError {
  return new EncodeError(
    `the OID "${formatOid(oid)}" cannot be sent: it must start with 0.0 to 0.39, 1.0 to 1.39, or 2, and have at most ${MAX_OID_LENGTH} arcs of 32 bits`,
  );
}
