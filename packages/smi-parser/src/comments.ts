// By ASN.1's rule a second `--` ends a comment, and what follows it on the line, its tail, is code. Many
// authors mean the whole line as a comment. The tail counts as code only where it reads well as such.

import type { LineIndex, Token } from "@mibkit/smi-lexer";
import { problemAt, spanOf, type SyntaxProblem } from "./problems.js";

export function hasTail(tokens: readonly Token[]): boolean {
  for (const token of tokens) if (token.afterComment) return true;
  return false;
}

/** Drops the tails for which `isComment` holds, with one problem for each. */
export function dropTails(
  tokens: readonly Token[],
  lines: LineIndex,
  problems: SyntaxProblem[],
  isComment: (tail: Token[]) => boolean = () => true,
): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length;) {
    if (!tokens[at]!.afterComment) {
      kept.push(tokens[at++]!);
      continue;
    }
    const tail = tailAt(tokens, at, lines);
    at += tail.length;
    const isDropped = isComment(tail);
    // An odd run of dashes leaves one over, which must not take the code before it along.
    const code = isDropped ? [] : tail.filter((token) => token.kind !== "invalid" || token.text !== "-");
    if (code.length < tail.length) problems.push(tailProblem(tail));
    for (const token of code) kept.push(token);
  }
  return kept;
}

function tailAt(tokens: readonly Token[], start: number, lines: LineIndex): Token[] {
  const { line } = lines.positionAt(tokens[start]!.start);
  let end = start + 1;
  while (tokens[end]?.afterComment && lines.positionAt(tokens[end]!.start).line === line) end++;
  return tokens.slice(start, end);
}

/** Whether a tail cannot be code wherever it stands. */
export function isProse(tail: readonly Token[]): boolean {
  let words = 0;
  for (const { kind, text } of tail) {
    words = kind === "word" ? words + 1 : 0;
    if (words === 4 || (kind === "invalid" && text !== "-")) return true;
  }
  return tail.length > 1 && tail.some(({ kind }) => kind === "END");
}

function tailProblem(tail: readonly Token[]): SyntaxProblem {
  const message =
    "by ASN.1's rule a second -- ends the comment, but the rest of the line is taken as comment too";
  return problemAt(spanOf(tail), "comment-tail", message, "avoid -- inside a comment");
}
