import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { InstrumentationOptions } from "@mibkit/mib";
import { createDiagnostic, type Diagnostic, type DiagnosticCode } from "@mibkit/smi-resolver";
import { prepareCompiler, type LibraryOptions } from "../compilation/preparation.js";
import { runJob } from "../compilation/threads.js";
import { writeAtomically } from "../files/atomic-write.js";
import { importClosure, type MibInput } from "../files/catalogue.js";
import { requireInputs } from "../files/check-search-options.js";
import { reasonOf } from "../files/read-file.js";
import { COMPILED_SUFFIX } from "../files/survey.js";
import type { CompiledParts } from "../output/compiled-parts.js";
import { exportedNames, portableSpecifier } from "../output/instrumentation.js";
import { applySeverities, hasErrors, type SeverityOptions } from "./severities.js";

export interface CompileOptions
  extends Omit<LibraryOptions, "checks" | "texts">, CompiledParts, InstrumentationOptions, SeverityOptions {
  readonly inputs: readonly MibInput[];
  /** The working folder by default. It is made if need be. */
  readonly outDir?: string;
}

export interface CompileReport {
  readonly written: readonly { readonly module: string; readonly file: string }[];
  /** The modules that were not written. */
  readonly failed: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** The folders in which modules were sought. */
  readonly searched: readonly string[];
  /** The file that was read for each input, and for each module that they import. */
  readonly sources: readonly {
    readonly module: string;
    readonly file: string;
    readonly imports: readonly string[];
  }[];
  /** Whether there is no error. */
  readonly ok: boolean;
}

/** A compiled file can give its module any name at all, so this is what keeps output in its folder. */
const SAFE_FILE_NAME = /^\w[\w.&-]{0,199}$/;

/** With one of these there is no module to write, so no option makes it milder. */
const FATAL = new Set<DiagnosticCode>([
  "output-too-large",
  "file-unreadable",
  "file-too-large",
  "not-a-mib",
  "compiled-file-invalid",
]);

/** Writes `MODULE.mib.json` for each input that has no error. */
export async function compileMibs(options: CompileOptions): Promise<CompileReport> {
  requireInputs(options);
  const { outDir = ".", lastResort = [] } = options;
  const parts = partsOf(options);
  const { catalogue, compiler } = prepareCompiler({
    ...options,
    checks: "compile",
    texts: Object.entries(parts).some(([part, kept]) => kept && part !== "imports" && part !== "deprecated"),
    lastResort: [...lastResort, outDir, "."],
  });
  const job = { kind: "file", parts, outDir, instrumentation: instrumentationOf(options, outDir) } as const;
  const results = await runJob(compiler, catalogue.inputNames, job, options);
  const checkInstrumentation = await instrumentationCheck(options);
  const written: { module: string; file: string }[] = [];
  const failed: string[] = [];
  const write = writerInto(outDir);
  const perModule = results.flatMap(({ name, output, diagnostics }) => {
    const where = { file: catalogue.sources.get(name)?.file ?? name, module: name };
    const found = diagnostics.some(({ code }) => FATAL.has(code))
      ? [...diagnostics]
      : applySeverities([...diagnostics, ...checkInstrumentation(output.instrumentable, where)], options);
    const file = join(outDir, name + COMPILED_SUFFIX);
    const failure = hasErrors(found) ? undefined : write(name, output.text);
    if (failure)
      found.push(
        createDiagnostic("file-unwritable", { ...where, message: `cannot write ${file}: ${failure}` }),
      );
    if (hasErrors(found)) failed.push(name);
    else written.push({ module: name, file });
    return found;
  });
  const diagnostics = [...applySeverities(catalogue.diagnostics, options), ...perModule];
  const { found } = importClosure(catalogue.inputNames, catalogue.sources);
  const sources = found.map(({ name, file, imports }) => ({ module: name, file, imports }));
  return { written, failed, diagnostics, searched: catalogue.searched, sources, ok: !hasErrors(diagnostics) };
}

function partsOf(options: CompileOptions): CompiledParts {
  const { description, reference, imports, moduleIdentity, moduleCompliance, agentCapabilities, deprecated } =
    options;
  return { description, reference, imports, moduleIdentity, moduleCompliance, agentCapabilities, deprecated };
}

function instrumentationOf(
  { db, module, noDefaults }: CompileOptions,
  outDir: string,
): InstrumentationOptions | undefined {
  if (!db && !module && !noDefaults) return undefined;
  return { db, module: module && portableSpecifier(module, outDir), ...(noDefaults && { noDefaults }) };
}

type InstrumentationCheck = (
  objects: readonly string[],
  where: { file: string; module: string },
) => Diagnostic[];

async function instrumentationCheck({ module, noDefaults }: CompileOptions): Promise<InstrumentationCheck> {
  if (!noDefaults) return () => [];
  let exported: ReadonlySet<string>;
  try {
    exported = module ? await exportedNames(module) : new Set();
  } catch (error) {
    const message = `cannot load ${module ?? ""}: ${(error instanceof Error ? error.message : String(error)).split("\n")[0]!}`;
    return (_, where) => [createDiagnostic("missing-instrumentation", { ...where, message })];
  }
  return (objects, where) =>
    objects
      .filter((name) => !exported.has(name))
      .map((name) =>
        createDiagnostic("missing-instrumentation", {
          ...where,
          message: `${name} has no instrumentation, and default instrumentation is off`,
          fix: module ? `export ${name} from ${module}` : "name a JavaScript module that exports it",
        }),
      );
}

/** The writer returns why it could not write. */
function writerInto(outDir: string): (name: string, text: string) => string | undefined {
  const namesByLowerCase = new Map<string, string>();
  return (name, text) => {
    if (!SAFE_FILE_NAME.test(name))
      return "a module's name must be at most 200 letters, digits and the marks - _ . &";
    const twin = namesByLowerCase.get(name.toLowerCase());
    if (twin !== undefined)
      return `on Windows and macOS that is the file of ${twin}; compile the two into different folders`;
    namesByLowerCase.set(name.toLowerCase(), name);
    try {
      mkdirSync(outDir, { recursive: true });
      writeAtomically(join(outDir, name + COMPILED_SUFFIX), text, { flush: true });
      return undefined;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EEXIST"
        ? `${outDir} is not a folder`
        : reasonOf(error);
    }
  };
}
