import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SEEDED, value } from "../test/arbitraries.js";
import { bytes, element, hex } from "../test/ber.js";
import { decodeValue, EncodeError, encodeValue } from "./index.js";

const OID = "OBJECT IDENTIFIER";

describe("values in their minimal form", () => {
  it.each([
    ["020100", "INTEGER", 0],
    ["02017f", "INTEGER", 127],
    ["02020080", "INTEGER", 128],
    ["020180", "INTEGER", -128],
    ["0202ff7f", "INTEGER", -129],
    ["02047fffffff", "INTEGER", 2 ** 31 - 1],
    ["020480000000", "INTEGER", -(2 ** 31)],
    ["41050080000000", "Counter32", 2 ** 31],
    ["420500ffffffff", "Gauge32", 2 ** 32 - 1],
    ["430200ff", "TimeTicks", 255],
    ["460100", "Counter64", 0n],
    ["460720000000000001", "Counter64", 2n ** 53n + 1n],
    ["460900ffffffffffffffff", "Counter64", 2n ** 64n - 1n],
    ["4004c0000201", "IpAddress", "192.0.2.1"],
    ["060100", OID, [0, 0]],
    ["06017e", OID, [2, 46]],
    ["0603883703", OID, [2, 999, 3]],
    ["06062b8fffffff7f", OID, [1, 3, 2 ** 32 - 1]],
    ["0605908080804f", OID, [2, 2 ** 32 - 1]],
    ["0400", "OCTET STRING", new Uint8Array()],
    ["44079f78043fc00000", "Opaque", bytes("9f78043fc00000")],
  ])("reads and writes %s as %s", (encoded, type, value) => {
    expect(decodeValue(bytes(encoded))).toEqual({ type, value });
    expect(hex(encodeValue({ type, value }))).toBe(encoded);
  });

  it.each([
    [127, "047f"],
    [128, "048180"],
    [256, "04820100"],
    [65_536, "0483010000"],
  ])("gives %i octets the shortest length", (length, header) => {
    const value = new Uint8Array(length).fill(7);
    expect(hex(encodeValue({ type: "OCTET STRING", value }))).toBe(header + hex(value));
  });

  it("reads back whatever it writes", () => {
    fc.assert(
      fc.property(value, (sent) => void expect(decodeValue(encodeValue(sent))).toEqual(sent)),
      SEEDED,
    );
  });
});

describe("values as sloppy devices write them", () => {
  it.each([
    ["a long-form length", "02 84 00000001 05", "020105"],
    ["a padded integer", "02 0a 00000000000000000005", "020105"],
    ["a padded negative integer", "02 0a fffffffffffffffffffe", "0201fe"],
    ["a Counter32 without its leading zero", "41 04 ffffffff", "410500ffffffff"],
    ["a Counter64 without its leading zero", "46 08 8000000000000000", "4609008000000000000000"],
    ["a padded Counter64", "46 0b 0000000000000000000001", "460101"],
    ["a padded arc", "06 04 2b808006", "06022b06"],
  ])("accepts %s, and sends it minimal", (_, received, sent) => {
    expect(hex(encodeValue(decodeValue(bytes(received))))).toBe(sent);
  });

  it.each([
    ["0200", "empty INTEGER"],
    ["0600", "empty OBJECT IDENTIFIER"],
    ["4600", "empty Counter64"],
    ["02050080000000", "INTEGER out of range"],
    ["0205ff7fffffff", "INTEGER out of range"],
    ["41050100000000", "Counter32 out of range"],
    ["4609010000000000000000", "Counter64 out of range"],
    ["06062b9080808000", "malformed OBJECT IDENTIFIER"],
    ["06022b86", "malformed OBJECT IDENTIFIER"],
    ["4003c00002", "IpAddress of length 3"],
    ["050100", "NULL of length 1"],
    ["470105", "unknown type 0x47"],
  ])("marks %s as unreadable, and writes it back as it came", (encoded, reason) => {
    const value = decodeValue(bytes(encoded));
    expect(value).toMatchObject({ type: "unreadable", reason });
    expect(hex(encodeValue(value))).toBe(encoded);
  });

  it("takes an OID of 128 arcs, and none of 129", () => {
    expect(decodeValue(bytes(element("06", "2b", "01".repeat(126)))).value).toHaveLength(128);
    expect(decodeValue(bytes(element("06", "2b", "01".repeat(127)))).type).toBe("unreadable");
  });

  it.each(["", "04", "0405 01", "020105 00"])("marks %j, which is not one whole element", (encoded) => {
    expect(decodeValue(bytes(encoded)).type).toBe("unreadable");
  });
});

it.each([3, 100])("shares no memory with an input of %i octets", (length) => {
  const input = Buffer.from(encodeValue({ type: "OCTET STRING", value: new Uint8Array(length).fill(1) }));
  const { value } = decodeValue(input);
  input.fill(0);
  expect(value).toStrictEqual(new Uint8Array(length).fill(1));
});

it.each([
  ["INTEGER", 2 ** 31],
  ["INTEGER", -(2 ** 31) - 1],
  ["INTEGER", 1.5],
  ["Gauge32", NaN],
  ["Counter32", -1],
  ["TimeTicks", 2 ** 32],
  ["Counter64", -1n],
  ["Counter64", 2n ** 64n],
  ["IpAddress", "192.0.2"],
  ["IpAddress", "192.0.2.256"],
  ["IpAddress", "192..2.1"],
  ["IpAddress", "::1"],
  [OID, []],
  [OID, [3, 1]],
  [OID, [1, 40]],
  [OID, [1, 3, -1]],
  [OID, [1, 3, 2 ** 32]],
  [OID, [1, 3, ...Array(127).fill(1)]],
  ["REAL", 1],
])("refuses to send a %s of %s", (type, value) => {
  expect(() => encodeValue({ type, value })).toThrow(EncodeError);
});
