import { formatCompiledModule, type InstrumentationOptions, type MibModule } from "@mibkit/mib";
import type { Diagnostic } from "@mibkit/smi-resolver";
import { toIndexEntry, type IndexEntry } from "../lookup/library-index.js";
import { selectParts, type CompiledParts } from "../output/compiled-parts.js";
import { formatModule, type DumpFormat } from "../output/dump-formats.js";
import { instrumentableNames, portableInstrumentation } from "../output/instrumentation.js";
import { checkOutputSize } from "../output/size-limit.js";
import type { Compiled } from "./module-cache.js";
import type { ModuleCompiler } from "./module-compiler.js";
import { withStandardFacts } from "./standard-facts.js";

/**
 * What to make of each compiled module. It is made on the thread that compiled the module, since to copy
 * a model between threads costs about as much as to resolve it.
 */
export type Job =
  | { readonly kind: "module" }
  | { readonly kind: "claims" }
  | { readonly kind: "index" }
  | { readonly kind: "dump"; readonly format: DumpFormat }
  | {
      readonly kind: "file";
      readonly parts: CompiledParts;
      readonly outDir: string;
      readonly instrumentation?: InstrumentationOptions;
    };

export interface Outputs {
  module: MibModule;
  /** Without types, which play no part in conflicts. */
  claims: MibModule;
  index: IndexEntry;
  dump: string;
  file: { readonly text: string; readonly instrumentable: readonly string[] };
}

export interface JobResult<J extends Job = Job> {
  readonly name: string;
  readonly output: Outputs[J["kind"]];
  readonly diagnostics: readonly Diagnostic[];
}

/** `name` must be a module of the library. */
export function performJob<J extends Job>(compiler: ModuleCompiler, name: string, job: J): JobResult<J> {
  const compiled = compiler.compile(name)!;
  compiler.release(name);
  const source = compiler.setup.sources.get(name);
  const diagnostics = job.kind === "index" ? [] : [...(source?.notes ?? []), ...compiled.diagnostics];
  // What a compiled file lacks was left out on purpose.
  const isMended = (job.kind === "module" || job.kind === "index") && !source?.compiled;
  const module = isMended ? withStandardFacts(compiled.module) : compiled.module;
  const writesSyntaxes = job.kind === "file" || (job.kind === "dump" && job.format === "json");
  const refusal = writesSyntaxes ? checkOutputSize(module, source?.file ?? name) : undefined;
  if (refusal) diagnostics.push(refusal);
  const kept = refusal ? { ...module, types: [], nodes: [] } : module;
  return { name, output: outputOf({ ...compiled, module: kept }, job) as Outputs[J["kind"]], diagnostics };
}

function outputOf(compiled: Compiled, job: Job): Outputs[Job["kind"]] {
  const { module } = compiled;
  switch (job.kind) {
    case "module":
      return module;
    case "claims":
      return {
        ...module,
        types: [],
        nodes: module.nodes.map((node) => ("syntax" in node ? { ...node, syntax: undefined } : node)),
      };
    case "index":
      return toIndexEntry(compiled);
    case "dump":
      return formatModule(module, job.format);
    case "file": {
      const instrumentation = job.instrumentation ?? portableInstrumentation(module, job.outDir);
      const selected = selectParts(module, job.parts, instrumentation);
      return { text: formatCompiledModule(selected), instrumentable: instrumentableNames(selected) };
    }
  }
}
