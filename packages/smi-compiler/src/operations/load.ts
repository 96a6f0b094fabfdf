import { MibRegistry, type MibModule } from "@mibkit/mib";
import type { Diagnostic } from "@mibkit/smi-resolver";
import type { LibraryOptions } from "../compilation/preparation.js";
import type { MibInput } from "../files/catalogue.js";
import { requireInputs } from "../files/check-search-options.js";
import { MibLibrary } from "../library.js";
import { MibError } from "../mib-error.js";
import { hasErrors } from "./severities.js";

export interface LoadOptions extends LibraryOptions {
  readonly inputs: readonly MibInput[];
  /** Takes all that resolves from a module with errors. An input that gives no module is still refused. */
  readonly tolerant?: boolean;
}

export interface LoadedMibs {
  /** The inputs' modules, in the order given. */
  readonly modules: readonly MibModule[];
  /** Each one's file, by its name. A built-in module has none. */
  readonly files: ReadonlyMap<string, string | undefined>;
  /** The inputs' modules, and all that they import. */
  readonly registry: MibRegistry;
  readonly diagnostics: readonly Diagnostic[];
}

/** Compiles the inputs into memory. Throws a MibError if one is missing or has errors. */
export async function loadMibs(options: LoadOptions): Promise<LoadedMibs> {
  requireInputs(options);
  const library = new MibLibrary(options);
  const compiled = await library.compile();
  const diagnostics = [...library.diagnostics, ...compiled.flatMap((each) => each.diagnostics)];
  if (hasErrors(options.tolerant ? library.diagnostics : diagnostics)) throw new MibError(diagnostics);
  const registry = new MibRegistry(library.withImports(library.inputNames));
  const files = new Map(compiled.map(({ module, file }) => [module.name, file]));
  return { modules: compiled.map(({ module }) => module), files, registry, diagnostics };
}
