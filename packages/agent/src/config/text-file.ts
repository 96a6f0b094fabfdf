import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { reasonOf } from "../files.js";
import { ConfigError } from "./config.js";

export const MAX_FILE_BYTES = 4 * 2 ** 20;

export interface TextFile {
  /** With LF line ends, and without a byte-order mark. */
  readonly text: string;
  /** The first line that is not UTF-8, if the file had to be read as Windows-1252. */
  readonly legacyLine?: number | undefined;
}

/** Reads UTF-8 or UTF-16 with any line ends. */
export function readTextFile(path: string): TextFile {
  const bytes = readBounded(path);
  const encoding = wideEncodingOf(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const decode = (label: string): string => new TextDecoder(label).decode(bytes).replace(/\r\n?/g, "\n");
  const text = decode(encoding);
  if (text.includes("\0")) throw new ConfigError(`${path} is not a text file in UTF-8 or UTF-16`);
  if (encoding !== "windows-1252") return { text };
  return {
    text,
    legacyLine:
      decode("utf-8")
        .split("\n")
        .findIndex((line) => line.includes("\ufffd")) + 1,
  };
}

/** A pipe or a device has no size to ask for beforehand. */
function readBounded(path: string): Buffer {
  const bytes = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let read = -1; read !== 0 && length < bytes.length; length += read) {
      read = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
  } catch (cause) {
    throw new ConfigError(`cannot read ${path}: ${reasonOf(cause)}`, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (length > MAX_FILE_BYTES) throw new ConfigError(`${path} is larger than ${MAX_FILE_BYTES >> 20} MiB`);
  return bytes.subarray(0, length);
}

/** By the byte-order mark, or by the zero that goes with a first character of ASCII. */
function wideEncodingOf([first, second]: Buffer): string | undefined {
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : undefined;
}
