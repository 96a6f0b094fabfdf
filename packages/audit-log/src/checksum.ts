import { crc32 } from "node:zlib";

/** Up to here, a loop is faster than a call into zlib. */
const SHORT = 384;
const POLYNOMIAL = 0xedb8_8320;

/** Four tables of 256: what a byte adds when 0, 1, 2 or 3 more follow it in the same step. */
const TABLES = new Int32Array(4 * 256);
for (let i = 0; i < TABLES.length; i++) {
  let crc = i < 256 ? i : TABLES[i - 256]!;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ POLYNOMIAL : crc >>> 1;
  TABLES[i] = crc;
}

/** zlib's CRC-32 of the bytes from `start` up to `end`. */
export function checksum(view: DataView, start: number, end: number): number {
  if (end - start > SHORT) return crc32(new Uint8Array(view.buffer, view.byteOffset + start, end - start));
  let crc = -1;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      TABLES[768 + (crc & 0xff)]! ^
      TABLES[512 + ((crc >>> 8) & 0xff)]! ^
      TABLES[256 + ((crc >>> 16) & 0xff)]! ^
      TABLES[crc >>> 24]!;
  }
  for (; at < end; at++) crc = TABLES[(crc ^ view.getUint8(at)) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
