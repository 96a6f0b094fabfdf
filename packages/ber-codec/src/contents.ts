// Readers of an element's contents, `bytes[start..end)`. Each gives undefined for what breaks the rules.
import { allocateArcs, MAX_ARC, MAX_OID_LENGTH, type Oid } from "@mibkit/oid";

/** V8 keeps typed arrays up to this size inside its heap, where making and filling one is cheapest. */
const SMALL_BYTES = 64;

const wide = new DataView(new ArrayBuffer(8));

/** Two's complement. It is exact within 2^53, and callers refuse far less. */
export function readSigned(bytes: Uint8Array, start: number, end: number): number | undefined {
  if (start === end) return undefined;
  let value = (bytes[start]! << 24) >> 24;
  for (let at = start + 1; at < end; at++) value = value * 256 + bytes[at]!;
  return value;
}

/** The top bit is no sign here, because many devices leave out the leading zero. */
export function readUnsigned32(bytes: Uint8Array, start: number, end: number): number | undefined {
  if (!fitsUnsigned(bytes, start, end, 4)) return undefined;
  let value = 0;
  for (let at = start; at < end; at++) value = (value << 8) | bytes[at]!;
  return value >>> 0;
}

export function readUnsigned64(bytes: Uint8Array, start: number, end: number): bigint | undefined {
  if (!fitsUnsigned(bytes, start, end, 8)) return undefined;
  let high = 0;
  let low = 0;
  for (let at = start; at < end; at++) {
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | bytes[at]!;
  }
  wide.setInt32(0, high);
  wide.setInt32(4, low);
  return wide.getBigUint64(0);
}

function fitsUnsigned(bytes: Uint8Array, start: number, end: number, width: number): boolean {
  for (let at = start; at < end - width; at++) {
    if (bytes[at] !== 0) return false;
  }
  return start < end;
}

/** X.690 §8.19: seven bits an octet, and the first number holds two arcs. */
export function readOid(bytes: Uint8Array, start: number, end: number): Oid | undefined {
  if (start === end || bytes[end - 1]! >= 0x80) return undefined;
  let count = 1;
  for (let at = start; at < end; at++) if (bytes[at]! < 0x80) count++;
  if (count > MAX_OID_LENGTH) return undefined;

  const arcs = allocateArcs(count);
  for (let at = start, i = 1; at < end; i++) {
    let octet = bytes[at++]!;
    let arc = octet & 0x7f;
    while (octet >= 0x80) {
      octet = bytes[at++]!;
      arc = arc * 128 + (octet & 0x7f);
    }
    if (i === 1) {
      arcs[0] = arc < 40 ? 0 : arc < 80 ? 1 : 2;
      arc -= 40 * arcs[0];
    }
    if (arc > MAX_ARC) return undefined;
    arcs[i] = arc >>> 0;
  }
  return arcs;
}

export function readIpAddress(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start !== 4) return undefined;
  return `${bytes[start]!}.${bytes[start + 1]!}.${bytes[start + 2]!}.${bytes[start + 3]!}`;
}

/** A plain Uint8Array of its own, also when `bytes` is a Buffer. */
export function copyBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const copy = new Uint8Array(end - start);
  if (end - start > SMALL_BYTES) copy.set(bytes.subarray(start, end));
  else for (let at = start; at < end; at++) copy[at - start] = bytes[at]!;
  return copy;
}
