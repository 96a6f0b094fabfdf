import { resolve } from "node:path";
import type { Diagnostic } from "@mibkit/smi-resolver";
import { DiskCache } from "../cache/disk-cache.js";
import type { Compiled } from "../compilation/module-cache.js";
import type { ModuleCompiler } from "../compilation/module-compiler.js";
import {
  outlineNodes,
  type NodesOutline,
  packNodes,
  unpackNodes,
  type NodeSummary,
  type PackedNodes,
} from "./packed-nodes.js";

/** What can be known of a module without loading it. */
export interface ModuleSummary {
  readonly name: string;
  /** Undefined for a built-in module. */
  readonly file: string | undefined;
  readonly imports: readonly string[];
  readonly errors: number;
  readonly warnings: number;
  readonly nodeCount: number;
  /** The name, OID and kind of each of the module's nodes, in OID order. They are unpacked at each call. */
  nodes(): NodeSummary[];
  /** Much cheaper than `nodes`, for choosing which modules to look into. */
  outline(): NodesOutline;
  /** @internal */
  readonly packed: PackedNodes;
}

export interface IndexEntry extends Omit<ModuleSummary, "file" | "nodes" | "outline"> {
  /** Joined by line feeds, since they are seldom looked at. */
  readonly stamps: string;
}

interface StoredIndex {
  /** Of the whole library. While it holds, so does every entry. */
  readonly stamp: string | undefined;
  readonly entries: readonly IndexEntry[];
}

export function toIndexEntry({ module, diagnostics, stamps }: Compiled): IndexEntry {
  return {
    name: module.name,
    imports: [...new Set(module.imports?.map((group) => group.module))],
    errors: count(diagnostics, "error"),
    warnings: count(diagnostics, "warning"),
    nodeCount: module.nodes.length,
    packed: packNodes(module),
    stamps: stamps.join("\n"),
  };
}

/** The summaries of all a library's modules, cached in one file and renewed module by module. */
export class LibraryIndex {
  /** The modules that have no current entry. */
  readonly outdated: readonly string[];
  readonly #entries = new Map<string, IndexEntry>();
  readonly #disk: DiskCache | undefined;
  readonly #key: string;
  readonly #isStored: boolean;

  constructor(
    private readonly names: readonly string[],
    private readonly compiler: ModuleCompiler,
  ) {
    const { cache, profile, searched } = compiler.setup;
    this.#disk = cache && new DiskCache(cache);
    this.#key = `index ${JSON.stringify([profile, searched.map((folder) => resolve(folder))])}`;
    const stored = this.#disk?.read(this.#key) as StoredIndex | undefined;
    this.#isStored = stored?.stamp !== undefined && stored.stamp === compiler.cache?.libraryStamp();
    for (const entry of stored?.entries ?? []) {
      if (this.#isStored || this.#isCurrent(entry)) this.#entries.set(entry.name, entry);
    }
    this.outdated = names.filter((name) => !this.#entries.has(name));
  }

  /** Takes the entries of the outdated modules, and gives every module's summary. */
  complete(renewed: readonly IndexEntry[]): ModuleSummary[] {
    const { sources } = this.compiler.setup;
    for (const entry of renewed) this.#entries.set(entry.name, entry);
    const entries = this.names.flatMap((name) => this.#entries.get(name) ?? []);
    if (this.#disk && !this.#isStored) {
      const stamp = entries.every(this.#isCurrent) ? this.compiler.cache?.libraryStamp() : undefined;
      this.#disk.write(this.#key, { stamp, entries } satisfies StoredIndex);
    }
    return entries.map(({ name, imports, errors, warnings, nodeCount, packed }) => {
      const { file, notes = [] } = sources.get(name) ?? {};
      return {
        name,
        file,
        imports,
        errors,
        warnings: warnings + count(notes, "warning"),
        nodeCount,
        packed,
        nodes: () => unpackNodes(packed),
        outline: () => outlineNodes(packed),
      };
    });
  }

  readonly #isCurrent = ({ stamps }: IndexEntry): boolean =>
    this.compiler.cache?.isCurrent(stamps.split("\n")) ?? false;
}

function count(diagnostics: readonly Diagnostic[], wanted: Diagnostic["severity"]): number {
  return diagnostics.filter(({ severity }) => severity === wanted).length;
}
