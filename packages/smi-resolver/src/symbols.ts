import type { Access, IndexPart, MibModule, MibNode, MibType, Syntax } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";
import type { Clause, DefinitionTree, Name, Span } from "@mibkit/smi-parser";
import type { DiagnosticCode } from "./catalogue.js";
import type { Scope } from "./scope.js";

/** Types and values are named apart, since vendors give a row and its SEQUENCE one name. */
export type Namespace = "types" | "values";

const NO_CLAUSES: readonly Clause[] = [];

/** What a name stands for. */
export type MibSymbol = SourceSymbol | CompiledSymbol;

/** A definition of a module that is being resolved. Each phase fills in its part. */
export class SourceSymbol {
  readonly module: string;
  readonly name: string;
  /** None for an arc, which is only named inside a definition. */
  readonly clauses: readonly Clause[];
  /** Where the name is defined more than once: all its definitions, in the order of the source. */
  namesakes: SourceSymbol[] | undefined = undefined;
  /** Set while the symbol waits for the one that it is defined by, to find cycles. */
  isPending = false;
  failure: Failure | undefined = undefined;

  oid: Oid | undefined = undefined;
  /** What the OID value starts from. */
  base: MibSymbol | undefined = undefined;
  /** The node one arc above, where the module defines it or names it. */
  parent: MibSymbol | undefined = undefined;
  /** Whether a definition one arc below has INDEX or AUGMENTS. */
  hasIndexedChild = false;
  kind: MibNode["kind"] = "node";
  access: Access | undefined = undefined;
  /** Null once it is known that there is none. */
  syntax: Syntax | null | undefined = undefined;
  /** For a type: the syntax of an object that names it. */
  syntaxOfUse: Syntax | undefined = undefined;
  index: readonly IndexPart[] | undefined = undefined;
  node: MibNode | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly at: Name,
    readonly tree: DefinitionTree,
    /** For an arc that is named inside the OID of `owner`: that definition, and how many arcs follow. */
    readonly arc?: { readonly owner: SourceSymbol; readonly arcsAfter: number },
  ) {
    this.module = scope.name;
    this.name = at.text;
    this.clauses = !arc && "clauses" in tree ? tree.clauses : NO_CLAUSES;
  }
}

/** A definition of a module that was compiled before. */
export class CompiledSymbol {
  readonly module: string;
  readonly name: string;
  readonly node: MibNode | undefined;
  readonly type: MibType | undefined;
  /** Where the name is defined more than once: all its definitions, in the order of the model. */
  namesakes: CompiledSymbol[] | undefined = undefined;
  syntaxOfUse: Syntax | undefined = undefined;

  constructor(
    readonly owner: MibModule,
    definition: MibNode | MibType,
  ) {
    this.module = owner.name;
    this.name = definition.name;
    this.node = "oid" in definition ? definition : undefined;
    this.type = "oid" in definition ? undefined : definition;
  }

  get kind(): MibNode["kind"] | undefined {
    return this.node?.kind;
  }

  get oid(): Oid | undefined {
    return this.node?.oid;
  }
}

export interface Finding {
  readonly code: DiagnosticCode;
  readonly at: Span;
  readonly message: string;
  readonly fix?: string | undefined;
}

/** Why something cannot be resolved. All that hangs below it shares it, so that it is reported once. */
export class Failure {
  constructor(
    /** The module in which it is reported. */
    readonly scope: Scope,
    /** Undefined when it has been reported in another way. */
    readonly finding: Finding | undefined,
    /** The first cause, for the modules that import what is lost. */
    readonly cause: string = `${finding?.message ?? ""} (in ${scope.name})`,
  ) {}
}

export function isLeaf(symbol: MibSymbol): boolean {
  return symbol.kind === "scalar" || symbol.kind === "column";
}

export function isIndexed({ clauses }: SourceSymbol): boolean {
  return clauses.some(({ keyword }) => keyword === "INDEX" || keyword === "AUGMENTS");
}

/** What a message calls a symbol: "a table", "a group". */
export function describeKind(symbol: MibSymbol): string {
  const kind = symbol.kind ?? "type";
  return kind === "node"
    ? "a plain OID"
    : kind === "capabilities"
      ? "a statement of capabilities"
      : `a ${kind}`;
}
