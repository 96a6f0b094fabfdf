import type { MibModule, MibNode, MibType } from "@mibkit/mib";
import { builtInModule } from "./built-ins.js";
import type { Dependency } from "./options.js";
import type { Scope } from "./scope.js";
import { CompiledSymbol, type MibSymbol, type Namespace } from "./symbols.js";
import { canonicalModuleName } from "./well-known.js";

/** A module as its importers see it, be it compiled or resolved along with them. */
export interface Exporter {
  readonly name: string;
  readonly language: MibModule["language"];
  find(name: string, namespace: Namespace): MibSymbol | undefined;
  names(namespace: Namespace): Iterable<string>;
  /** All that has an OID, in OID order. */
  placed(): readonly MibSymbol[];
  /** Why a definition that the module's source has is not in its model. */
  causeOfLoss(name: string): string | undefined;
  /** The modules that it imports from, or those that it imports one name from. */
  sources(name?: string): readonly string[];
}

/** Finds modules by name. */
export class Library {
  /** How deep the resolving of definitions out of their turn has recursed. */
  depthOutOfTurn = 0;
  readonly #exporters = new Map<string, Exporter | undefined>();

  constructor(private readonly findModule: (name: string) => Dependency | undefined) {}

  add(scope: Scope): void {
    if (!builtInModule(scope.name) && !this.#exporters.has(scope.name))
      this.#exporters.set(scope.name, exporterOfScope(scope));
  }

  find(name: string): Exporter | undefined {
    if (!this.#exporters.has(name)) this.#exporters.set(name, this.#load(name));
    return this.#exporters.get(name);
  }

  #load(name: string): Exporter | undefined {
    const canonical = canonicalModuleName(name);
    const builtIn = builtInModule(canonical);
    const dependency = builtIn ? { module: builtIn } : this.findModule(name);
    if (dependency) return exporterOfCompiled(dependency);
    // SNMPv2-SMI-v1 and SNMPv2-TC-v1 are translations to SMIv1, for which the originals can stand in.
    const substitute = canonical.replace(/^(SNMPv2-(?:SMI|TC|CONF))-v1$/, "$1");
    return substitute === name ? undefined : this.find(substitute);
  }
}

export function exporterOfScope(scope: Scope): Exporter {
  return {
    name: scope.name,
    language: scope.language,
    find: (name, namespace) =>
      scope.own[namespace].get(name) ?? (namespace === "values" ? scope.namedArcs.get(name) : undefined),
    names: (namespace) => scope.own[namespace].keys(),
    placed: () => scope.placed,
    causeOfLoss: () => undefined,
    sources(name) {
      const groups =
        name === undefined ? scope.tree.imports : (scope.imports.get(name) ?? []).map(({ group }) => group);
      return groups.map((group) => group.module.text);
    },
  };
}

const compiledExporters = new WeakMap<MibModule, Exporter>();

export function exporterOfCompiled(dependency: Dependency): Exporter {
  let exporter = compiledExporters.get(dependency.module);
  if (!exporter) compiledExporters.set(dependency.module, (exporter = new CompiledExporter(dependency)));
  return exporter;
}

class CompiledExporter implements Exporter {
  readonly name: string;
  readonly language: MibModule["language"];
  readonly #module: MibModule;
  readonly #causes: Map<string, string>;
  readonly #symbols: Partial<Record<Namespace, Map<string, CompiledSymbol>>> = {};
  #placed: CompiledSymbol[] | undefined;
  #sources: Map<string, string[]> | undefined;

  constructor({ module, unresolved = [] }: Dependency) {
    this.name = module.name;
    this.language = module.language;
    this.#module = module;
    this.#causes = new Map(unresolved.map(({ name, cause }) => [name, cause]));
  }

  find(name: string, namespace: Namespace): CompiledSymbol | undefined {
    return this.#index(namespace).get(name);
  }

  names(namespace: Namespace): Iterable<string> {
    return this.#index(namespace).keys();
  }

  placed(): readonly CompiledSymbol[] {
    return (this.#placed ??= this.#wrap(this.#module.nodes));
  }

  causeOfLoss(name: string): string | undefined {
    return this.#causes.get(name);
  }

  sources(name?: string): readonly string[] {
    const imports = this.#module.imports ?? [];
    if (name === undefined) return imports.map(({ module }) => module);
    this.#sources ??= new Map(
      imports.flatMap(({ module, names }) => names.map((each) => [each, [module]] as [string, string[]])),
    );
    return this.#sources.get(name) ?? [];
  }

  #wrap(definitions: readonly (MibNode | MibType)[]): CompiledSymbol[] {
    return definitions.map((definition) => new CompiledSymbol(this.#module, definition));
  }

  #index(namespace: Namespace): Map<string, CompiledSymbol> {
    let index = this.#symbols[namespace];
    if (!index) {
      index = this.#symbols[namespace] = new Map();
      const symbols = namespace === "values" ? this.placed() : this.#wrap(this.#module.types);
      for (const symbol of symbols) {
        const first = index.get(symbol.name);
        if (first) (first.namesakes ??= [first]).push(symbol);
        else index.set(symbol.name, symbol);
      }
    }
    return index;
  }
}
