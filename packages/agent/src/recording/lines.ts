// A recorded string is octets, in whatever encoding the device used. So the file is read as octets too,
// held one to a character, and only UTF-16, which no device's text survives in, is turned into UTF-8.
import { createReadStream } from "node:fs";
import { RecordingError } from "./problems.js";

/** The longest value, 65,535 octets, takes a quarter of this with every octet escaped. */
export const MAX_LINE_LENGTH = 1 << 20;

const COMPRESSED = /^(?:\x1f\x8b|BZh\d|\xfd7zXZ|PK\x03\x04)/; // eslint-disable-line no-control-regex -- signatures

/** Calls back with each line. That of a CRLF file keeps its CR, which inside a value may be data. */
export async function readLines(
  path: string,
  maxBytes: number,
  onLine: (line: string, number: number) => void,
): Promise<void> {
  let rest = "";
  let number = 0;
  let lineEnd: string | undefined;
  const checkLength = (line: string): void => {
    if (line.length <= MAX_LINE_LENGTH) return;
    throw new RecordingError(path, number + 1, `the line is longer than ${MAX_LINE_LENGTH} bytes`);
  };

  for await (const octets of readOctets(path, maxBytes)) {
    const text = rest + octets;
    lineEnd ??= text.includes("\n") ? "\n" : /\r[^\r]/.test(text) ? "\r" : undefined;
    const lines = lineEnd ? text.split(lineEnd) : [text];
    rest = lines.pop()!;
    for (const line of lines) {
      checkLength(line);
      onLine(line, ++number);
    }
    checkLength(rest);
  }
  if (rest !== "") onLine(rest, number + 1);
}

async function* readOctets(path: string, maxBytes: number): AsyncGenerator<string> {
  let decode: ((chunk: Buffer) => string) | undefined;
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(path, maxBytes);
    if (decode) {
      yield decode(chunk);
    } else {
      decode = chooseDecoder(path, chunk.toString("latin1", 0, 6));
      yield decode(chunk).replace(/^\xef\xbb\xbf/, "");
    }
  }
}

export function tooLarge(path: string, maxBytes: number): RecordingError {
  return new RecordingError(path, undefined, `a recording can have at most ${maxBytes} bytes; split it`);
}

function chooseDecoder(path: string, opening: string): (chunk: Buffer) => string {
  if (COMPRESSED.test(opening))
    throw new RecordingError(path, undefined, "it is compressed; unpack it first");
  const shape = opening.slice(0, 4).replace(/[^\0\xfe\xff]/g, "a");
  if (["\xff\xfe\0\0", "\0\0\xfe\xff", "a\0\0\0", "\0\0\0a"].includes(shape)) {
    throw new RecordingError(path, undefined, "it is in UTF-32; save it as UTF-8");
  }
  const littleEndian = shape.startsWith("\xff\xfe") || shape === "a\0a\0";
  const bigEndian = shape.startsWith("\xfe\xff") || shape === "\0a\0a";
  if (!littleEndian && !bigEndian) return (chunk) => chunk.toString("latin1");
  const decoder = new TextDecoder(littleEndian ? "utf-16le" : "utf-16be");
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true })).toString("latin1");
}
