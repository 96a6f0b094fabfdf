import { isAscii, isUtf8 } from "node:buffer";
import { decodeEastAsian, guessEastAsian, type EastAsianEncoding } from "./east-asian.js";

export interface DecodedText {
  readonly text: string;
  /** Set when nothing in the bytes proves the encoding. */
  readonly guessed?: EastAsianEncoding | "Latin-1";
}

// Windows-1252 gives these to 0x80–0x9F, where Latin-1 has controls. Some Node releases' own table lacks them.
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and failing those guesses. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const buffer = asBuffer(bytes);
  const wide = decodeWide(buffer);
  if (wide !== undefined) return { text: wide.startsWith("\ufeff") ? wide.slice(1) : wide };
  const body = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf ? buffer.subarray(3) : buffer;
  if (isAscii(body)) return { text: body.toString("latin1") };
  if (isUtf8(body)) return { text: body.toString("utf8") };
  const octets = body.toString("latin1");
  const guessed = guessEastAsian(octets);
  if (guessed) return { text: decodeEastAsian(octets, guessed), guessed };
  return { text: octets.replace(/[\x80-\xff]+/g, decodeRun), guessed: "Latin-1" };
}

/** A view of the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function decodeWide(buffer: Buffer): string | undefined {
  const opening = buffer.toString("latin1", 0, 4).replace(/[^\0\xfe\xff]/g, "a");
  if (opening === "\xff\xfe\0\0" || opening === "a\0\0\0") return decodeUtf32(buffer, true);
  if (opening === "\0\0\xfe\xff" || opening === "\0\0\0a") return decodeUtf32(buffer, false);
  if (opening.startsWith("\xff\xfe") || opening === "a\0a\0") return buffer.toString("utf16le");
  if (opening.startsWith("\xfe\xff") || opening === "\0a\0a")
    return new TextDecoder("utf-16be").decode(buffer);
  return undefined;
}

function decodeUtf32(buffer: Buffer, littleEndian: boolean): string {
  return Array.from({ length: buffer.length >> 2 }, (_, i) => {
    const code = littleEndian ? buffer.readUInt32LE(4 * i) : buffer.readUInt32BE(4 * i);
    return code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
  }).join("");
}

/** Files are pasted together from others, so UTF-8 and Latin-1 can meet in one. */
function decodeRun(run: string): string {
  const bytes = Buffer.from(run, "latin1");
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return run.replace(/[\x80-\x9f]/g, (octet) => WINDOWS_EXTRAS.charAt(octet.charCodeAt(0) - 0x80));
}
