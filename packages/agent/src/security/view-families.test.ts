import { MibRegistry } from "@mibkit/mib";
import { compareOids, MAX_ARC } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { withStandardNames } from "../standard-names.js";
import { toFamilies } from "./subtrees.js";
import { compileView, familyMatcher } from "./view-families.js";

const resolve = withStandardNames(new MibRegistry([]));
const viewOf = (options) => compileView(toFamilies(options, resolve));

/** RFC 3415 §2.4 and the description of vacmViewTreeFamilyTable, word for word. */
function byTheRfc(families, oid) {
  const isWild = (mask, i) => i < mask.length * 8 && mask[i >> 3].toString(2).padStart(8, "0")[i % 8] === "0";
  const holding = families.filter(
    ({ subtree, mask }) =>
      oid.length >= subtree.length && subtree.every((arc, i) => isWild(mask, i) || arc === oid[i]),
  );
  const longest = holding.filter(({ subtree }) =>
    holding.every((other) => other.subtree.length <= subtree.length),
  );
  return longest.sort((a, b) => compareOids(a.subtree, b.subtree)).at(-1)?.included;
}

const ARCS = [0, 1, MAX_ARC];
const below = (oid) => [oid, ...(oid.length < 4 ? ARCS.flatMap((arc) => below([...oid, arc])) : [])];
const ALL_OIDS = below([]).slice(1);
const anyFamilies = fc.uniqueArray(
  fc.record({
    subtree: fc.array(fc.constantFrom(...ARCS), { maxLength: 4 }),
    mask: fc.uint8Array({ maxLength: 1 }),
    included: fc.boolean(),
  }),
  { selector: ({ subtree }) => subtree.join(), maxLength: 6 },
);

describe("a view", () => {
  it("decides as the RFC does, for any families", () => {
    const property = fc.property(anyFamilies, (families) => {
      const [view, match] = [compileView(families), familyMatcher(families)];
      return ALL_OIDS.every((oid) => {
        const expected = byTheRfc(families, oid);
        return match(oid) === expected && view.includes(oid) === (expected ?? false);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("gives spans that skip nothing visible, and are whole only where all is visible", () => {
    const property = fc.property(anyFamilies, fc.constantFrom(...ALL_OIDS), (families, from) => {
      const span = compileView(families).span(from);
      if (span?.before && compareOids(span.before, from) <= 0) return false;
      return ALL_OIDS.filter((oid) => compareOids(oid, from) >= 0).every((oid) => {
        if (!span || compareOids(oid, span.start) < 0) return !byTheRfc(families, oid);
        return (
          !span.whole ||
          (span.before && compareOids(oid, span.before) >= 0) ||
          byTheRfc(families, oid) === true
        );
      });
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("passes over a hidden subtree in one step", () => {
    const view = viewOf({ include: ["1.3"], exclude: ["1.3.6"] });
    expect(view.span([1, 3, 6, 1])).toMatchObject({ start: [1, 3, 7], before: [1, 4], whole: true });
    expect(view.span([1, 4])).toBeUndefined();
  });

  it("jumps to the next column's row under a mask", () => {
    expect(viewOf({ include: ["ifEntry.*.3"] }).span(resolve("ifEntry.2.4")).start).toEqual(
      resolve("ifEntry.3.3"),
    );
  });

  it.each([
    [{ include: ["ifTable"], exclude: ["ifEntry.*.3"] }, "ifEntry.2.4"],
    [{ include: ["ifEntry.*"], exclude: ["ifEntry.*.3"] }, "ifEntry.2.4"],
    [{ include: ["ifTable", "ifEntry.*.3.90"], exclude: ["ifEntry.*.3"] }, "ifEntry.2.3.90"],
  ])("jumps past all that an excluding mask hides at one place, in %j", (options, start) => {
    expect(viewOf(options).span(resolve("ifEntry.2.3.1")).start).toEqual(resolve(start));
  });

  it.each(["ifEntry.*.3", ".1.3.6.1.2.1.2.2.1.*.3", { subtree: "ifEntry.0.3", mask: "ff.bf" }])(
    "reads the family %j",
    (subtree) => {
      expect(toFamilies({ include: [subtree] }, resolve)).toEqual([
        { subtree: resolve("ifEntry.0.3"), mask: Uint8Array.of(0xff, 0xbf), included: true },
      ]);
    },
  );
});
