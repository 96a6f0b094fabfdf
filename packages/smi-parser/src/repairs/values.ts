import type { Token } from "@mibkit/smi-lexer";
import { problemAt, spanOf } from "../problems.js";
import { isMacro } from "../split.js";
import {
  clauseAround,
  insert,
  isInOidValue,
  replace,
  skip,
  startsClause,
  substitute,
  synthetic,
  type Repair,
} from "./edits.js";

/** Mistakes between the name and the value: a missing or misspelt `::=` or OBJECT IDENTIFIER. */
export function rewriteHead(tokens: readonly Token[], at: number): Repair | undefined {
  const [name, second, third] = tokens;
  if (!name || !second || at === 0) return undefined;
  let marks = 0;
  while (tokens[at + marks]?.kind === "invalid" && /^[:=]$/.test(tokens[at + marks]!.text)) marks++;
  if (marks > 0 && tokens[at - 1]!.kind === "::=") return skip(tokens, at, at + marks);
  if (marks > 0 && !tokens.some((token, index) => index > at && token.kind === "::=")) {
    const problem = problemAt(tokens[at]!, "missing-token", 'this is taken as "::="', 'write "::="');
    return replace(tokens, at, marks, [synthetic("::=", tokens[at]!)], problem);
  }
  if (second.kind === "TEXTUAL-CONVENTION") return insert(tokens, 1, "::=");
  if (at > 3) return undefined;
  const identifier = [synthetic("OBJECT", second), synthetic("IDENTIFIER", second)];
  if (second.kind === "::=" && third?.kind === "{") {
    return replace(
      tokens,
      1,
      0,
      identifier,
      problemAt(name, "missing-token", "OBJECT IDENTIFIER is missing after this", "add it"),
    );
  }
  if (/^OBJECT[-_]?IDENTIFIER$/i.test(second.text)) {
    return replace(
      tokens,
      1,
      1,
      identifier,
      problemAt(
        second,
        "keyword-case",
        `${second.text} is taken as OBJECT IDENTIFIER`,
        "write OBJECT IDENTIFIER",
      ),
    );
  }
  if (third?.kind === "IDENTIFIER" && startsClause(tokens, 3) && at === 3 && tokens[3]?.kind !== "::=") {
    const macro = tokens.some(({ kind }) => kind === "SYNTAX") ? "OBJECT-TYPE" : "OBJECT-IDENTITY";
    const problem = problemAt(
      second,
      "missing-token",
      `OBJECT IDENTIFIER takes no clauses, and is taken as ${macro}`,
      `write ${macro}`,
    );
    return replace(tokens, 1, 2, [synthetic(macro, second)], problem);
  }
  if (second.kind === "::=" && isMacro(third?.kind) && at === 2) return skip(tokens, 1, 2);
  return undefined;
}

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

export function closeOidValue(tokens: readonly Token[], at: number): Repair | undefined {
  const endsInNumber = tokens[at - 1]?.kind === "number";
  if (at === tokens.length) return endsInNumber ? insert(tokens, at, "}") : undefined;
  if (tokens[at]!.kind === "," && startsClause(tokens, at + 1)) return skip(tokens, at, at + 1);
  return endsInNumber && at === tokens.length - 1 && tokens[at]!.kind === ")"
    ? substitute(tokens, at, "}")
    : undefined;
}

/** `[UNIVERSAL 2] IMPLICIT`, with which RFC 1442 defined Integer32, only restates the tag of the type after it. */
export function skipUniversalTag(tokens: readonly Token[], at: number): Repair | undefined {
  const isTag =
    tokens[at - 1]?.kind === "[" && tokens[at]?.text === "UNIVERSAL" && tokens[at + 2]?.kind === "]";
  return isTag ? skip(tokens, at, at + 1) : undefined;
}

/** A DEFVAL without its braces, or with `0.0.0.0`, `0 0` or `a, b` in a single pair of them. */
export function rewriteDefault(tokens: readonly Token[], at: number): Repair | undefined {
  const { from, to } = clauseAround(tokens, at);
  const keyword = tokens[from];
  if (keyword?.kind !== "DEFVAL") return undefined;
  const parts = tokens.slice(from + 1, to).filter(({ kind }) => !/^[{}.]$/.test(kind));
  if (parts.some(({ kind }) => kind === "(" || kind === "invalid")) return undefined;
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
