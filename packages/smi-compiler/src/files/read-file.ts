import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import type { DiagnosticCode } from "@mibkit/smi-resolver";

/** More than ten times the largest of some 3,000 real modules. */
export const MAX_FILE_SIZE = 32 * 1024 * 1024;

/** Why a file gives no module. */
export interface FileProblem {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly fix?: string;
}

const UNPACK = "unpack it, and give the files that it holds";
const SAVE_AS_TEXT = "save the module as plain text";

const BINARY_FORMATS: readonly (readonly [signature: string, what: string, fix?: string])[] = [
  ["PK\x03\x04", "a zip archive", UNPACK],
  ["PK\x05\x06", "a zip archive", UNPACK],
  ["\x1f\x8b", "a gzip archive", UNPACK],
  ["\xfd7zXZ", "an xz archive", UNPACK],
  ["BZh9", "a bzip2 archive", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["Rar!\x1a", "a RAR archive", UNPACK],
  ["%PDF-", "a PDF document", SAVE_AS_TEXT],
  ["{\\rtf", "an RTF document", SAVE_AS_TEXT],
  ["\xd0\xcf\x11\xe0", "an Office document", SAVE_AS_TEXT],
  ["\x7fELF", "a program"],
];

/** Most files are read into this. A buffer for each would count as outside memory, and set off full collections. */
let sharedBuffer: Buffer | undefined;
const SHARED_BUFFER_SIZE = 4 * 1024 * 1024;

/**
 * Reads a file, or a pipe, unless it is past the size limit or in a known binary format. The bytes are
 * valid until the next call.
 */
export function readMibFile(file: string): Uint8Array | FileProblem {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const { size } = fstatSync(descriptor);
    const bytes = readUpTo(descriptor, size > MAX_FILE_SIZE ? 512 : MAX_FILE_SIZE + 1);
    return refuse(bytes, Math.max(size, bytes.length)) ?? bytes;
  } catch (error) {
    return unreadable(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** What rules out content of this size that opens with these bytes. */
export function refuse(opening: Uint8Array, size: number): FileProblem | undefined {
  const head = String.fromCharCode(...opening.subarray(0, 8));
  const format = BINARY_FORMATS.find(([signature]) => head.startsWith(signature));
  if (format) return notAMib(format[1], format[2]);
  if (String.fromCharCode(...opening.subarray(257, 263)) === "ustar\0")
    return notAMib("a tar archive", UNPACK);
  if (size <= MAX_FILE_SIZE) return undefined;
  return {
    code: "file-too-large",
    message: `the file is larger than the limit of ${MAX_FILE_SIZE / 2 ** 20} MiB`,
    fix: "if it holds many modules, split it",
  };
}

/** Says what a text without a module is instead. */
export function describeOtherText(text: string): FileProblem {
  if (!/\S/.test(text)) return notAMib("empty");
  if (isWebPage(text)) return notAMib("an HTML page", "download the raw file, not the page that shows it");
  if (text.slice(0, 4096).includes("\0")) return notAMib("binary data");
  return {
    code: "not-a-mib",
    message: 'the file is not a MIB: it has no "NAME DEFINITIONS ::= BEGIN"',
  };
}

export function isWebPage(text: string): boolean {
  return /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body)\b/i.test(text.slice(0, 1024));
}

export function unreadable(error: unknown): FileProblem {
  return { code: "file-unreadable", message: `cannot be read: ${reasonOf(error)}` };
}

/** A system error's meaning, without the call and the path that Node adds. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

function notAMib(what: string, fix?: string): FileProblem {
  return { code: "not-a-mib", message: `the file is not a MIB: it is ${what}`, ...(fix && { fix }) };
}

function readUpTo(descriptor: number, limit: number): Buffer {
  let buffer = (sharedBuffer ??= Buffer.allocUnsafeSlow(SHARED_BUFFER_SIZE));
  let length = 0;
  while (length < limit) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(limit, 2 * length));
    const count = readSync(descriptor, buffer, length, Math.min(limit, buffer.length) - length, null);
    if (count === 0) break;
    length += count;
  }
  return buffer.subarray(0, length);
}
