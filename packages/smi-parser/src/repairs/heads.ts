// Mistakes between a definition's name and its value.

import type { Token, TokenKind } from "@mibkit/smi-lexer";
import { problemAt, spanOf } from "../problems.js";
import { isMacro } from "../split.js";
import { insert, replace, skip, startsClause, synthetic, type Repair } from "./edits.js";

export function rewriteHead(tokens: readonly Token[], at: number): Repair | undefined {
  if (at === 0 || tokens.length < 2) return undefined;
  return respellAssignment(tokens, at) ?? placeAssignment(tokens, at) ?? supplyMacro(tokens, at);
}

/** `:=`, `:: =`, `;:=`, `::-` and `::= ::=`. */
function respellAssignment(tokens: readonly Token[], at: number): Repair | undefined {
  const isMark = (token: Token | undefined) =>
    token?.kind === ";" || (token?.kind === "invalid" && /^[-:=：＝]$/.test(token.text));
  const isAssigned = tokens[at - 1]!.kind === "::=";
  if (isAssigned && tokens[at]?.kind === "::=") return skip(tokens, at, at + 1);
  let end = at;
  while (isMark(tokens[end])) end++;
  if (!tokens.slice(at, end).some(({ text }) => /[:=：＝]/.test(text))) return undefined;
  if (isAssigned) return tokens[end - 1]!.text === "-" ? undefined : skip(tokens, at, end);
  if (tokens.some(({ kind }, index) => index > at && kind === "::=")) return undefined;
  if (tokens[end - 1]!.text === "-" && tokens[end]?.kind !== "{") return undefined;
  const problem = problemAt(tokens[at]!, "missing-token", 'this is taken as "::="', 'write "::="');
  return replace(tokens, at, end - at, [synthetic("::=", tokens[at]!)], problem);
}

/** A `::=` that is missing before TEXTUAL-CONVENTION, or that stands beside another macro. */
function placeAssignment(tokens: readonly Token[], at: number): Repair | undefined {
  const [, second, third, fourth] = tokens;
  if (second!.kind === "TEXTUAL-CONVENTION")
    return third?.kind === "::="
      ? replace(tokens, 1, 2, [third, second!], misplaced(third))
      : insert(tokens, 1, "::=");
  if (second!.kind === "::=" && isMacro(third?.kind) && at === 2) return skip(tokens, 1, 2);
  if (isMacro(second!.kind) && third?.kind === "::=" && at === 3 && startsClause(tokens, 3))
    return skip(tokens, 2, 3);
  const isNode = second!.kind === "::=" && fourth?.kind === "IDENTIFIER" && tokens[4]?.kind === "{";
  return isNode ? replace(tokens, 1, 3, [third!, fourth, second!], misplaced(second!)) : undefined;
}

function misplaced(assignment: Token) {
  return problemAt(assignment, "missing-token", '"::=" is on the wrong side of the keyword', "swap them");
}

/** A macro or OBJECT IDENTIFIER that is missing or garbled, where what follows shows which is meant. */
function supplyMacro(tokens: readonly Token[], at: number): Repair | undefined {
  let end = 1;
  while (end <= 3 && (tokens[end]?.kind === "OBJECT" || !startsClause(tokens, end))) end++;
  const [next, after] = [tokens[end], tokens[end + 1]];
  if (!next || !startsClause(tokens, end) || at > end + 1) return undefined;
  const written = tokens.slice(1, end);
  const text = written.map((token) => token.text).join(" ");
  const has = (...kinds: TokenKind[]) => tokens.some(({ kind }) => kinds.includes(kind));

  if (next.kind !== "::=") {
    if (/^OBJECT[-_ ]?IDENTIFIER$/.test(text))
      return takeAs(tokens, end, has("SYNTAX") ? "OBJECT-TYPE" : "OBJECT-IDENTITY");
    const isObject =
      /^(?:OBJECT(?:[- ]+TYPE)?|OB[A-Z]+ TYPE)$/.test(text) &&
      next.kind === "SYNTAX" &&
      has("ACCESS", "MAX-ACCESS");
    return isObject ? takeAs(tokens, end, "OBJECT-TYPE") : undefined;
  }
  if (after?.kind === "{") {
    const isNode = /^(?:|OBJECT[-_]?IDENTIFIER|OBJECT(?: ID\w*)?|(?:OB[JECT]{2,5} )?IDENTIFIER)$/i.test(text);
    return isNode ? takeAs(tokens, end, "OBJECT", "IDENTIFIER") : undefined;
  }
  const isConvention = end === 1 && /^(?:DISPLAY-HINT|STATUS|DESCRIPTION|SYNTAX)$/.test(after?.kind ?? "");
  return isConvention ? insert(tokens, 2, "TEXTUAL-CONVENTION") : undefined;
}

/** Puts keywords in the place of all between the name and `end`. */
function takeAs(tokens: readonly Token[], end: number, ...keywords: TokenKind[]): Repair {
  const written = tokens.slice(1, end);
  const [text, meant] = [written.map((token) => token.text).join(" "), keywords.join(" ")];
  const problem =
    written.length === 0
      ? problemAt(tokens[0]!, "missing-token", `${meant} is missing after this`, "add it")
      : problemAt(spanOf(written), "keyword-spelling", `${text} is taken as ${meant}`, `write ${meant}`);
  return replace(
    tokens,
    1,
    end - 1,
    keywords.map((keyword) => synthetic(keyword, tokens[1]!)),
    problem,
  );
}
