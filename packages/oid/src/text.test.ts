import { expect, it } from "vitest";
import { equalBytes, escapeControls, formatHex, tryParseHex } from "./text.js";

it("escapes what could end a line or steer a terminal, and nothing else", () => {
  expect(escapeControls("a\n\x1b[2J\x9b\u202eé")).toBe("a\\x0a\\x1b[2J\\x9b\\u202eé");
});

it("writes hex, and reads it as people write it", () => {
  const bytes = Uint8Array.of(0, 0xab, 0x10);
  expect(formatHex(bytes, ":")).toBe("00:ab:10");
  for (const text of ["00ab10", "0x00AB10", "00:ab:10", " 00 AB 10\n"])
    expect(tryParseHex(text)).toEqual(bytes);
  for (const text of ["0", "0g", "-1"]) expect(tryParseHex(text)).toBeUndefined();
});

it("compares octets", () => {
  const others = [Uint8Array.of(1, 2), Uint8Array.of(1), Uint8Array.of(1, 3)];
  expect(others.map((other) => equalBytes(Uint8Array.of(1, 2), other))).toEqual([true, false, false]);
});
