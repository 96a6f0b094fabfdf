import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compareOids, equalOids, formatOid, hasEncodableRoot, isOid, isWithin, MAX_ARC } from "./oid.js";
import { parseOid, subtreeEnd, tryParseOid } from "./oid.js";
import { isInRange, narrowRange, seekOid, subtreeRange } from "./range.js";

const oids = fc.array(fc.constantFrom(0, 1, 2, 10, MAX_ARC - 1, MAX_ARC), { minLength: 1, maxLength: 4 });
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 2000 });

describe("OID order", () => {
  it("is that of the arcs as fixed-width text", () => {
    const padded = (oid) => oid.map((arc) => String(arc).padStart(10, "0")).join("");
    holds(
      fc.property(oids, oids, (a, b) => {
        expect(Math.sign(compareOids(a, b))).toBe(padded(a) < padded(b) ? -1 : padded(a) > padded(b) ? 1 : 0);
        expect(equalOids(a, b)).toBe(padded(a) === padded(b));
        expect(isWithin(a, b)).toBe(padded(a).startsWith(padded(b)));
      }),
    );
  });

  it("has a subtree's range hold exactly the subtree", () => {
    holds(
      fc.property(
        oids,
        oids,
        (oid, subtree) => isInRange(oid, subtreeRange(subtree)) === isWithin(oid, subtree),
      ),
    );
    expect(subtreeEnd([1, MAX_ARC])).toEqual([2]);
    expect(subtreeEnd([MAX_ARC])).toBeUndefined();
  });

  it("narrows a range to what both bounds allow", () => {
    const end = fc.option(oids, { nil: undefined });
    const ranges = fc.record({ from: oids, inclusive: fc.boolean(), before: end });
    holds(
      fc.property(ranges, oids, end, oids, (range, start, before, oid) => {
        const narrowed = narrowRange(range, start, before);
        const expected = isInRange(oid, range) && isInRange(oid, { from: start, inclusive: true, before });
        return (narrowed !== undefined && isInRange(oid, narrowed)) === expected;
      }),
    );
  });

  it("seeks the first item at or after an OID", () => {
    const sorted = [[1], [1, 2], [1, 10]];
    expect(seekOid(sorted, (oid) => oid, [1, 2], true)).toBe(1);
    expect(seekOid(sorted, (oid) => oid, [1, 2], false)).toBe(2);
    expect(seekOid(sorted, (oid) => oid, [2], true)).toBe(3);
  });
});

describe("OID text", () => {
  it("reads back what it writes, with or without a leading dot", () => {
    holds(
      fc.property(oids, fc.constantFrom("", "."), (oid, dot) =>
        equalOids(parseOid(dot + formatOid(oid)), oid),
      ),
    );
  });

  it.each(["", ".", "1..2", "1.2.", "1.-2", "1.2e3", "1. 2", "1.4294967296", "iso.3"])(
    "refuses %j",
    (text) => {
      expect(tryParseOid(text)).toBeUndefined();
      expect(() => parseOid(text)).toThrow(/is not an OID/);
    },
  );

  it("takes 128 arcs and refuses 129", () => {
    expect(tryParseOid(Array(128).fill(1).join("."))).toHaveLength(128);
    expect(tryParseOid(Array(129).fill(1).join("."))).toBeUndefined();
  });
});

it("tells OIDs from other arrays, and those that BER can carry from the rest", () => {
  expect([[1, 3], [], [1.5], [-1], ["1"], "1.3"].map(isOid)).toEqual([
    true,
    false,
    false,
    false,
    false,
    false,
  ]);
  expect(
    [
      [2, 46],
      [1, 39],
      [1, 40],
      [3, 1],
    ].map(hasEncodableRoot),
  ).toEqual([true, true, false, false]);
});
