// Brackets that are missing, or of the wrong kind, around something that has one meaning all the same.

import type { LineIndex, Token, TokenKind } from "@mibkit/smi-lexer";
import { problemAt, spanOf } from "../problems.js";
import { clauseAround, replace, shapeOf, synthetic, type Repair } from "./edits.js";

const LISTS = new Set<TokenKind>([
  "INDEX",
  "AUGMENTS",
  "OBJECTS",
  "VARIABLES",
  "NOTIFICATIONS",
  "MANDATORY-GROUPS",
]);

/** Puts the right pair around the tokens from `from` to `to`, if they have the shape once their own are off. */
function enclose(
  tokens: readonly Token[],
  from: number,
  to: number,
  shape: RegExp,
  [open, close]: readonly [TokenKind, TokenKind],
): Repair | undefined {
  const written = tokens.slice(from, to);
  const shapes = shapeOf(written);
  const start = /^[{([]/.test(shapes) ? 1 : 0;
  const end = [shapes.length, ...(/[})\]]$/.test(shapes) ? [shapes.length - 1] : [])].find((each) =>
    shape.test(shapes.slice(start, each)),
  );
  if (end === undefined) return undefined;
  const problem = problemAt(
    spanOf(written),
    "missing-token",
    `this belongs between "${open}" and "${close}"`,
    `write ${open} … ${close}`,
  );
  const inner = written.slice(start, end).filter(({ kind }) => kind !== ".");
  const enclosed = [synthetic(open, written[0]!), ...inner, synthetic(close, written.at(-1)!)];
  return replace(tokens, from, to - from, enclosed, problem);
}

/** `::= parent 1 }`, `::= ( parent 1 )` and `::= 1.3.6.1`, where the value is all that is left, on one line. */
export function encloseOid(tokens: readonly Token[], at: number, lines: LineIndex): Repair | undefined {
  const from = tokens.findLastIndex(({ kind }) => kind === "::=") + 1;
  if (from < 3 || at < from || at > from + 1 || from === tokens.length || tokens[from]!.kind === "{")
    return undefined;
  const lineOf = (token: Token) => lines.positionAt(token.start).line;
  if (lineOf(tokens[from]!) !== lineOf(tokens.at(-1)!)) return undefined;
  return enclose(tokens, from, tokens.length, /^[wn](?:\.?n)+$/, ["{", "}"]);
}

/** `INDEX a`, `OBJECTS ( a, b )`, `INTEGER ( a(1), b(2) )`, `INTEGER {0..9}` and `DisplayString {SIZE (0..9)}`. */
export function encloseInClause(tokens: readonly Token[], at: number): Repair | undefined {
  const { from, to } = clauseAround(tokens, at);
  const { kind } = tokens[from]!;
  if (LISTS.has(kind)) return enclose(tokens, from + 1, to, /^w(?:,w)*$/, ["{", "}"]);
  if (kind !== "SYNTAX" && kind !== "::=") return undefined;
  const afterName = from + (tokens[from + 1]?.kind === "OCTET" ? 3 : 2);
  return (
    enclose(tokens, afterName, to, /^w\(n\)(?:,w\(n\))*$/, ["{", "}"]) ??
    enclose(tokens, afterName, to, /^(?:n~n(?:\|n(?:~n)?)*|S\(n(?:~n)?\))$/, ["(", ")"])
  );
}
