import { parseCompiledModule, formatCompiledModule } from "@mibkit/mib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile, module, node, object, resolveText, SAMPLE } from "../test/compile.js";

const lint = (text) => resolveText(text, { checks: "lint" });
const WORDS = SAMPLE.split(/(\s+|[{}(),"])/).filter(Boolean);

describe("damaged input", () => {
  const oids = new Map(compile(SAMPLE).module.nodes.map(({ name, oid }) => [name, oid]));

  it("never gives a cut module a wrong OID, nor loses a definition without a diagnostic", () => {
    for (let length = 0; length < SAMPLE.length - 4; length += 13) {
      for (const { module, diagnostics } of lint(SAMPLE.slice(0, length))) {
        expect(module.nodes.filter(({ name, oid }) => `${oid}` !== `${oids.get(name)}`)).toEqual([]);
        expect(diagnostics.map(({ code }) => code)).toContain("missing-end");
      }
    }
  });

  it("resolves any mutation to a valid model, with diagnostics inside the text", () => {
    const junk = [
      "--",
      '"',
      "-1",
      "99999999999999999999",
      "'F'H",
      "::=",
      ".",
      "__proto__",
      "constructor",
      "MACRO",
      "MAX",
      "NULL",
      "\0",
    ];
    const edit = fc.tuple(
      fc.nat(WORDS.length - 1),
      fc.nat(6),
      fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...junk)),
    );
    fc.assert(
      fc.property(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 10 })), (edits) => {
        const words = [...WORDS];
        for (const [at, count, word] of edits) words.splice(at, count % 4, ` ${word} `);
        const text = words.join("");
        const lineCount = text.split("\n").length;
        for (const { module, diagnostics } of lint(text)) {
          expect(parseCompiledModule(formatCompiledModule(module)).nodes).toHaveLength(module.nodes.length);
          expect(
            diagnostics.filter(
              ({ range }) => !(range.start.line <= range.end.line && range.end.line <= lineCount),
            ),
          ).toEqual([]);
        }
      }),
      { seed: 1, numRuns: 250 },
    );
  });
});

// At this size, recursion along the input overflows the stack.
describe("large input", () => {
  const COUNT = 12_000;
  const many = (write) => Array.from({ length: COUNT }, (_, i) => write(i)).join("");

  it.each([
    [
      "a chain of parents",
      () => many((i) => node(`n${i}`, `n${i + 1} 1`)) + node(`n${COUNT}`, "iso 3"),
      "oid-too-long",
    ],
    ["a cycle of parents", () => many((i) => node(`n${i}`, `n${(i + 1) % COUNT} 1`)), "oid-cycle"],
    [
      "a chain of types",
      () => `${many((i) => `T${i} ::= T${i + 1}\n`)} T${COUNT} ::= INTEGER`,
      "nesting-too-deep",
    ],
    ["undefined names", () => many((i) => node(`n${i}`, `m${i} 1`)), "undefined-name"],
    [
      "one name defined again and again",
      () => many((i) => node("n", `iso ${i}`) + node(`m${i}`, "n 1")),
      "duplicate-name",
    ],
    [
      "an enumeration without commas",
      () => object("a", `INTEGER { ${many((i) => `a${i}(${i}) `)} }`, "iso 3"),
      "missing-comma",
    ],
    [
      "a definition full of junk",
      () =>
        object(
          "a",
          "INTEGER",
          "iso 3",
          many(() => "STATUS ? "),
        ),
      "syntax-error",
    ],
    ["open braces", () => `T ::= ${many(() => "SEQUENCE { a ")}`, "nesting-too-deep"],
    ["unclosed strings", () => many(() => 'DESCRIPTION "a '), "unclosed-string"],
    [
      "comments with tails",
      () => `T ::= INTEGER { ${many((i) => `a${i}(${i}), -- a -- b\n`)} }`,
      "comment-tail",
    ],
    ["stray ENDs and IMPORTS", () => many(() => "END IMPORTS a; b ") + node("n", "iso 3"), "skipped-text"],
  ])("copes with %s", (_, body, code) => {
    expect(lint(module("M", body()))[0].diagnostics.some((diagnostic) => diagnostic.code === code)).toBe(
      true,
    );
  });
});
