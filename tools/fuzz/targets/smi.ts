import { strict as assert } from "node:assert";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder, scratchFolder } from "@mibkit/harness";
import { dumpMibs, formatDiagnostic, type Diagnostic } from "@mibkit/smi-compiler";
import { scanModules, scanNodeNames } from "@mibkit/smi-parser";
import { TextMutator } from "../mutate/text.js";
import { compileText, MIB_TEXTS } from "../seeds/mibs.js";
import { assertBounded, assertOneLine, assertPrintable, type Target, type TargetOptions } from "../target.js";
import { checkModule } from "./compiled.js";

const MAX_SEED_BYTES = 12_000;
const PHRASES = [
  ...Array.from("{}()[],;|.-'\""),
  ..."-- --- ::= .. END BEGIN IMPLIED MIN MAX NULL ''H '1'B 'fffffffffffffffff'H { 0 0 }".split(" "),
  "SEQUENCE OF",
  "SEQUENCE { a",
  "(SIZE (0..4294967295))",
  "{ a(0), b(4294967295) }",
  "DEFVAL { {} }",
  "DEFVAL { { 1 3 6 } }",
  "BIT STRING",
  "X-MIB DEFINITIONS ::= BEGIN",
  "\n\nACME                Standards Track               [Page 2]\n\f\nRFC 9999        Pumps        May 2020\n\n",
];

export function open({ corpus }: TargetOptions): Target {
  const mutator = new TextMutator(MIB_TEXTS, PHRASES);
  const others = corpus ? corpusSeeds() : [];
  const file = join(scratchFolder(), "input.mib");
  return {
    generate(random) {
      if (others.length === 0 || random.oneIn(2)) return mutator.file(random);
      return mutator.file(random, mutator.text(random, readFileSync(random.pick(others), "latin1")));
    },
    async check(input) {
      const text = input.toString();
      scanModules(text);
      scanNodeNames(text);
      const resolved = compileText(text);
      const diagnostics = resolved.flatMap((each) => each.diagnostics);
      checkDiagnostics(diagnostics, text);
      for (const { module } of resolved) checkModule(module, input.length);
      // A sample, and what is no MIB as UTF-8, also takes the way of a user's file.
      if (resolved.length === 0 || input.length % 8 === 1) await checkFile(file, input);
      if (resolved.length === 0) return "no module";
      return diagnostics.some(({ severity }) => severity === "error") ? "with errors" : "compiled";
    },
  };
}

function checkDiagnostics(diagnostics: readonly Diagnostic[], text: string): void {
  const lines = text.split(/\r\n?|\n/);
  assertBounded(diagnostics.length, 100 + text.length, "the number of diagnostics");
  let printed = 0;
  for (const diagnostic of diagnostics) {
    const { range, code } = diagnostic;
    const line = formatDiagnostic(diagnostic);
    printed += line.length;
    assertOneLine(line, code);
    assertPrintable(formatDiagnostic(diagnostic, { linesOf: () => lines }), code);
    if (range)
      assert.ok(range.start.line >= 1 && range.end.line <= lines.length, `${code} lies outside the text`);
  }
  assertBounded(printed, 100_000 + 300 * text.length, "the text of the diagnostics");
}

async function checkFile(file: string, input: Buffer): Promise<void> {
  writeFileSync(file, input);
  const { pieces } = await dumpMibs({ inputs: [file], searchPath: [], cache: false, format: "tree" });
  assertPrintable(pieces.join(""), "a dump");
}

function corpusSeeds(): string[] {
  const folder = corpusFolder();
  if (folder === undefined) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => join(folder, name))
    .filter(
      (path) =>
        /[\\/](vendor|standard)[\\/]/.test(path) &&
        statSync(path).isFile() &&
        statSync(path).size < MAX_SEED_BYTES,
    );
}
