import { crc32 as zlibCrc32 } from "node:zlib";
import { compareOids, formatHex, MAX_ARC } from "@mibkit/oid";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  crc32,
  decodeChanges,
  decodeStoredValue,
  encodeChanges,
  encodeKey,
  encodeStoredValue,
  StoreError,
} from "./index.js";

const arc = fc.oneof(fc.nat(300), fc.nat(70_000), fc.integer({ min: 0, max: MAX_ARC }));
const key = fc.array(arc, { maxLength: 4 });
const typed = (types, value) =>
  fc.tuple(fc.constantFrom(...types), value).map(([type, value]) => ({ type, value }));
const value = fc.oneof(
  typed(["INTEGER"], fc.integer()),
  typed(["Counter32", "Gauge32", "TimeTicks"], arc),
  typed(["Counter64"], fc.bigInt(0n, 2n ** 64n - 1n)),
  typed(["OCTET STRING", "Opaque"], fc.uint8Array({ maxLength: 600, size: "max" })),
  typed(
    ["OBJECT IDENTIFIER"],
    key.map((arcs) => [1, 3, ...arcs]),
  ),
  typed(["IpAddress"], fc.ipV4()),
  fc.constant({ type: "NULL" }),
);

it("sorts keys by their octets as by their arcs", () => {
  const agree = (a, b) => Buffer.compare(encodeKey(a), encodeKey(b)) === Math.sign(compareOids(a, b));
  fc.assert(fc.property(key, key, agree), { seed: 1, numRuns: 2000 });
});

it("reads back any changes", () => {
  const changes = fc.array(fc.record({ oid: key, value: fc.option(value, { nil: undefined }) }));
  const roundTrip = (list) => void expect(decodeChanges(encodeChanges(list))).toEqual(list);
  fc.assert(fc.property(changes, roundTrip), { seed: 1 });
});

it("writes the documented octets", () => {
  expect(formatHex(encodeKey([1, 251, 252, 256, MAX_ARC]), " ")).toBe("01 fb fc fc fd 01 00 ff ff ff ff ff");
  expect(formatHex(encodeStoredValue({ type: "INTEGER", value: -2 }), " ")).toBe("02 ff ff ff ff fe");
});

it.each([
  [[]],
  [[0x99]],
  [[0x02]],
  [[0x02, 1, 2]],
  [[0x02, 0xfd, 1]],
  [[0x46, 1]],
  [[0x40, 1, 2, 3]],
  [[0x06]],
  [[5, 0]],
])("refuses %j as a value", (octets) =>
  expect(() => decodeStoredValue(Uint8Array.from(octets))).toThrow(StoreError),
);

it("computes zlib's CRC-32, also in parts", () => {
  const agree = (a, b) => crc32(b, crc32(a)) === zlibCrc32(Buffer.concat([a, b]));
  fc.assert(fc.property(fc.uint8Array(), fc.uint8Array(), agree), { seed: 1 });
});
