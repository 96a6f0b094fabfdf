import { LineIndex, tokenize, type Token, type TokenizeOptions } from "@mibkit/smi-lexer";
import { dropTails, hasTail, isProse } from "./comments.js";
import { findHeaders, type Header } from "./header.js";
import { respellImports } from "./imports.js";
import { joinMarkedNames } from "./names.js";
import { problemAt, spanOf, type SyntaxProblem } from "./problems.js";

export interface ModulePart {
  readonly header: Header;
  /** All tokens up to the next module. */
  readonly body: readonly Token[];
}

export interface TokenizedFile {
  readonly parts: readonly ModulePart[];
  readonly problems: SyntaxProblem[];
  readonly lines: LineIndex;
  readonly tokenCount: number;
}

/** Cuts a text into tokens, and those into modules. */
export function readFile(text: string, options?: TokenizeOptions): TokenizedFile {
  const lines = new LineIndex(text);
  const lexed = tokenize(text, options);
  const problems: SyntaxProblem[] = lexed.problems;
  const code = hasTail(lexed.tokens) ? dropTails(lexed.tokens, lines, problems, isProse) : lexed.tokens;
  const tokens = joinMarkedNames(code, problems);
  const headers = findHeaders(tokens, problems);
  reportOutside(tokens.slice(0, headers[0]?.start ?? 0), "before the module", lines, problems);
  const parts = headers.map((header, i) => ({
    header,
    body: respellImports(tokens.slice(header.body, headers[i + 1]?.start), problems),
  }));
  return { parts, problems, lines, tokenCount: tokens.length };
}

export function reportOutside(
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
