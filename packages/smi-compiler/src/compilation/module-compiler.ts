import { builtInModule, createDiagnostic, resolveModules } from "@mibkit/smi-resolver";
import type { Dependency, ResolveOptions } from "@mibkit/smi-resolver";
import { standardMib } from "@mibkit/standard-mibs";
import type { CacheLocation } from "../cache/disk-cache.js";
import type { ModuleSource } from "../files/module-choice.js";
import type { FileProblem } from "../files/read-file.js";
import { familyOf, FamilyNodes, membersOf } from "./families.js";
import { ModuleCache, type Compiled } from "./module-cache.js";
import { readCompiled, TreeReader } from "./source-reader.js";
import { withStandardFacts } from "./standard-facts.js";

/** All that a thread needs to compile any module of a library. Plain data. */
export interface CompilerSetup {
  readonly sources: ReadonlyMap<string, ModuleSource>;
  readonly searched: readonly string[];
  readonly profile: Omit<ResolveOptions, "findModule" | "findDefiners" | "searched">;
  readonly cache: CacheLocation | undefined;
}

/** Keeps a long chain of imports from overflowing the call stack. */
const MAX_DEPTH = 200;

/** Equals no real stamp. */
const NEVER_CURRENT = "=changed";

/**
 * Compiles modules on demand, each after those that it needs.
 *
 * Modules that need each other must be resolved together. Which those are is known only as the resolver
 * asks, so they are found as in Tarjan's algorithm:
 *
 * 1. A module goes on the `pending` stack, and what it asks for is compiled above it.
 * 2. One that asks for a module lower on the stack is in a cycle. It stays there, unresolved.
 * 3. The lowest module of the cycle finds the stack grown, and tries again with all above it as a group.
 *
 * The groups, and so the results, are the same whichever module is asked for first.
 */
export class ModuleCompiler {
  readonly cache: ModuleCache | undefined;
  readonly #trees = new TreeReader();
  readonly #done = new Map<string, Compiled>();
  readonly #dependencies = new Map<string, Dependency>();
  readonly #families = new Map<string, FamilyNodes>();
  readonly #pending: ModuleSource[] = [];
  readonly #positions = new Map<string, number>();
  /** The lowest position on the stack that the attempt under way has asked for. */
  #lowest = Infinity;
  #depth = 0;
  #imported: ReadonlySet<string> | undefined;

  constructor(readonly setup: CompilerSetup) {
    this.cache = setup.cache && new ModuleCache(setup.cache, setup);
  }

  /** Undefined when no file has the module and it is not built in. */
  compile(name: string): Compiled | undefined {
    const known = this.#done.get(name);
    if (known) return known;
    const position = this.#positions.get(name);
    if (position === undefined) this.#start(name);
    else this.#lowest = Math.min(this.#lowest, position);
    return this.#done.get(name);
  }

  /** The module as its importers see it: a damaged copy of a standard module is mended. */
  dependency(name: string): Dependency | undefined {
    let dependency = this.#dependencies.get(name);
    if (dependency) return dependency;
    const compiled = this.compile(name);
    if (!compiled) return undefined;
    dependency = { module: withStandardFacts(compiled.module), unresolved: compiled.unresolved };
    this.#dependencies.set(name, dependency);
    return dependency;
  }

  /** Lets go of a module, unless another needs it. */
  release(name: string): void {
    this.#imported ??= new Set(Array.from(this.setup.sources.values(), ({ imports }) => imports).flat());
    if (!this.#imported.has(name) && !this.#dependencies.has(name)) this.#done.delete(name);
  }

  #start(name: string): void {
    const source = this.setup.sources.get(name);
    const ready = !source
      ? this.#builtIn(name)
      : source.compiled
        ? this.#load(source)
        : this.cache?.read(source);
    if (ready) this.#done.set(name, ready);
    if (ready || !source) return;
    this.#positions.set(name, this.#pending.length);
    this.#pending.push(source);
    // To feign a cycle through the bottom of the stack unwinds it, and the work goes on from there.
    if (this.#depth >= MAX_DEPTH) this.#lowest = 0;
    else this.#settle(this.#pending.length - 1);
  }

  #settle(start: number): void {
    const outer = this.#lowest;
    this.#depth++;
    do this.#lowest = Infinity;
    while (!this.#attempt(start) && this.#lowest >= start);
    this.#depth--;
    this.#lowest = Math.min(outer, this.#pending.length > start ? this.#lowest : Infinity);
  }

  /** Resolves the stack from `start` up as one group. False when the group proves to be larger. */
  #attempt(start: number): boolean {
    const group = this.#pending.slice(start).sort((a, b) => (a.name < b.name ? -1 : 1));
    const isWhole = (): boolean => this.#lowest >= start && this.#pending.length === start + group.length;
    const asked = new Set(group.map(({ name }) => name));
    const finders = this.#finders(asked);
    // Imports go first: most cycles show in them, and a tree that waited for them would outlive the nursery.
    for (const name of group.flatMap(({ imports }) => imports)) {
      if (!builtInModule(name)) finders.findModule(name);
    }
    if (!isWhole()) return false;
    const reads = group.map((source) => ({ source, read: this.#trees.read(source) }));
    const trees = reads.flatMap(({ read }) => ("code" in read ? [] : read.value));
    const results = resolveModules(trees, {
      ...this.setup.profile,
      searched: this.setup.searched,
      ...finders,
    });
    if (!isWhole()) return false;
    this.#pending.length = start;
    const isAsListed = reads.every(({ read }) => !("code" in read) && !read.changed);
    const stamps = isAsListed ? this.#stampsOf(asked) : [NEVER_CURRENT];
    for (const { source, read } of reads) {
      this.#positions.delete(source.name);
      const compiled = "code" in read ? failure(source, read) : { ...results.shift()!, stamps };
      this.#done.set(source.name, compiled);
      this.cache?.write(source, compiled);
    }
    return true;
  }

  /** The resolver's ways into the library. They note in `asked` the modules and families that it uses. */
  #finders(asked: Set<string>): Required<Pick<ResolveOptions, "findModule" | "findDefiners">> {
    return {
      findModule: (name) => {
        asked.add(name);
        return this.dependency(name);
      },
      findDefiners: (name, near) => {
        const family = familyOf(near);
        asked.add(family);
        const nodes = this.#families.get(family) ?? new FamilyNodes(membersOf(family, this.setup.sources));
        this.#families.set(family, nodes);
        return nodes.definersOf(name);
      },
    };
  }

  #stampsOf(names: Iterable<string>): string[] {
    const { cache } = this;
    if (!cache) return [];
    const stampsOf = (name: string): readonly string[] =>
      this.#done.get(name)?.stamps ?? [this.#families.get(name)?.changed ? NEVER_CURRENT : cache.stamp(name)];
    return [...new Set([...names].flatMap(stampsOf))];
  }

  #builtIn(name: string): Compiled | undefined {
    const module = standardMib(name);
    return module && { module, unresolved: [], diagnostics: [], stamps: this.#stampsOf([name]) };
  }

  #load(source: ModuleSource): Compiled {
    const read = readCompiled(source);
    if ("code" in read) return failure(source, read);
    const stamps = read.changed ? [NEVER_CURRENT] : this.#stampsOf([source.name]);
    return { module: read.value, unresolved: [], diagnostics: [], stamps };
  }
}

function failure({ name, file }: ModuleSource, problem: FileProblem): Compiled {
  return {
    module: { name, language: "SMIv2", types: [], nodes: [] },
    unresolved: [],
    diagnostics: [createDiagnostic(problem.code, { ...problem, file, module: name })],
    stamps: [NEVER_CURRENT],
  };
}
