import { toKeyword, type Token, type TokenKind } from "@mibkit/smi-lexer";
import { describeToken, problemAt, spanOf, type SyntaxProblem } from "../problems.js";

/** The tokens of a definition after an edit, and what to tell the user of it. */
export interface Repair {
  readonly tokens: readonly Token[];
  readonly problems: readonly SyntaxProblem[];
}

// prettier-ignore
const CLAUSE_KEYWORDS = new Set<TokenKind>([
  "LAST-UPDATED", "ORGANIZATION", "CONTACT-INFO", "DESCRIPTION", "REFERENCE", "REVISION", "UNITS", "DISPLAY-HINT",
  "PRODUCT-RELEASE", "SYNTAX", "WRITE-SYNTAX", "ACCESS", "MAX-ACCESS", "MIN-ACCESS", "STATUS", "INDEX", "AUGMENTS",
  "DEFVAL", "ENTERPRISE", "OBJECTS", "VARIABLES", "NOTIFICATIONS", "MANDATORY-GROUPS", "INCLUDES",
  "CREATION-REQUIRES", "MODULE", "SUPPORTS", "GROUP", "OBJECT", "VARIATION",
]);

export function isKeyword(token: Token | undefined): boolean {
  return token !== undefined && toKeyword(token.kind) !== undefined;
}

export function startsClause(tokens: readonly Token[], at: number): boolean {
  const kind = tokens[at]?.kind;
  if (kind === undefined || kind === "::=") return true;
  return CLAUSE_KEYWORDS.has(kind) && tokens[at + 1]?.kind !== "IDENTIFIER";
}

/** Whether `at` is in the value after `::=`, or in a trap's ENTERPRISE. */
export function isInOidValue(tokens: readonly Token[], at: number): boolean {
  for (let before = at - 1; before > 0; before--) {
    if (startsClause(tokens, before)) {
      const { kind } = tokens[before]!;
      return kind === "ENTERPRISE" || (kind === "::=" && before > 1);
    }
  }
  return false;
}

export function synthetic(kind: TokenKind, beside: Token, text: string = kind): Token {
  return { ...beside, kind, text };
}

export function replace(
  tokens: readonly Token[],
  at: number,
  count: number,
  by: Token[],
  problem: SyntaxProblem,
): Repair {
  return { tokens: tokens.slice(0, at).concat(by, tokens.slice(at + count)), problems: [problem] };
}

export function insert(tokens: readonly Token[], at: number, kind: TokenKind): Repair {
  const before = tokens[at - 1]!;
  const problem = problemAt(before, "missing-token", `"${kind}" is missing after this`, "add it");
  return replace(tokens, at, 0, [synthetic(kind, before)], problem);
}

export function substitute(tokens: readonly Token[], at: number, kind: TokenKind): Repair {
  const wrong = tokens[at]!;
  const problem = problemAt(
    wrong,
    "missing-token",
    `${describeToken(wrong)} is taken as "${kind}"`,
    `write "${kind}"`,
  );
  return replace(tokens, at, 1, [synthetic(kind, wrong)], problem);
}

export function skip(tokens: readonly Token[], from: number, to: number): Repair {
  const message = `${describeToken(tokens[from])} does not belong here, and is skipped${to > from + 1 ? " with what follows it" : ""}`;
  return replace(
    tokens,
    from,
    to - from,
    [],
    problemAt(spanOf(tokens.slice(from, to)), "skipped-text", message, "remove it"),
  );
}

/** The clause in which, or right after which, the token at `at` stands. */
export function clauseAround(tokens: readonly Token[], at: number): { from: number; to: number } {
  let from = at - 1;
  while (from > 0 && !startsClause(tokens, from)) from--;
  let to = at;
  while (!startsClause(tokens, to)) to++;
  return { from, to };
}

const LETTERS: Partial<Record<TokenKind, string>> = {
  word: "w",
  number: "n",
  hex: "n",
  "..": "~",
  SIZE: "S",
};

/** One character for each token, so that a pattern can tell what a run of them is. */
export function shapeOf(tokens: readonly Token[]): string {
  return tokens.map(({ kind }) => LETTERS[kind] ?? (kind.length === 1 ? kind : "?")).join("");
}
