// Types that are not written as the SMI asks, and have one meaning all the same.

import type { Token } from "@mibkit/smi-lexer";
import { problemAt, spanOf } from "../problems.js";
import { clauseAround, replace, shapeOf, skip, synthetic, type Repair } from "./edits.js";

/** `[UNIVERSAL 2] IMPLICIT`, with which RFC 1442 defined Integer32, only restates the tag of the type after it. */
export function skipUniversalTag(tokens: readonly Token[], at: number): Repair | undefined {
  const isTag =
    tokens[at - 1]?.kind === "[" && tokens[at]?.text === "UNIVERSAL" && tokens[at + 2]?.kind === "]";
  return isTag ? skip(tokens, at, at + 1) : undefined;
}

/** `(1-9)`, `(1 ~ 9)`, `(1..3) | (7..9)` and `(SIZE (4) | SIZE (16))`, at the end of a type. */
export function rewriteConstraint(tokens: readonly Token[], at: number): Repair | undefined {
  const { from, to } = clauseAround(tokens, at);
  const open = tokens.findIndex(({ kind }, index) => index > from && kind === "(");
  if (!/^(?:SYNTAX|WRITE-SYNTAX|::=)$/.test(tokens[from]!.kind) || open < 0 || open > at || open >= to)
    return undefined;
  const written = tokens.slice(open, to);
  const parts = written.flatMap(withRangeMarks);
  const isSize = parts[1]?.kind === "SIZE";
  const range = "n(?:~n)?";
  const ranges = `\\(${range}(?:\\|${range})*\\)`;
  const union = isSize ? `S${ranges}(?:\\|S${ranges})*` : `${ranges}(?:\\|${ranges})*`;
  if (!new RegExp(`^(?:${union}|\\(${union}\\))$`).test(shapeOf(parts))) return undefined;

  const enclose = (inner: Token[]) => [
    synthetic("(", written[0]!),
    ...inner,
    synthetic(")", written.at(-1)!),
  ];
  const list = enclose(parts.filter(({ kind }) => kind !== "(" && kind !== ")" && kind !== "SIZE"));
  const problem = problemAt(
    spanOf(written),
    "malformed-value",
    `this ${isSize ? "size" : "range"} is not written as the SMI asks`,
    isSize ? "write it as (SIZE (1..3 | 7))" : "write it as (1..3 | 7)",
  );
  return replace(tokens, open, to - open, isSize ? enclose([parts[1]!, ...list]) : list, problem);
}

function withRangeMarks(token: Token): Token[] {
  if (token.kind === "invalid" && /^[-~…]$/.test(token.text)) return [synthetic("..", token)];
  const [, min, max] = (token.kind === "word" && /^(-?\d+)-(\d+)$/.exec(token.text)) || [];
  if (min === undefined || max === undefined) return [token];
  return [synthetic("number", token, min), synthetic("..", token), synthetic("number", token, max)];
}

/** A table's `SEQUENCE OF { Row }`; a row's `SEQUENCE OF { a A }` and `SEQUENCE ( a A )`. */
export function rewriteSequence(tokens: readonly Token[], at: number): Repair | undefined {
  const { from, to } = clauseAround(tokens, at);
  if (tokens[from + 1]?.kind !== "SEQUENCE" || at > from + 3) return undefined;
  const written = tokens.slice(from + 2, to);
  const inner = written.slice(written[0]?.kind === "OF" ? 2 : 1, -1);
  if (!/^\??[({].+[)}]$/.test(shapeOf(written)) || inner.length === 0) return undefined;
  const [by, form] =
    inner.length === 1
      ? [[synthetic("OF", written[0]!), ...inner], "SEQUENCE OF Row"]
      : [[synthetic("{", written[0]!), ...inner, synthetic("}", written.at(-1)!)], "SEQUENCE { … }"];
  const problem = problemAt(spanOf(written), "missing-token", `this is taken as ${form}`, "write it so");
  return replace(tokens, from + 2, written.length, by, problem);
}
