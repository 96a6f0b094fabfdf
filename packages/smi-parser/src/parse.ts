import { LineIndex, tokenize, type Token, type TokenizeOptions } from "@mibkit/smi-lexer";
import { dropTails, hasTail, isProse } from "./comments.js";
import { DefinitionReader } from "./definition.js";
import { buildTree, derive } from "./derivations.js";
import { findHeaders, type Header } from "./header.js";
import { findListEnd, readExports, readImports } from "./imports.js";
import { joinMarkedNames } from "./names.js";
import { problemAt, spanOf, type SyntaxProblem } from "./problems.js";
import { findDefinitionEnd, startsDefinition } from "./split.js";
import type { DefinitionTree, ImportGroup, ModuleTree, Name, OidValue } from "./tree.js";

export interface ParsedFile {
  /** Empty when the text is no MIB. */
  readonly modules: readonly ModuleTree[];
  /** Each mistake, repaired or not, in the order of the text. */
  readonly problems: readonly SyntaxProblem[];
  /** Turns the offsets of nodes and problems into lines and columns. */
  readonly lines: LineIndex;
}

/** Reads all modules of a text. It never throws, and a broken definition costs only itself. */
export function parse(text: string): ParsedFile {
  const file = readFile(text);
  const reader = new DefinitionReader(file.lines, file.problems, file.tokenCount);
  const modules = file.parts.map((part) => readModule(part, file, reader));
  const problems = modules.length > 0 ? file.problems.sort((a, b) => a.start - b.start) : [];
  return { modules, problems, lines: file.lines };
}

export interface ModuleOutline {
  readonly name: string;
  /** The modules named after FROM. */
  readonly imports: readonly string[];
}

/** The names and imports of a text's modules, at a small part of the cost of {@link parse}. */
export function scanModules(text: string): ModuleOutline[] {
  const begin = text.indexOf("BEGIN");
  const hasOneModule = begin >= 0 && !text.includes("BEGIN", begin + 1);
  let assignments = 0;
  const until = (token: Token) =>
    token.start > begin && token.kind === "::=" && !token.afterComment && ++assignments > 1;
  const { parts, lines } = readFile(text, hasOneModule && !hasLateImports(text) ? { until } : {});
  return parts.map(({ header, body }) => {
    const lists = body.flatMap((token, at) =>
      token.kind === "IMPORTS" ? [body.slice(at, findListEnd(body, at))] : [],
    );
    const names = lists.flatMap((list) => readImports(list, lines, [])).map((group) => group.module.text);
    return { name: header.name.text, imports: [...new Set(names)] };
  });
}

const NODE_MACRO = /(?:OBJECT\s{1,200}IDENTIFIER\s{0,200}::=|(?:OBJECT|MODULE)-IDENTITY)/g;
const NAME_BEFORE = /(?<=(?<![\w-])([\w-]{1,128})\s{1,200})/y;

/** The names that a text seems to define as plain nodes. It reads no tokens, so some may be in comments. */
export function scanNodeNames(text: string): Set<string> {
  const names = new Set<string>();
  for (const { index } of text.matchAll(NODE_MACRO)) {
    NAME_BEFORE.lastIndex = index;
    const name = NAME_BEFORE.exec(text)?.[1];
    if (name !== undefined) names.add(name);
  }
  return names;
}

function hasLateImports(text: string): boolean {
  return text.includes("IMPORTS", text.indexOf("IMPORTS") + 1);
}

interface ModulePart {
  readonly header: Header;
  /** All tokens up to the next module. */
  readonly body: readonly Token[];
}

interface ReadFile {
  readonly parts: readonly ModulePart[];
  readonly problems: SyntaxProblem[];
  readonly lines: LineIndex;
  readonly tokenCount: number;
}

function readFile(text: string, options?: TokenizeOptions): ReadFile {
  const lines = new LineIndex(text);
  const lexed = tokenize(text, options);
  const problems: SyntaxProblem[] = lexed.problems;
  const code = hasTail(lexed.tokens) ? dropTails(lexed.tokens, lines, problems, isProse) : lexed.tokens;
  const tokens = joinMarkedNames(code, problems);
  const headers = findHeaders(tokens, problems);
  reportOutside(tokens.slice(0, headers[0]?.start ?? 0), "before the module", lines, problems);
  const parts = headers.map((header, i) => ({
    header,
    body: tokens.slice(header.body, headers[i + 1]?.start),
  }));
  return { parts, problems, lines, tokenCount: tokens.length };
}

function readModule(
  { header, body }: ModulePart,
  { lines, problems }: ReadFile,
  reader: DefinitionReader,
): ModuleTree {
  const imports: ImportGroup[] = [];
  const definitions: DefinitionTree[] = [];
  let exports: Name[] | undefined;
  const last = findModuleEnd(body);
  let at = 0;
  for (let end; at < last; at = end) {
    const first = body[at]!;
    const isList = first.kind === "IMPORTS" || first.kind === "EXPORTS";
    end = first.kind === "END" ? at + 1 : isList ? findListEnd(body, at) : findDefinitionEnd(body, at);
    const tokens = body.slice(at, end);
    if (first.kind === "EXPORTS") exports = readExports(tokens);
    else if (first.kind === "IMPORTS")
      for (const group of readImports(tokens, lines, problems)) imports.push(group);
    else {
      const definition = reader.read(tokens, end === body.length);
      if (definition) definitions.push(definition);
    }
  }
  const closing = body[at] ?? body.at(-1) ?? header.name;
  if (body[at]?.kind === "END") reportOutside(body.slice(at + 1), "after END", lines, problems);
  else
    problems.push(
      problemAt(
        closing,
        "missing-end",
        `${header.name.text} does not end in END; the file may be cut short`,
        "add END",
      ),
    );
  const oid = readModuleOid(header);
  return {
    name: header.name,
    ...(oid && { oid }),
    ...(exports && { exports }),
    imports,
    definitions,
    start: header.name.start,
    end: closing.end,
  };
}

/** The first END after the last definition. An END with definitions after it is a stray one. */
function findModuleEnd(body: readonly Token[]): number {
  let end = body.length;
  for (let at = body.length - 1; at >= 0; at--) {
    if (body[at]!.kind === "END" && body[at + 1]?.kind !== "(") end = at;
    else if (startsDefinition(body, at) && !body[at]!.afterComment) {
      // What follows the last END is no part of the module, even if it looks like definitions.
      if (
        end < body.length ||
        !body.some((token, i) => i < at && token.kind === "END" && body[i - 1]?.kind === "}")
      )
        break;
      return body.findLastIndex((token, i) => i < at && token.kind === "END");
    }
  }
  return end;
}

function readModuleOid({ name, oid }: Header): OidValue | undefined {
  if (oid.length === 0) return undefined;
  const head = (["word", "OBJECT", "IDENTIFIER", "::="] as const).map((kind) => ({
    ...name,
    kind,
    afterComment: false,
  }));
  const tokens = [...head, ...oid];
  const derivation = derive(tokens);
  const assignment = typeof derivation === "number" ? undefined : buildTree(derivation, tokens);
  return assignment?.kind === "OBJECT IDENTIFIER" ? assignment.oid : undefined;
}

function reportOutside(
  tokens: readonly Token[],
  where: string,
  lines: LineIndex,
  problems: SyntaxProblem[],
): void {
  const text = dropTails(tokens, lines, problems);
  if (text.length === 0) return;
  problems.push(
    problemAt(spanOf(text), "skipped-text", `text ${where} is skipped`, "remove it, or make it a comment"),
  );
}
