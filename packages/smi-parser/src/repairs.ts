// What may be done to a definition that the grammar rejects. The repairs that lose nothing come first.
// None adds, drops or changes a name or number of the OID value, so that no OID is ever guessed.

import { toKeyword, type Token, type TokenKind } from "@mibkit/smi-lexer";
import { describeToken, problemAt, spanOf, type SyntaxProblem } from "./problems.js";
import { isMacro } from "./split.js";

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

/** Without these an agent or a manager would treat the object wrongly. */
// prettier-ignore
const ESSENTIAL = new Set<TokenKind>([
  "SYNTAX", "ACCESS", "MAX-ACCESS", "INDEX", "AUGMENTS", "ENTERPRISE", "OBJECTS", "VARIABLES", "::=",
]);

/** The repairs to try, best first, when the token at `at` fits no rule. */
export function* proposeRepairs(tokens: readonly Token[], at: number): Generator<Repair | undefined> {
  yield joinLabels(tokens, at);
  yield upperCaseKeywords(tokens, at);
  yield keywordAsName(tokens, at);
  yield rewriteHead(tokens, at);
  yield rewriteValue(tokens, at);
  if (isInOidValue(tokens, at)) {
    yield closeOidValue(tokens, at);
    return;
  }
  yield rewriteDefault(tokens, at);
  if (tokens[at]?.kind === ",")
    yield replace(
      tokens,
      at,
      1,
      [],
      problemAt(tokens[at], "extra-comma", "this comma is one too many", "remove it"),
    );
  if (tokens[at]?.kind === ",") yield substitute(tokens, at, "|");
  if (tokens[at]?.kind === "." && tokens[at - 1]?.kind !== "word")
    yield tokens[at - 1]?.kind === ".."
      ? skip(tokens, at, at + 1)
      : substitute(tokens, at, tokens[at - 1]?.kind === "number" ? ".." : ",");
  if (startsClause(tokens, at)) for (const kind of ["}", ")"] as const) yield insert(tokens, at, kind);
  if (tokens[at]?.kind === ",") yield insert(tokens, at, ")");
  if (tokens[at]?.kind === "{")
    yield insert(tokens, at, tokens[at - 1]?.kind === "SYNTAX" ? "INTEGER" : "::=");
  if (isPunctuation(tokens[at])) yield skip(tokens, at, at + 1);
  yield* giveUpOnClause(tokens, at);
}

function isPunctuation(token: Token | undefined): boolean {
  return token !== undefined && (token.kind === "invalid" ? token.text.length === 1 : !/\w/.test(token.kind));
}

function isKeyword(token: Token | undefined): boolean {
  return token !== undefined && toKeyword(token.kind) !== undefined;
}

function startsClause(tokens: readonly Token[], at: number): boolean {
  const kind = tokens[at]?.kind;
  if (kind === undefined || kind === "::=") return true;
  return CLAUSE_KEYWORDS.has(kind) && tokens[at + 1]?.kind !== "IDENTIFIER";
}

/** Whether `at` is in the value after `::=`, or in a trap's ENTERPRISE. */
function isInOidValue(tokens: readonly Token[], at: number): boolean {
  for (let before = at - 1; before > 0; before--) {
    if (startsClause(tokens, before)) {
      const { kind } = tokens[before]!;
      return kind === "ENTERPRISE" || (kind === "::=" && before > 1);
    }
  }
  return false;
}

function synthetic(kind: TokenKind, beside: Token, text: string = kind): Token {
  return { ...beside, kind, text };
}

function replace(
  tokens: readonly Token[],
  at: number,
  count: number,
  by: Token[],
  problem: SyntaxProblem,
): Repair {
  return { tokens: tokens.slice(0, at).concat(by, tokens.slice(at + count)), problems: [problem] };
}

function insert(tokens: readonly Token[], at: number, kind: TokenKind): Repair {
  const before = tokens[at - 1]!;
  const problem = problemAt(before, "missing-token", `"${kind}" is missing after this`, "add it");
  return replace(tokens, at, 0, [synthetic(kind, before)], problem);
}

function substitute(tokens: readonly Token[], at: number, kind: TokenKind): Repair {
  const wrong = tokens[at]!;
  const problem = problemAt(
    wrong,
    "missing-token",
    `${describeToken(wrong)} is taken as "${kind}"`,
    `write "${kind}"`,
  );
  return replace(tokens, at, 1, [synthetic(kind, wrong)], problem);
}

function skip(tokens: readonly Token[], from: number, to: number): Repair {
  const message = `${describeToken(tokens[from])} does not belong here, and is skipped${to > from + 1 ? " with what follows it" : ""}`;
  return replace(
    tokens,
    from,
    to - from,
    [],
    problemAt(spanOf(tokens.slice(from, to)), "skipped-text", message, "remove it"),
  );
}

/** Makes one word of each label such as `802.11b`, `10`, `a/b`, `two words` or `MAX`, all through a list. */
function joinLabels(tokens: readonly Token[], at: number): Repair | undefined {
  const open = tokens.findLastIndex((token, index) => index < at && token.kind === "{");
  if (open < 0 || isInOidValue(tokens, at) || tokens[open - 1]?.kind === "SEQUENCE") return undefined;
  const repaired = tokens.slice(0, open + 1);
  const problems: SyntaxProblem[] = [];
  let label: Token[] = [];
  let next = open + 1;
  for (; next < tokens.length && !/^(?:[{}]|string|::=)$/.test(tokens[next]!.kind); next++) {
    const token = tokens[next]!;
    if (token.kind === "(" && tokens[next + 2]?.kind === ")" && label.length > 0) {
      repaired.push(toLabel(label, problems), token, tokens[++next]!, tokens[++next]!);
      label = [];
    } else if (token.kind === "," && label.length === 0) {
      repaired.push(token);
    } else if (token.kind === "," || label.push(token) > 8) {
      break;
    }
  }
  return problems.length > 0 ? { tokens: repaired.concat(label, tokens.slice(next)), problems } : undefined;
}

function toLabel(parts: readonly Token[], problems: SyntaxProblem[]): Token {
  const first = parts[0]!;
  if (parts.length === 1 && first.kind === "word") return first;
  const text = parts
    .map((part, i) => (i > 0 && part.start > parts[i - 1]!.end ? "-" : "") + part.text)
    .join("");
  const label = { ...synthetic("word", first, text), ...spanOf(parts) };
  problems.push(
    parts.length === 1 && isKeyword(first)
      ? problemAt(label, "keyword-as-name", `the keyword ${text} is used as a label`, "rename it")
      : problemAt(
          label,
          "malformed-label",
          `this label is no identifier, and is taken as ${JSON.stringify(text)}`,
          "rename it",
        ),
  );
  return label;
}

/** `Octet String`, `Sequence of`, `Description`: the word at `at`, and its neighbour in a pair. */
function upperCaseKeywords(tokens: readonly Token[], at: number): Repair | undefined {
  const problems: SyntaxProblem[] = [];
  const repaired = tokens.map((token, index) => {
    if (token.kind !== "word" || Math.abs(index - at) > 1 || index === 0) return token;
    const keyword = toKeyword(token.text.toUpperCase().replaceAll("_", "-"));
    const isPaired = index < at ? /^(?:OCTET|OBJECT|SEQUENCE)$/ : /^(?:STRING|IDENTIFIER|OF)$/;
    if (!keyword || (index !== at && !isPaired.test(keyword))) return token;
    problems.push(
      problemAt(token, "keyword-case", `${token.text} is taken as ${keyword}`, `write ${keyword}`),
    );
    return synthetic(keyword, token);
  });
  return problems.length > 0 ? { tokens: repaired, problems } : undefined;
}

function keywordAsName(tokens: readonly Token[], at: number): Repair | undefined {
  const token = tokens[at];
  if (!token || !isKeyword(token) || (at > 0 && !/^[{,]$/.test(tokens[at - 1]!.kind))) return undefined;
  const problem = problemAt(
    token,
    "keyword-as-name",
    `the keyword ${token.text} is used as a name`,
    "rename it",
  );
  return replace(tokens, at, 1, [synthetic("word", token, token.text)], problem);
}

/** Mistakes between the name and the value: a missing or misspelt `::=` or OBJECT IDENTIFIER. */
function rewriteHead(tokens: readonly Token[], at: number): Repair | undefined {
  const [name, second, third] = tokens;
  if (!name || !second || at === 0) return undefined;
  let marks = 0;
  while (tokens[at + marks]?.kind === "invalid" && /^[:=]$/.test(tokens[at + marks]!.text)) marks++;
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
function rewriteValue(tokens: readonly Token[], at: number): Repair | undefined {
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

function closeOidValue(tokens: readonly Token[], at: number): Repair | undefined {
  const endsInNumber = tokens[at - 1]?.kind === "number";
  if (at === tokens.length) return endsInNumber ? insert(tokens, at, "}") : undefined;
  if (tokens[at]!.kind === "," && startsClause(tokens, at + 1)) return skip(tokens, at, at + 1);
  return endsInNumber && at === tokens.length - 1 && tokens[at]!.kind === ")"
    ? substitute(tokens, at, "}")
    : undefined;
}

/** A DEFVAL without its braces, or with `0.0.0.0`, `0 0` or `a, b` in a single pair of them. */
function rewriteDefault(tokens: readonly Token[], at: number): Repair | undefined {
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

/** The clause in which, or right after which, the token at `at` stands. */
function clauseAround(tokens: readonly Token[], at: number): { from: number; to: number } {
  let from = at - 1;
  while (from > 0 && !startsClause(tokens, from)) from--;
  let to = at;
  while (!startsClause(tokens, to)) to++;
  return { from, to };
}

/** Skips what follows a whole clause; else a type's refinement; else the clause. */
function* giveUpOnClause(tokens: readonly Token[], at: number): Generator<Repair> {
  const { from, to } = clauseAround(tokens, at);
  const keyword = tokens[from];
  if (!keyword || (from === 0 && !isMacro(tokens[1]?.kind))) return;
  const cut = (start: number, what: string): Repair => {
    const code = ESSENTIAL.has(keyword.kind) ? "broken-clause" : "skipped-text";
    const message = `${describeToken(tokens[at])} is not expected here, so ${what} is left out`;
    return replace(tokens, start, to - start, [], problemAt(tokens[at] ?? tokens[at - 1]!, code, message));
  };
  const isType = keyword.kind === "SYNTAX" || keyword.kind === "::=";
  const mayRefine = isType && /^[({]$/.test(tokens[at]?.kind ?? "");
  if (to > at) yield mayRefine ? cut(at, "the rest of the type") : skip(tokens, at, to);
  const refinement = tokens.findIndex(({ kind }, index) => index > from && index < to && /^[({]$/.test(kind));
  if (isType && refinement > 0 && tokens[refinement - 1]?.kind === "SEQUENCE") {
    const { problems } = cut(refinement, "the list of columns");
    yield {
      tokens: [...tokens.slice(0, refinement + 1), synthetic("}", tokens[to - 1]!), ...tokens.slice(to)],
      problems: problems.map((problem) => ({ ...problem, code: "skipped-text" })),
    };
  }
  if (isType && refinement > 0) yield cut(refinement, "the type's refinement");
  if (from > 1 && keyword.kind !== "::=") yield cut(from, `the ${keyword.text} clause`);
}
