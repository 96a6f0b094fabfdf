import type { MibModule } from "@mibkit/mib";
import type { ImportGroup, ModuleTree, Name, Span } from "@mibkit/smi-parser";
import { DIAGNOSTICS, type DiagnosticCode, type Severity } from "./catalogue.js";
import { createDiagnostic, type Diagnostic } from "./diagnostic.js";
import type { Library } from "./library.js";
import type { ResolveOptions, SourceModule } from "./options.js";
import { firstWhere } from "./search.js";
import type { Failure, Finding, MibSymbol, Namespace, SourceSymbol } from "./symbols.js";

export interface Import {
  readonly name: Name;
  readonly group: ImportGroup;
  isUsed: boolean;
}

type ByNamespace<Value> = Readonly<Record<Namespace, Map<string, Value>>>;

/** A module while it is resolved: its names, and what has been found wrong with it. */
export class Scope {
  readonly name: string;
  readonly tree: ModuleTree;
  readonly language: MibModule["language"];
  /** In the order of the source, each definition followed by the arcs that it names. */
  readonly symbols: SourceSymbol[] = [];
  /** The first definition of each name. */
  readonly own: ByNamespace<SourceSymbol> = { types: new Map(), values: new Map() };
  readonly namedArcs = new Map<string, SourceSymbol>();
  readonly imports = new Map<string, Import[]>();
  /** What each name that the module does not define has been found to mean. */
  readonly foreign: ByNamespace<MibSymbol | Failure> = { types: new Map(), values: new Map() };
  /** The symbols that have an OID, in OID order. */
  placed: SourceSymbol[] = [];
  /** Each suggestion reads all names, so only so many are made. */
  suggestionsLeft = 25;

  readonly #findings: (Finding & { severity: Severity })[] = [];
  readonly #reported = new Map<Failure, { severity: Severity }>();

  constructor(
    readonly source: SourceModule,
    readonly library: Library,
    readonly options: Required<ResolveOptions>,
  ) {
    this.tree = source.tree;
    this.name = source.tree.name.text;
    this.language = languageOf(source.tree);
  }

  report(
    code: DiagnosticCode,
    at: Span,
    message: string,
    fix?: string,
    severity = DIAGNOSTICS[code].severity,
  ): void {
    this.#findings.push({ code, at, message, fix, severity });
  }

  /** Reports a failure once, as gravely as the gravest use of what is lost calls for. */
  reportFailure(failure: Failure, severity: Severity = "error"): void {
    const earlier = this.#reported.get(failure);
    if (earlier && severity === "error") earlier.severity = severity;
    if (earlier || !failure.finding) return;
    const finding = { ...failure.finding, severity };
    this.#reported.set(failure, finding);
    this.#findings.push(finding);
  }

  /** Whether the parser has reported a clause of the definition as unreadable, so that its lack is no news. */
  hasBrokenClause({ start, end }: Span): boolean {
    const { problems } = this.source.parsed;
    const indexOf = (offset: number) => firstWhere(problems, (problem) => problem.start >= offset);
    return problems.slice(indexOf(start), indexOf(end)).some(({ code }) => code === "broken-clause");
  }

  lineAt(offset: number): number {
    return this.source.parsed.lines.positionAt(offset).line;
  }

  diagnostics(): Diagnostic[] {
    const { file, parsed } = this.source;
    const seen = new Set<string>();
    return this.#findings
      .sort((a, b) => a.at.start - b.at.start)
      .flatMap(({ code, at, message, fix, severity }) => {
        const key = `${at.start} ${message}`;
        if (seen.has(key)) return [];
        seen.add(key);
        const range = { start: parsed.lines.positionAt(at.start), end: parsed.lines.positionAt(at.end) };
        return [{ ...createDiagnostic(code, { file, module: this.name, message, range, fix }), severity }];
      });
  }
}

/** MODULE-IDENTITY marks SMIv2, and the modules that define SMIv2 have none. */
function languageOf(tree: ModuleTree): MibModule["language"] {
  const isV2 =
    /^SNMPv2-(?:SMI|TC|CONF)$/.test(tree.name.text) ||
    tree.definitions.some(({ kind }) => kind === "MODULE-IDENTITY");
  return isV2 ? "SMIv2" : "SMIv1";
}
