import type { Diagnostic } from "@mibkit/smi-resolver";
import { prepareCompiler, type LibraryOptions } from "../compilation/preparation.js";
import { runJob } from "../compilation/threads.js";
import type { MibInput } from "../files/catalogue.js";
import { requireInputs } from "../files/check-search-options.js";
import { joinModules, type DumpFormat } from "../output/dump-formats.js";
import { hasErrors } from "./severities.js";

export interface DumpOptions extends LibraryOptions {
  readonly inputs: readonly MibInput[];
  /** `tree` by default. `json` is an array of compiled files' contents, and has `texts` by default. */
  readonly format?: DumpFormat;
}

export interface Dump {
  /** The text, in pieces: a library's can be too long for one string. */
  readonly pieces: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** False when an input gave no module, or one too large to write. Mistakes inside a module do not count. */
  readonly ok: boolean;
}

/** Lists all that resolves in the inputs, mistakes or not. */
export async function dumpMibs(options: DumpOptions): Promise<Dump> {
  requireInputs(options);
  const { format = "tree", texts = format === "json" } = options;
  if (!["tree", "json", "tsv"].includes(format)) throw new RangeError("format is tree, json or tsv");
  const { catalogue, compiler } = prepareCompiler({ ...options, texts });
  const results = await runJob(compiler, catalogue.inputNames, { kind: "dump", format }, options);
  const listed = results.filter(
    ({ diagnostics }) => !diagnostics.some(({ code }) => code === "output-too-large"),
  );
  return {
    pieces: joinModules(
      listed.map(({ output }) => output),
      format,
    ),
    diagnostics: [...catalogue.diagnostics, ...results.flatMap(({ diagnostics }) => diagnostics)],
    ok: !hasErrors(catalogue.diagnostics) && listed.length === results.length,
  };
}
