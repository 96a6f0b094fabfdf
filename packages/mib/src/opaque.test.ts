import { tryParseHex } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeOpaque, encodeOpaque } from "./index.js";

describe("numbers in an Opaque", () => {
  it.each([
    ["9f780442f60000", { type: "float", value: 123 }],
    ["9f78043dcccccd", { type: "float", value: 0.1 }],
    ["9f7908405ec00000000000", { type: "double", value: 123 }],
    ["9f7a01ff", { type: "int64", value: -1n }],
    ["9f7b0900ffffffffffffffff", { type: "uint64", value: 2n ** 64n - 1n }],
    ["9f76020080", { type: "counter64", value: 128n }],
  ] as const)("reads and writes %s", (hex, number) => {
    expect(decodeOpaque(tryParseHex(hex)!)).toEqual(number);
    expect(encodeOpaque(number)).toEqual(tryParseHex(hex));
  });

  it.each(["", "9f7804", "9f780100", "9f7b0901ffffffffffffffff", "04020102"])("finds none in %j", (hex) => {
    expect(decodeOpaque(tryParseHex(hex)!)).toBeUndefined();
  });

  it("keeps every 64-bit integer, and refuses larger ones", () => {
    const property = fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (value) => {
      expect(decodeOpaque(encodeOpaque({ type: "int64", value }))?.value).toBe(value);
    });
    fc.assert(property, { seed: 6 });
    expect(() => encodeOpaque({ type: "int64", value: 2n ** 63n })).toThrow("fits int64");
  });
});
