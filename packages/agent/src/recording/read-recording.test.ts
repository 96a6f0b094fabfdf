import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { linesOf, recordingOf, saved } from "../../test/recordings.js";
import { readRecording } from "./index.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

describe.each([
  [".snmprec", "1.3.1|4|Zürich\n1.3.2|2|5\n"],
  ["a walk", '.1.3.1 = STRING: "Zürich"\n.1.3.2 = INTEGER: 5\n'],
])("%s", (_, clean) => {
  it.each([
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["no last line end", clean.trimEnd()],
    ["a byte-order mark", `\ufeff${clean}`],
    ["Ctrl-Z", `${clean}\x1a`],
    ["UTF-16LE and a mark", utf16(`\ufeff${clean.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE", utf16(clean)],
    ["UTF-16BE", utf16(`\ufeff${clean}`).swap16()],
  ])("is the same with %s", async (_, content) => {
    expect(await linesOf(content)).toEqual(["1.3.1|4x|5ac3bc72696368", "1.3.2|2|5"]);
  });

  it("keeps the octets of a device that speaks Latin-1", async () => {
    expect((await linesOf(Buffer.from(clean, "latin1")))[0]).toBe("1.3.1|4x|5afc72696368");
  });
});

it("reads UTF-16 of many chunks", async () => {
  const lines = Array.from({ length: 8000 }, (_, i) => `1.3.${i}|2|${i}`);
  expect(await linesOf(utf16(lines.join("\r\n")))).toEqual(lines);
});

it.each([
  ["an empty file", "# nothing\n", "device: it holds no rows"],
  ["a compressed file", gzipSync("1.3|2|1"), "unpack it first"],
  ["UTF-32", Buffer.from("\xff\xfe\0\x001\0\0\0", "latin1"), "save it as UTF-8"],
  [
    "a file of another kind",
    "ACME-MIB DEFINITIONS ::= BEGIN",
    "device:1: expected OID|TAG|VALUE or the output",
  ],
])("refuses %s by name", async (_, content, reason) => {
  await expect(recordingOf(content)).rejects.toThrow(reason);
});

it("names a file that it cannot read", async () => {
  await expect(readRecording(`${saved("")}.gone`)).rejects.toThrow(
    "device.gone: cannot read it: no such file",
  );
});

it("takes a file of maxBytes, and none larger", async () => {
  expect((await recordingOf("1.3|2|1\n", { maxBytes: 8 })).size).toBe(1);
  await expect(recordingOf("1.3|2|10\n", { maxBytes: 8 })).rejects.toThrow("at most 8 bytes");
});

it("takes a line of 1 MiB, and none longer", async () => {
  const withComment = (length) => recordingOf(`1.3|2|1\n${"#".repeat(length)}\n`);
  expect((await withComment(2 ** 20)).size).toBe(1);
  await expect(withComment(2 ** 20 + 1)).rejects.toThrow("device:2: the line is longer than");
});
