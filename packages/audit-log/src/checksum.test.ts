import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { checksum } from "./checksum.js";

it("agrees with zlib at any length and offset", () => {
  const property = fc.property(
    fc.uint8Array({ minLength: 3, maxLength: 800, size: "max" }),
    fc.nat(3),
    (bytes, start) => {
      expect(checksum(new DataView(bytes.buffer), start, bytes.length)).toBe(crc32(bytes.subarray(start)));
    },
  );
  fc.assert(property, { seed: 1 });
});
