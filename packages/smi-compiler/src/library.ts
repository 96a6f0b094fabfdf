import type { MibModule } from "@mibkit/mib";
import { canonicalModuleName, type Diagnostic } from "@mibkit/smi-resolver";
import { isStandardMibName, STANDARD_MIB_NAMES } from "@mibkit/standard-mibs";
import { performJob } from "./compilation/jobs.js";
import type { ModuleCompiler } from "./compilation/module-compiler.js";
import { prepareCompiler, type LibraryOptions } from "./compilation/preparation.js";
import { readText } from "./compilation/source-reader.js";
import { runJob } from "./compilation/threads.js";
import { moduleNotFound, type Catalogue } from "./files/catalogue.js";
import { LibraryIndex, type ModuleSummary } from "./lookup/library-index.js";
import { MibError } from "./mib-error.js";

export interface LibraryModule {
  readonly module: MibModule;
  /** Undefined for a built-in module. */
  readonly file: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The modules of some inputs, a search path and the built-in set, compiled as they are asked for.
 * It lists the files once, when it is made; make another to see later changes.
 */
export class MibLibrary {
  /** The inputs' modules, in the order given. */
  readonly inputNames: readonly string[];
  /** Every module, in order of name. */
  readonly moduleNames: readonly string[];
  /** The folders in which modules were sought. */
  readonly searched: readonly string[];
  /** About the inputs that give no module, and about the files of what the inputs import. */
  readonly diagnostics: readonly Diagnostic[];
  readonly #catalogue: Catalogue;
  readonly #compiler: ModuleCompiler;
  readonly #options: LibraryOptions;
  readonly #modules = new Map<string, LibraryModule>();
  #summaries: readonly ModuleSummary[] | undefined;

  constructor(options: LibraryOptions = {}) {
    const { catalogue, compiler } = prepareCompiler(options);
    this.#catalogue = catalogue;
    this.#compiler = compiler;
    this.#options = options;
    this.inputNames = catalogue.inputNames;
    this.moduleNames = [...new Set([...catalogue.sources.keys(), ...STANDARD_MIB_NAMES])].sort();
    this.searched = catalogue.searched;
    this.diagnostics = catalogue.diagnostics;
  }

  has(name: string): boolean {
    return this.#catalogue.sources.has(name) || isStandardMibName(name);
  }

  /** All of the module that resolves, mistakes or not. It is the same object each time. */
  get(name: string): LibraryModule | undefined {
    if (!this.has(name)) return undefined;
    return this.#modules.get(name) ?? this.#keep(performJob(this.#compiler, name, { kind: "module" }));
  }

  /** As {@link get} for many modules, on worker threads where that pays. Throws a MibError for an unknown name. */
  async compile(names: readonly string[] = this.inputNames): Promise<LibraryModule[]> {
    this.#require(names);
    const wanted = [...new Set(names)].filter((name) => !this.#modules.has(name));
    for (const result of await runJob(this.#compiler, wanted, { kind: "module" }, this.#options))
      this.#keep(result);
    return names.flatMap((name) => this.get(name) ?? []);
  }

  /** These modules and all that they import, imports first. Throws a MibError for an unknown name. */
  withImports(names: readonly string[]): MibModule[] {
    this.#require(names);
    const ordered: MibModule[] = [];
    const seen = new Set<string>();
    // A name on the stack is still to be entered; a module is one whose imports are done.
    const stack: (string | MibModule)[] = names.toReversed();
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      if (typeof top !== "string") ordered.push(top);
      else {
        const module = (this.get(top) ?? this.get(canonicalModuleName(top)))?.module;
        if (!module || seen.has(module.name)) continue;
        seen.add(module.name);
        stack.push(module, ...(module.imports ?? []).map((group) => group.module).reverse());
      }
    }
    return ordered;
  }

  /** The decoded text of the module's file. Undefined for a built-in or compiled module. */
  sourceText(name: string): string | undefined {
    const source = this.#catalogue.sources.get(name);
    const read = source && !source.compiled ? readText(source) : undefined;
    return read && "value" in read ? read.value : undefined;
  }

  /** A summary of every module, in order of name. What the cache lacks is compiled, on worker threads. */
  async summaries(): Promise<readonly ModuleSummary[]> {
    if (this.#summaries) return this.#summaries;
    const index = new LibraryIndex(this.moduleNames, this.#compiler);
    const results = await runJob(this.#compiler, index.outdated, { kind: "index" }, this.#options);
    return (this.#summaries ??= index.complete(results.map(({ output }) => output)));
  }

  /** @internal As {@link summaries}, but on this thread. */
  summariesSync(): readonly ModuleSummary[] {
    if (this.#summaries) return this.#summaries;
    const index = new LibraryIndex(this.moduleNames, this.#compiler);
    const entries = index.outdated.map((name) => performJob(this.#compiler, name, { kind: "index" }).output);
    return (this.#summaries = index.complete(entries));
  }

  #keep(result: { name: string; output: MibModule; diagnostics: readonly Diagnostic[] }): LibraryModule {
    const { name, output: module, diagnostics } = result;
    const kept = this.#modules.get(name) ?? {
      module,
      file: this.#catalogue.sources.get(name)?.file,
      diagnostics,
    };
    this.#modules.set(name, kept);
    return kept;
  }

  #require(names: readonly string[]): void {
    const unknown = names.filter((name) => !this.has(name));
    if (unknown.length === 0) return;
    throw new MibError(
      unknown.map((name) => moduleNotFound(name, this.#catalogue, "no module has this name")),
    );
  }
}
