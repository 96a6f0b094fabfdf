// What may be done to a definition that the grammar rejects. The repairs that lose nothing come first.
// None adds, drops or changes a name or number of the OID value, so that no OID is ever guessed.

import type { LineIndex, Token, TokenKind } from "@mibkit/smi-lexer";
import { describeToken, problemAt, type SyntaxCode } from "../problems.js";
import { isMacro } from "../split.js";
import { encloseInClause, encloseOid } from "./brackets.js";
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
import { joinAccess, joinMinus, respellKeyword, respellNumbers } from "./spelling.js";
import { rewriteHead } from "./heads.js";
import { rewriteConstraint, rewriteSequence, skipUniversalTag } from "./types.js";
import {
  closeOidValue,
  encloseEnterprise,
  rewriteDefault,
  rewriteValue,
  skipOidOfConvention,
} from "./values.js";
import { joinLabels, keywordAsName, separateLabels, skipStrayLine, upperCaseKeywords } from "./words.js";

/** Without these an agent or a manager would treat the object wrongly. */
// prettier-ignore
const ESSENTIAL = new Set<TokenKind>([
  "SYNTAX", "ACCESS", "MAX-ACCESS", "INDEX", "AUGMENTS", "ENTERPRISE", "OBJECTS", "VARIABLES", "::=",
]);

/** The repairs to try, best first, when the token at `at` fits no rule. */
export function* proposeRepairs(
  tokens: readonly Token[],
  at: number,
  lines: LineIndex,
): Generator<Repair | undefined> {
  yield separateLabels(tokens, at);
  yield joinLabels(tokens, at, lines);
  yield upperCaseKeywords(tokens, at);
  yield* respellKeyword(tokens, at);

  if (at > 0) yield encloseInClause(tokens, at);
  yield keywordAsName(tokens, at);
  yield rewriteHead(tokens, at);
  yield rewriteValue(tokens, at);
  if (isInOidValue(tokens, at)) {
    yield closeOidValue(tokens, at);
    yield encloseOid(tokens, at, lines);
    yield encloseEnterprise(tokens, at);
    return;
  }
  yield rewriteDefault(tokens, at);
  if (at === 0) return;
  yield joinAccess(tokens, at);
  yield joinMinus(tokens, at);
  yield respellNumbers(tokens, at);
  yield skipUniversalTag(tokens, at);
  yield rewriteConstraint(tokens, at);
  yield rewriteSequence(tokens, at);
  yield skipOidOfConvention(tokens, at);
  yield skipStrayLine(tokens, at, lines);
  yield* mendPunctuation(tokens, at);
  yield* giveUpOnClause(tokens, at, lines);
}

function* mendPunctuation(tokens: readonly Token[], at: number): Generator<Repair> {
  const token = tokens[at];
  const before = tokens[at - 1]!.kind;
  if (!token || startsClause(tokens, at)) {
    yield insert(tokens, at, "}");
    yield insert(tokens, at, ")");
  } else if (token.kind === ",") {
    yield replace(
      tokens,
      at,
      1,
      [],
      problemAt(token, "extra-comma", "this comma is one too many", "remove it"),
    );
    if (!groupsDigits(tokens, at)) yield substitute(tokens, at, "|");
    yield insert(tokens, at, ")");
  } else if (token.kind === "{") {
    if (before === "SYNTAX") yield insert(tokens, at, "INTEGER");
    else if (!tokens.some(({ kind }) => kind === "::=")) yield insert(tokens, at, "::=");
  } else if (token.kind === "word" && before === "SEQUENCE") {
    yield insert(tokens, at, tokens[at - 2]?.kind === "SYNTAX" ? "OF" : "{");
  } else if (token.kind === "}" && before === "number" && tokens[at - 2]?.kind === "(") {
    yield insert(tokens, at, ")");
    yield substitute(tokens, at, ")");
  } else if (token.kind === "invalid" ? token.text.length === 1 : !/\w/.test(token.kind)) {
    if (token.kind === "." && before === "number") yield substitute(tokens, at, "..");
    if (!mayChangeNumber(tokens, at)) yield skip(tokens, at, at + 1);
  }
}

/** Without the mark, `~5`, `'10'` and `0<..5` would be other numbers than their author meant. */
function mayChangeNumber(tokens: readonly Token[], at: number): boolean {
  const { kind, text } = tokens[at]!;
  return kind === "invalid" && (text === "<" || (text !== "+" && tokens[at + 1]?.kind === "number"));
}

/** The comma of `0..65,535` may as well be part of one number as stand between two. */
function groupsDigits(tokens: readonly Token[], at: number): boolean {
  const next = tokens[at + 1];
  return tokens[at - 2]?.kind === ".." && next?.start === tokens[at]!.end && /^\d{3}$/.test(next.text);
}

/** Skips what follows a whole clause; else a type's refinement; else the clause. */
function* giveUpOnClause(tokens: readonly Token[], at: number, lines: LineIndex): Generator<Repair> {
  const { from, to } = clauseAround(tokens, at);
  const keyword = tokens[from]!;
  if (from === 0 && !isMacro(tokens[1]?.kind)) return;
  if (tokens[to]?.kind === "::=" && mayBeHead(tokens.slice(at, to), tokens[to], lines)) return;
  const loss = ESSENTIAL.has(keyword.kind) ? "broken-clause" : "skipped-text";
  const cause = tokens[at]
    ? `${describeToken(tokens[at])} is not expected here`
    : "the definition ends too soon";
  const cut = (start: number, what: string, code: SyntaxCode = loss, by: Token[] = []) =>
    replace(
      tokens,
      start,
      to - start,
      by,
      problemAt(tokens[at] ?? tokens[at - 1]!, code, `${cause}, so ${what} is left out`),
    );

  const isType = keyword.kind === "SYNTAX" || keyword.kind === "::=";
  const opens = (token: Token | undefined) => token?.kind === "(" || token?.kind === "{";
  const holdsRefinement = isType && tokens.slice(at, to).some(opens);
  if (to > at) yield holdsRefinement ? cut(at, "the rest of the type") : skip(tokens, at, to);
  const open = isType ? tokens.findIndex((token, index) => index > from && index < to && opens(token)) : -1;
  if (open > 0 && tokens[open - 1]!.kind === "SEQUENCE") {
    // Nothing but a check reads the members.
    yield cut(open + 1, "the list of columns", "skipped-text", [synthetic("}", tokens[to - 1]!)]);
  }
  if (open > 0) yield cut(open, "the type's refinement");
  if (from > 1 && keyword.kind !== "::=") yield cut(from, `the ${keyword.text} clause`);
}

/**
 * A few words before `::=` may be the start of another definition, whose OID this one must not get. Prose
 * above the line of `::=` is none, but the rest of a wrapped comment or a text without its quotes.
 */
function mayBeHead(words: readonly Token[], assignment: Token, lines: LineIndex): boolean {
  if (words[0]?.kind !== "word" || words.length > 3) return false;
  if (words.some(({ kind }) => kind === "}" || kind === "string")) return false;
  const isAbove = lines.positionAt(words.at(-1)!.start).line < lines.positionAt(assignment.start).line;
  return !isAbove || words.slice(1).some(({ text }) => /^(?:[A-Z]|obj|ident)/.test(text));
}
