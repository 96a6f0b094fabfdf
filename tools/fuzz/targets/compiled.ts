import { strict as assert } from "node:assert";
import {
  CompiledFileError,
  formatValue,
  MibRegistry,
  parseCompiledModule,
  formatCompiledModule,
  tablesOf,
} from "@mibkit/mib";
import type { MibModule } from "@mibkit/mib";
import { generateModule } from "@mibkit/smi-compiler";
import ts from "typescript";
import { mutateBytes } from "../mutate/bytes.js";
import { mutateJson } from "../mutate/json.js";
import { compileText, MIB_TEXTS } from "../seeds/mibs.js";
import { assertBounded, assertPrintable, refusal, type Target } from "../target.js";

const MAX_CHECKED_LENGTH = 2_000_000;

export function open(): Target {
  const seeds = MIB_TEXTS.flatMap(compileText).map(({ module }) => formatCompiledModule(module));
  return {
    generate(random) {
      const seed = random.pick(seeds);
      return random.oneIn(10)
        ? mutateBytes(Buffer.from(seed), random)
        : Buffer.from(mutateJson(seed, random));
    },
    check(input) {
      let module: MibModule;
      try {
        module = parseCompiledModule(input.toString());
      } catch (error) {
        return refusal(error, CompiledFileError);
      }
      checkModule(module, input.length);
      return "read";
    },
  };
}

/** Whatever was compiled or read can be saved, read back, looked up in and turned into code. */
export function checkModule(module: MibModule, inputSize: number): void {
  const text = formatCompiledModule(module);
  assertBounded(text.length, 100_000 + 200 * inputSize, "a compiled file");
  // The rest takes time in proportion to this text, and would pass for a slow parser.
  if (text.length > MAX_CHECKED_LENGTH) return;
  assert.ok(
    formatCompiledModule(parseCompiledModule(text)) === text,
    "a compiled file changes when it is read back",
  );

  const registry = new MibRegistry([module]);
  for (const node of module.nodes) {
    assert.ok(registry.lookup(node.oid), "a node is not found by its OID");
    registry.formatName([...node.oid, 1, 1, 4, 127, 0, 0, 1, 97]);
    if ("syntax" in node && node.defaultValue) formatValue(node.syntax, node.defaultValue);
  }
  tablesOf(module);

  const { source } = generateModule(module);
  assertPrintable(source, "generated code");
  assertBounded(source.length, 100_000 + 200 * inputSize, "generated code");
  // TypeScript's parser costs more than all the rest, so it sees a sample.
  if (inputSize % 16 !== 0) return;
  const [mistake] = ts.transpileModule(source, { reportDiagnostics: true }).diagnostics ?? [];
  if (mistake) assert.fail(`generated code is not TypeScript:\n${source.slice(mistake.start).slice(0, 200)}`);
}
