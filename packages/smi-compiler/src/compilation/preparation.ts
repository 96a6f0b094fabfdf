import { DiskCache, locateCache } from "../cache/disk-cache.js";
import { buildCatalogue, type Catalogue, type SearchOptions } from "../files/catalogue.js";
import { ModuleCompiler } from "./module-compiler.js";
import type { ThreadOptions } from "./threads.js";

export interface LibraryOptions extends SearchOptions, ThreadOptions {
  /** A folder, or `false` for no cache. By default, `$XDG_CACHE_HOME/mibkit`. */
  readonly cache?: boolean | string;
  /**
   * `none`, the default, reports only repairs and what could not be resolved; `compile` adds the checks
   * that a module must pass to be compiled; `lint` is all of them.
   */
  readonly checks?: "none" | "compile" | "lint";
  /** Whether to keep descriptions, references, source lines and the clauses of compliances. Off by default. */
  readonly texts?: boolean;
  /** Whether to check the members of groups. On by default. */
  readonly groupCheck?: boolean;
  /** Makes a row whose last arc is not 1 a warning, where it is otherwise an error. */
  readonly relaxedRowArc?: boolean;
}

/** Finds the modules' files, and compiles nothing yet. `lines` keeps source lines even without `texts`. */
export function prepareCompiler(options: LibraryOptions & { readonly lines?: boolean }): {
  catalogue: Catalogue;
  compiler: ModuleCompiler;
} {
  const { checks = "none", texts = false, lines = texts, groupCheck = true, relaxedRowArc = false } = options;
  const cache = locateCache(options.cache ?? true);
  const catalogue = buildCatalogue(options, cache && new DiskCache(cache));
  const profile = { checks, texts, lines, conformance: texts, groupCheck, relaxedRowArc };
  const { sources, searched } = catalogue;
  return { catalogue, compiler: new ModuleCompiler({ sources, searched, profile, cache }) };
}
