import type { LineIndex, Token } from "@mibkit/smi-lexer";
import { DefinitionReader } from "./definition.js";
import { buildTree, derive } from "./derivations.js";
import { readFile, reportOutside, type ModulePart, type TokenizedFile } from "./file.js";
import type { Header } from "./header.js";
import { findListEnd, readExports, readImports } from "./imports.js";
import { problemAt, type SyntaxProblem } from "./problems.js";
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

/** Reads all modules of a text. No text makes it throw, and a broken definition costs only itself. */
export function parse(text: string): ParsedFile {
  if (typeof text !== "string")
    throw new TypeError('parse takes a string; decode a file first, as readFileSync(file, "utf8") does');
  const file = readFile(text);
  const reader = new DefinitionReader(file.lines, file.problems, file.tokenCount);
  const modules = file.parts.map((part) => readModule(part, file, reader));
  const problems = modules.length > 0 ? file.problems.sort((a, b) => a.start - b.start) : [];
  return { modules, problems, lines: file.lines };
}

function readModule(
  { header, body }: ModulePart,
  { lines, problems }: TokenizedFile,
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

/** The first END after the last definition. One that definitions follow is a stray. */
function findModuleEnd(body: readonly Token[]): number {
  let last = body.length - 1;
  while (last >= 0 && (body[last]!.afterComment || !startsDefinition(body, last))) last--;
  let end = last < 0 ? 0 : findDefinitionEnd(body, last);
  while (end < body.length && body[end]!.kind !== "END") end++;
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
