import type { Token } from "@mibkit/smi-lexer";
import { problemAt, spanOf } from "../problems.js";
import {
  clauseAround,
  insert,
  isInOidValue,
  replace,
  shapeOf,
  skip,
  startsClause,
  substitute,
  synthetic,
  type Repair,
} from "./edits.js";

/** `{ 1.3.6.1 }`, `{ parent, 1 }` and a trap's `{ 5 }`, all of which have one meaning. */
export function rewriteValue(tokens: readonly Token[], at: number): Repair | undefined {
  const token = tokens[at];
  if (!token || !isInOidValue(tokens, at)) return undefined;
  if (tokens[1]?.kind === "TRAP-TYPE" && token.kind === "{" && tokens[at + 2]?.kind === "}") {
    const problem = problemAt(
      token,
      "malformed-value",
      "a trap's number stands without braces",
      "remove them",
    );
    return replace(tokens, at, 3, [tokens[at + 1]!], problem);
  }
  const open = tokens.findLastIndex(({ kind }, index) => kind === "{" && index < at);
  if (open < 0 || !startsClause(tokens, open - 1) || !isInOidValue(tokens, open)) return undefined;
  const close = tokens.findIndex(({ kind }, index) => kind === "}" && index > open);
  const arcs = tokens.slice(open, close).filter(({ kind }) => kind !== "." && kind !== ",");
  if (close < at || arcs.length === close - open) return undefined;
  const problem = problemAt(
    token,
    "malformed-value",
    "only spaces stand between the arcs of an OID",
    "use spaces",
  );
  return replace(tokens, open, close - open, arcs, problem);
}

/** `ENTERPRISE 1.3.6.1` and `ENTERPRISE acme.1`. */
export function encloseEnterprise(tokens: readonly Token[], at: number): Repair | undefined {
  const { from, to } = clauseAround(tokens, at);
  const written = tokens.slice(from + 1, to);
  if (tokens[from]!.kind !== "ENTERPRISE" || !/^[wn](?:\.n)+$/.test(shapeOf(written))) return undefined;
  const arcs = written.filter(({ kind }) => kind !== ".");
  const problem = problemAt(
    spanOf(written),
    "malformed-value",
    "an OID stands in braces, with spaces between its arcs",
    "write { … }",
  );
  return replace(
    tokens,
    from + 1,
    written.length,
    [synthetic("{", arcs[0]!), ...arcs, synthetic("}", arcs.at(-1)!)],
    problem,
  );
}

/** A textual convention has no OID, but some are given one as if they were objects. */
export function skipOidOfConvention(tokens: readonly Token[], at: number): Repair | undefined {
  const hasOid =
    tokens[2]?.kind === "TEXTUAL-CONVENTION" && tokens[at]?.kind === "::=" && tokens[at + 1]?.kind === "{";
  return hasOid ? skip(tokens, at, tokens.length) : undefined;
}

export function closeOidValue(tokens: readonly Token[], at: number): Repair | undefined {
  const endsInNumber = tokens[at - 1]?.kind === "number";
  if (at === tokens.length) return endsInNumber ? insert(tokens, at, "}") : undefined;
  if (tokens[at]!.kind === "," && startsClause(tokens, at + 1)) return skip(tokens, at, at + 1);
  return endsInNumber && at === tokens.length - 1 && /^[)\]]$/.test(tokens[at]!.kind)
    ? substitute(tokens, at, "}")
    : undefined;
}

/** A DEFVAL without its braces, or with `0.0.0.0`, `0 0`, `a, b` or `up(1)` in a single pair of them. */
export function rewriteDefault(tokens: readonly Token[], at: number): Repair | undefined {
  const { from, to } = clauseAround(tokens, at);
  const keyword = tokens[from];
  if (keyword?.kind !== "DEFVAL") return undefined;
  // Words after a whole default are no part of it.
  if (tokens[at - 1]!.kind === "}" && at < to && tokens[to - 1]!.kind === "word") return undefined;
  const written = tokens.slice(from + 1, to).filter(({ kind }) => !/^[{}.]$/.test(kind));
  const parts = /^\(.\)$/.test(shapeOf(written)) ? [written[1]!] : written;
  if (parts.some(({ kind }) => kind === "invalid")) return undefined;
  const braced = (inner: Token[]) => [
    synthetic("{", inner[0] ?? keyword),
    ...inner,
    synthetic("}", tokens[to - 1]!),
  ];
  const problem = problemAt(
    spanOf(tokens.slice(from, to)),
    "malformed-value",
    "this default is not written as the SMI asks",
    "write DEFVAL { value }, with inner braces around a list",
  );
  return replace(
    tokens,
    from + 1,
    to - from - 1,
    braced(parts.length === 1 ? parts : braced(parts)),
    problem,
  );
}
