import type { MibModule } from "@mibkit/mib";
import type { ModuleTree, ParsedFile } from "@mibkit/smi-parser";

/** One module of a parsed file. */
export interface SourceModule {
  /** What diagnostics call the file. */
  readonly file: string;
  readonly parsed: ParsedFile;
  readonly tree: ModuleTree;
}

/** A definition that is written in a module but is not in its model. */
export interface Unresolved {
  readonly name: string;
  /** The first cause, which may lie in another module. */
  readonly cause: string;
}

/** A compiled module that others import from. */
export interface Dependency {
  readonly module: MibModule;
  /** Lets an importer name the first cause, and keeps it from looking for the name elsewhere. */
  readonly unresolved?: readonly Unresolved[];
}

export interface ResolveOptions {
  /**
   * Asked for each imported module, and when a repair or a check needs them for others: the homes of
   * well-known names, the imports of imports, and the modules of compliances. Return one object for a name.
   */
  readonly findModule?: (name: string) => Dependency | undefined;
  /**
   * The modules that may define the node `name`, among those of the same vendor as the module `near`. It is
   * asked only when a node is not found, with an imported module as `near`.
   */
  readonly findDefiners?: (name: string, near: string) => readonly string[];
  /**
   * `none` reports only what was repaired or lost on the way to the model, and suggests no names. `compile`, the default, adds what
   * can make an agent or a manager go wrong, and `lint` all else that RFC 2578 to 2580 require.
   */
  readonly checks?: "none" | "compile" | "lint";
  /** Checks the members of groups, and that all objects are in one. On by default. */
  readonly groupCheck?: boolean;
  /** Makes it a warning when a row's last arc is above 1. */
  readonly relaxedRowArc?: boolean;
  /** Keeps descriptions, references and contact details. On by default. */
  readonly texts?: boolean;
  /** Keeps each definition's lines in the source. On by default. */
  readonly lines?: boolean;
  /** Keeps what compliances and capabilities say of modules. On by default. */
  readonly conformance?: boolean;
  /** The folders to name when a module is not found. */
  readonly searched?: readonly string[];
}

export function withDefaults(options: ResolveOptions): Required<ResolveOptions> {
  return {
    findModule: options.findModule ?? (() => undefined),
    findDefiners: options.findDefiners ?? (() => []),
    checks: options.checks ?? "compile",
    groupCheck: options.groupCheck ?? true,
    relaxedRowArc: options.relaxedRowArc ?? false,
    texts: options.texts ?? true,
    lines: options.lines ?? true,
    conformance: options.conformance ?? true,
    searched: options.searched ?? [],
  };
}
