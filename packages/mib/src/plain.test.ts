import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ascii, between, bytes, FLAGS, MAC, STATE, syntax, TEXT } from "../test/samples.js";
import {
  checkValue,
  decodeBits,
  encodeBits,
  formatValue,
  fromPlain,
  parseValue,
  toPlain,
  ValueError,
} from "./index.js";

const DISPLAY_V1 = syntax("OCTET STRING", { chain: [{ module: "RFC1213-MIB", name: "DisplayString" }] });
const PERCENT = syntax("Gauge32", { ranges: [...between(0, 100), ...between(255, 255)] });
const OCTETS = syntax("OCTET STRING");

describe("plain values", () => {
  it.each([
    [STATE, "failed", 2],
    [PERCENT, 255, 255],
    [syntax("INTEGER"), -(2 ** 31), -(2 ** 31)],
    [syntax("Counter64"), 2n ** 64n - 1n, 2n ** 64n - 1n],
    [TEXT, "né", ascii("né")],
    [DISPLAY_V1, "old", ascii("old")],
    [MAC, "00:00:5e:00:53:01", bytes(0, 0, 0x5e, 0, 0x53, 1)],
    [OCTETS, bytes(1, 2), bytes(1, 2)],
    [syntax("OCTET STRING", { displayHint: "d-2" }), bytes(1), bytes(1)],
    [FLAGS, ["red", "blue"], bytes(0x80, 0x40)],
    [FLAGS, [], bytes(0, 0)],
    [syntax("OBJECT IDENTIFIER"), [2, 46], [2, 46]],
    [syntax("IpAddress"), "192.0.2.1", "192.0.2.1"],
  ])("converts both ways (%#)", (type, plain, value) => {
    expect(fromPlain(type, plain)).toEqual({ type: type.wire, value });
    expect(toPlain(type, { type: type.wire, value } as never)).toEqual(plain);
  });

  it.each([
    [STATE, 2, 2],
    [syntax("Counter64"), 7, 7n],
    [TEXT, bytes(0xff), bytes(0xff)],
    [OCTETS, "ab", ascii("ab")],
    [FLAGS, [2, "red"], bytes(0xa0, 0)],
    [syntax("OBJECT IDENTIFIER"), ".1.3.6", [1, 3, 6]],
    [syntax("IpAddress"), bytes(192, 0, 2, 1), "192.0.2.1"],
  ])("takes the wider input forms (%#)", (type, plain, value) => {
    expect(fromPlain(type, plain)).toEqual({ type: type.wire, value });
  });

  it.each([
    [STATE, "constructor", 'expected one of ok(1), failed(2), but got "constructor"'],
    [STATE, 3, "but got 3"],
    [PERCENT, 101, "an integer in 0..100 | 255"],
    [PERCENT, "5", 'but got "5"'],
    [PERCENT, 1.5, "but got 1.5"],
    [syntax("INTEGER"), 2 ** 31, "-2147483648..2147483647"],
    [syntax("Counter32"), undefined, "0..4294967295, but got undefined"],
    [syntax("Counter64"), 2 ** 53, "a bigint"],
    [TEXT, "ééééé", "a length of 0..8 octets, but got 10 octets"],
    [TEXT, null, "a string, but got null"],
    [MAC, "nope\u001b", 'in the format "1x:", but got "nope\\u001b"'],
    [OCTETS, new Uint8Array(65536), "0..65535 octets"],
    [FLAGS, ["pink"], "red(0), green(2), blue(9)"],
    [FLAGS, [1], "red(0), green(2), blue(9)"],
    [syntax("OBJECT IDENTIFIER"), [3, 1], "an OID"],
    [syntax("IpAddress"), "192.0.2.256", "an IPv4 address"],
  ])("says what it expected (%#)", (type, plain, message) => {
    expect(() => fromPlain(type, plain)).toThrow(ValueError);
    expect(() => fromPlain(type, plain)).toThrow(message);
  });

  it("keeps what a device sends against its MIB", () => {
    expect(toPlain(STATE, { type: "INTEGER", value: 9 })).toBe(9);
    expect(toPlain(STATE, { type: "Gauge32", value: 1 })).toBe(1);
    expect(toPlain(FLAGS, { type: "OCTET STRING", value: bytes(0xc0) })).toEqual(["red", 1]);
    expect(toPlain(TEXT, { type: "NULL" })).toBeNull();
  });

  it("decodes both numbers of a label that has two", () => {
    const twice = syntax("INTEGER", { enumeration: [1, 2].map((number) => ({ label: "up", number })) });
    expect([1, 2].map((value) => toPlain(twice, { type: "INTEGER", value }))).toEqual(["up", "up"]);
  });

  it("gives back any text", () => {
    const property = fc.property(fc.string({ unit: "binary", size: "medium" }), (text) => {
      expect(toPlain(DISPLAY_V1, fromPlain(DISPLAY_V1, text))).toBe(text);
    });
    fc.assert(property, { seed: 3 });
  });
});

describe("checkValue", () => {
  it.each([
    [STATE, { type: "Gauge32", value: 1 }, "wrongType"],
    [STATE, { type: "NULL" }, "wrongType"],
    [STATE, { type: "noSuchObject" }, "wrongType"],
    [STATE, { type: "unreadable", tag: 4 }, "wrongType"],
    [STATE, { type: "INTEGER", value: 3 }, "wrongValue"],
    [MAC, { type: "OCTET STRING", value: bytes(1) }, "wrongLength"],
    [OCTETS, { type: "OCTET STRING", value: new Uint8Array(65535) }, undefined],
    [FLAGS, { type: "OCTET STRING", value: bytes(0, 0x3f) }, undefined],
    [FLAGS, { type: "OCTET STRING", value: bytes(0, 0, 1) }, "wrongValue"],
    [
      syntax("Counter64", { ranges: between(0, 2n ** 63n) }),
      { type: "Counter64", value: 2n ** 63n + 1n },
      "wrongValue",
    ],
  ])("gives the error status of a SET (%#)", (type, value, status) => {
    expect(checkValue(type, value as never)).toBe(status);
  });
});

describe("BITS by number", () => {
  it("counts from the most significant bit of the first octet", () => {
    expect(encodeBits([0, 7, 8])).toEqual(bytes(0x81, 0x80));
    expect(decodeBits(bytes(0x81, 0x80))).toEqual([0, 7, 8]);
  });

  it("takes the last bit of the longest string, and none after it", () => {
    expect(encodeBits([524279])).toHaveLength(65535);
    expect(() => encodeBits([524280])).toThrow("bits from 0 to 524279");
  });
});

describe("values as people read and type them", () => {
  it.each([
    [STATE, "failed", 2],
    [syntax("INTEGER", { displayHint: "d-1" }), "-21.5", -215],
    [FLAGS, "red, green", bytes(0xa0, 0)],
    [OCTETS, "plain text", ascii("plain text")],
    [OCTETS, "0x00ff", bytes(0, 255)],
    [OCTETS, "0x30783030", ascii("0x00")],
    [TEXT, "0x00", ascii("0x00")],
    [syntax("OBJECT IDENTIFIER"), "1.3.6", [1, 3, 6]],
    [syntax("Counter64"), "18446744073709551615", 2n ** 64n - 1n],
  ])("shows and reads (%#)", (type, text, value) => {
    expect(formatValue(type, { type: type.wire, value } as never)).toBe(text);
    expect(parseValue(type, text)).toEqual({ type: type.wire, value });
  });

  it("shows the number in an Opaque", () => {
    expect(formatValue(undefined, { type: "Opaque", value: bytes(0x9f, 0x78, 4, 0x3f, 0xc0, 0, 0) })).toBe(
      "1.5",
    );
  });

  it("refuses what is no number", () => {
    expect(() => parseValue(PERCENT, "many")).toThrow('an integer in 0..100 | 255, but got "many"');
  });
});

it("reads a label that is a number as that label", () => {
  const named = [
    { label: "1", number: 0 },
    { label: "2", number: 1 },
  ];
  expect(parseValue(syntax("INTEGER", { enumeration: named }), "1")).toEqual({ type: "INTEGER", value: 0 });
  expect(parseValue(syntax("OCTET STRING", { bits: named }), "1")).toMatchObject({ value: bytes(0x80) });
});
