import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allDerivations } from "./derivations.js";
import grammar from "./grammar.generated.js";

const rulesByName = new Map();
for (const rule of grammar.ParserRules)
  rulesByName.set(rule.name, [...(rulesByName.get(rule.name) ?? []), rule]);

/** Expands a symbol by the given choices; when they run out, by each symbol's first rule, which ends. */
function expand(symbol, choices, used) {
  if (typeof symbol !== "string") return [symbol.literal ?? symbol.type];
  const rules = rulesByName.get(symbol);
  const rule = rules[(choices.pop() ?? 0) % rules.length];
  used.add(rule);
  return rule.symbols.flatMap((each) => expand(each, choices, used));
}

describe("the grammar", () => {
  it("derives each of its own sentences in exactly one way", () => {
    const used = new Set();
    const choices = fc.noBias(fc.array(fc.nat(9999), { minLength: 5, maxLength: 120, size: "max" }));
    fc.assert(
      fc.property(choices, (list) => {
        const kinds = expand(grammar.ParserStart, [...list], used);
        expect(allDerivations(kinds), kinds.join(" ")).toHaveLength(1);
      }),
      { seed: 1, numRuns: 3000 },
    );
    expect(grammar.ParserRules.filter((rule) => !used.has(rule))).toEqual([]);
  });

  it("has only left-recursive lists, on which Earley parsing is linear", () => {
    const rightRecursive = grammar.ParserRules.filter(({ name, symbols }) => symbols.at(-1) === name);
    expect(rightRecursive.map(({ name }) => name)).toEqual([]);
  });
});
