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
