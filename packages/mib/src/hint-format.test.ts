import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ascii, bytes } from "../test/samples.js";
import { formatInteger, formatOctets, parseInteger, parseOctets } from "./index.js";

const DATE = "2d-1d-1d,1d:1d:1d.1d,1a1d:1d";
const IPV6 = "2x:2x:2x:2x:2x:2x:2x:2x";
const LOOPBACK = bytes(...Array(15).fill(0), 1);

describe("hints of OCTET STRINGs", () => {
  it.each([
    ["255a", ascii("Hello World."), "Hello World."],
    ["255t", ascii("Grüße 世界"), "Grüße 世界"],
    ["1x:", ascii("Hello!"), "48:65:6c:6c:6f:21"],
    ["1x:", bytes(), ""],
    [DATE, bytes(7, 200, 5, 26, 13, 30, 15, 0, 45, 4, 0), "1992-5-26,13:30:15.0,-4:0"],
    [DATE, bytes(7, 200, 5, 26, 13, 30, 15, 0), "1992-5-26,13:30:15.0"],
    ["1d.1d.1d.1d/2d", bytes(10, 0, 0, 1, 4, 0), "10.0.0.1/1024"],
    ["*1x:/1x:", bytes(2, 0xaa, 0xbb, 0xcc, 0xdd, 0xee), "aa:bb/cc:dd:ee"],
    ["*1x:/1x:", bytes(0, 0xcc), "/cc"],
    ["*1x:/1x:", bytes(1, 0xaa), "aa"],
    ["*1d.;", bytes(2, 1, 2, 1, 3), "1.2;3"],
    ["1o ", bytes(8, 255), "10 377"],
    ["8d", bytes(255, 255, 255, 255, 255, 255, 255, 255), "18446744073709551615"],
    ["32x", bytes(0, 1, 2), "000102"],
    ["2a-", ascii("abcde"), "ab-cd-e"],
    [`0a[${IPV6}]0a:2d`, bytes(...LOOPBACK, 0, 161), "[0000:0000:0000:0000:0000:0000:0000:0001]:161"],
  ])("shows and reads by %s", (hint, octets, text) => {
    expect(formatOctets(hint, octets)).toBe(text);
    expect(parseOctets(hint, text)).toEqual(octets);
  });

  it("leaves out leading zeros on request, and reads them either way", () => {
    expect(formatOctets("1x:", bytes(0, 12, 171), { padHex: false })).toBe("0:c:ab");
    expect(parseOctets("1x:", "0:C:ab")).toEqual(bytes(0, 12, 171));
  });

  it("reads IPv6 addresses that are shortened with ::", () => {
    expect(parseOctets(IPV6, "::1")).toEqual(LOOPBACK);
    expect(parseOctets(`0a[${IPV6}]0a:2d`, "[::1]:161")).toEqual(bytes(...LOOPBACK, 0, 161));
    expect(parseOctets(IPV6, "1::2::3")).toBeUndefined();
  });

  it("drops a cut UTF-8 character, and takes other text as Latin-1", () => {
    expect(formatOctets("255t", ascii("a世").subarray(0, 3))).toBe("a");
    expect(formatOctets("255a", bytes(0x63, 0xe9))).toBe("cé");
  });

  it.each(["", "d", "1q", "1x::", "0a", "x1"])("has no result for the malformed hint %j", (hint) => {
    expect(formatOctets(hint, bytes(1))).toBeUndefined();
    expect(parseOctets(hint, "1")).toBeUndefined();
  });

  it.each([
    ["1d.", "256.1"],
    ["1x:", "aa-bb"],
    ["1x:", "aa::bb"],
    ["1o", "8"],
    ["99999999999d", "1"],
  ])("refuses for %s the text %s", (hint, text) => {
    expect(parseOctets(hint, text)).toBeUndefined();
  });

  it("reads up to 65,535 octets and no more", () => {
    expect(parseOctets("1d.", "1.".repeat(65535))).toHaveLength(65535);
    expect(parseOctets("1d.", "1.".repeat(65536))).toBeUndefined();
  });

  it("reads back whatever it shows by numeric hints", () => {
    const field = fc.tuple(
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom("x", "d", "o"),
      fc.constantFrom(":", ".", "-", " "),
    );
    const property = fc.property(
      fc.array(field, { minLength: 1, maxLength: 5 }),
      fc.uint8Array({ minLength: 45, maxLength: 45 }),
      (fields, pool) => {
        const hint = fields.flat().join("");
        const octets = pool.slice(
          0,
          fields.reduce((sum, [length]) => sum + length, 0),
        );
        expect(parseOctets(hint, formatOctets(hint, octets)!)).toEqual(octets);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it("ends without an exception for any hint and any input", () => {
    const hint = fc.string({ unit: fc.constantFrom(..."*0012xdoat:/") });
    const property = fc.property(
      hint,
      fc.uint8Array(),
      fc.string({ unit: fc.constantFrom(..."01af:/世") }),
      (hint, octets, text) => {
        const shown = formatOctets(hint, octets);
        const read = parseOctets(hint, text);
        if (shown === undefined) expect(read).toBeUndefined();
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});

describe("hints of integers", () => {
  it.each([
    ["d-2", 1234, "12.34"],
    ["d-3", -5, "-0.005"],
    ["d", 0, "0"],
    ["x", -255, "-ff"],
    ["o", 8, "10"],
    ["b", 5, "101"],
    ["d-1", 2n ** 64n - 1n, "1844674407370955161.5"],
  ])("shows and reads by %s", (hint, integer, text) => {
    expect(formatInteger(hint, integer)).toBe(text);
    expect(parseInteger(hint, text)).toBe(BigInt(integer));
  });

  it("fills in missing decimals, and never rounds", () => {
    expect(parseInteger("d-2", "12")).toBe(1200n);
    expect(parseInteger("d-2", "12.345")).toBeUndefined();
  });

  it("refuses digits of another base, and hints for strings", () => {
    expect(parseInteger("b", "2")).toBeUndefined();
    expect(parseInteger("d", "1e3")).toBeUndefined();
    expect(formatInteger("1x:", 1)).toBeUndefined();
  });
});
