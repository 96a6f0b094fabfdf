import fc from "fast-check";
import { expect, it } from "vitest";
import { harmless } from "./octets.js";
import { written } from "./sink.js";
import { parseStyle } from "./style.js";

it("lets a lone CR and a form feed into a file, but not into a terminal", () => {
  expect(harmless("a\rb\f\r\n\t", parseStyle([], false))).toBe("a\rb\f\r\n\t");
  expect(harmless("a\rb\f\r\n\t", parseStyle([], true))).toBe("a\\x0db\\x0c\r\n\t");
});

it("keeps the letters of Latin-1 and of UTF-8, and escapes the controls of each", () => {
  const style = parseStyle([], true);
  expect(harmless("caf\xe9\x9b", style)).toBe("caf\xe9\\x9b");
  expect(harmless("\xc4\x9b\xc2\x9b", style)).toBe("\xc4\x9b\\x9b");
});

it("writes any 32-bit integer as String does", () => {
  const integers = fc.integer({ min: -(2 ** 31), max: 2 ** 32 - 1 });
  const property = fc.property(
    integers,
    (integer) => written((sink) => sink.integer(integer)) === String(integer),
  );
  fc.assert(property, { seed: 6, examples: [[0], [9], [10], [999_999_999], [1_000_000_000]] });
});
