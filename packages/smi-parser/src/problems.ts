import type { LexicalCode, Problem, Span, Token } from "@mibkit/smi-lexer";

export type SyntaxCode =
  | LexicalCode
  | "syntax-error"
  | "broken-clause"
  | "skipped-text"
  | "missing-token"
  | "missing-comma"
  | "extra-comma"
  | "comment-tail"
  | "keyword-case"
  | "keyword-spelling"
  | "keyword-as-name"
  | "malformed-label"
  | "malformed-value"
  | "malformed-header"
  | "missing-end"
  | "nesting-too-deep";

export type SyntaxProblem = Problem<SyntaxCode>;

export function problemAt(span: Span, code: SyntaxCode, message: string, fix?: string): SyntaxProblem {
  return { code, message, ...(fix === undefined ? {} : { fix }), start: span.start, end: span.end };
}

export function spanOf(tokens: readonly Span[]): Span {
  return { start: tokens[0]!.start, end: tokens.at(-1)!.end };
}

/** A token as a message shows it. */
export function describeToken(token: Token | undefined): string {
  if (!token) return "the end of the definition";
  if (token.kind === "string") return "a string";
  if (token.kind === "invalid" && !/^[!-~]/.test(token.text)) {
    return `the character U+${token.text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return `"${token.text.slice(0, 64)}"`;
}
