import { expect, it } from "vitest";
import { compile, node, object, SAMPLE, v1 } from "../test/compile.js";

it.each([
  [32, false],
  [33, true],
])("finds braces or parentheses %i deep too deep: %s", (depth, isTooDeep) => {
  const braces = `T ::= ${"CHOICE { a ".repeat(depth)}INTEGER${" }".repeat(depth)}`;
  const parentheses = `T ::= INTEGER ${"(".repeat(depth)}1${")".repeat(depth)}`;
  for (const body of [braces, parentheses]) {
    expect(compile(v1(body)).codes.includes("nesting-too-deep")).toBe(isTooDeep);
  }
});

it.each([
  [64, []],
  [65, ["nesting-too-deep"]],
])("gives an object that goes through %i named types the codes %j", (length, codes) => {
  const types = Array.from({ length }, (_, i) => `T${i} ::= ${i === 0 ? "INTEGER" : `T${i - 1}`}\n`);
  expect(compile(v1(types.join("") + object("a", `T${length - 1}`, "acme 1"))).codes).toEqual(codes);
});

it("suggests a name for 25 mistakes of a module, and still reports the next", () => {
  const body = Array.from(
    { length: 26 },
    (_, i) => node(`branch${i}`, `acme ${i}`) + node(`a${i}`, `brannch${i} 1`),
  );
  const { diagnostics } = compile(v1(body.join("")));
  expect([diagnostics.length, diagnostics.filter(({ fix }) => fix).length]).toEqual([26, 25]);
});

it.each([
  [64, []],
  [65, ["identifier-style"]],
])("gives a name of %i characters the codes %j", (length, codes) => {
  const text = SAMPLE.replace("compliance MODULE", `${"c".repeat(length)} MODULE`);
  expect(compile(text, { checks: "lint" }).codes).toEqual(codes);
});

const FAULTY_NAMES = `
  i OBJECT-TYPE SYNTAX Counter32 MAX-ACCESS not-accessible STATUS obsolete DESCRIPTION "" ::= { 1 3 9 1 }
  n OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS read-only STATUS obsolete DESCRIPTION "" ::= { 1 3 9 2 }
  g OBJECT-IDENTITY STATUS obsolete DESCRIPTION "" ::= { 1 3 9 3 }
END`;

it.each(
  [
    ...SAMPLE.matchAll(/\b(?:INDEX|OBJECTS|NOTIFICATIONS|MANDATORY-GROUPS|INCLUDES|CREATION-REQUIRES) +\{/g),
  ].map((list) => [list[0], list.index]),
)(
  "says little of each further time that a faulty name stands in the list at %s, offset %i",
  (opening, at) => {
    const diagnosticsWith = (names) => {
      const text = SAMPLE.slice(0, at) + opening + names + SAMPLE.slice(at + opening.length);
      return compile(text.replace(/END\s*$/, FAULTY_NAMES), { checks: "lint", conformance: true }).diagnostics
        .length;
    };
    for (const name of [" u,", " i,", " n,", " g,"])
      expect(diagnosticsWith(name.repeat(12)) - diagnosticsWith(name.repeat(2)), name).toBeLessThanOrEqual(
        10,
      );
  },
);
