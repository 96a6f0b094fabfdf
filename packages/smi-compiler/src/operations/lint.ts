import { basename } from "node:path";
import { createDiagnostic, findConflicts, type Diagnostic } from "@mibkit/smi-resolver";
import { prepareCompiler, type LibraryOptions } from "../compilation/preparation.js";
import { runJob } from "../compilation/threads.js";
import type { Catalogue, MibInput } from "../files/catalogue.js";
import { requireInputs } from "../files/check-search-options.js";
import { isNamedAfter } from "../files/module-choice.js";
import { applySeverities, hasErrors, type SeverityOptions } from "./severities.js";

export interface LintOptions extends Omit<LibraryOptions, "checks" | "texts">, SeverityOptions {
  readonly inputs: readonly MibInput[];
}

export interface LintReport {
  /** The names of the modules that were checked. */
  readonly modules: readonly string[];
  /** File by file, and in each by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** Whether there is no error. */
  readonly ok: boolean;
}

/** Runs every check on the inputs, and finds the OIDs and traps that two of them both claim. */
export async function lintMibs(options: LintOptions): Promise<LintReport> {
  requireInputs(options);
  const { catalogue, compiler } = prepareCompiler({ ...options, checks: "lint", lines: true });
  const { inputNames, sources } = catalogue;
  const results = await runJob(compiler, inputNames, { kind: "claims" }, options);
  const found = [
    ...catalogue.diagnostics,
    ...misnamedFiles(catalogue),
    ...results.flatMap(({ diagnostics }) => diagnostics),
    ...findConflicts(
      results.map(({ name, output }) => ({ module: output, file: sources.get(name)?.file ?? name })),
    ),
  ];
  const diagnostics = inReadingOrder(applySeverities(found, options));
  return { modules: inputNames, diagnostics, ok: !hasErrors(diagnostics) };
}

function misnamedFiles({ inputNames, sources }: Catalogue): Diagnostic[] {
  const onDisk = inputNames
    .flatMap((name) => sources.get(name) ?? [])
    .filter(({ text }) => text === undefined);
  const wellNamed = new Set(
    onDisk.filter(({ file, name }) => isNamedAfter(file, name)).map(({ file }) => file),
  );
  return onDisk
    .filter(({ file }) => !wellNamed.has(file))
    .map(({ file, name }) =>
      createDiagnostic("file-name-mismatch", {
        file,
        module: name,
        message: `${basename(file)} holds the module ${name}`,
        fix: `name the file ${name}.mib, since many tools find a module by its file's name`,
      }),
    );
}

function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const order = new Map([...new Set(diagnostics.map(({ file }) => file))].map((file, i) => [file, i]));
  return diagnostics.toSorted(
    (a, b) =>
      order.get(a.file)! - order.get(b.file)! ||
      (a.range?.start.line ?? 0) - (b.range?.start.line ?? 0) ||
      (a.range?.start.column ?? 0) - (b.range?.start.column ?? 0),
  );
}
