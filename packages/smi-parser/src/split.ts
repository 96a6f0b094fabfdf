import type { Token, TokenKind } from "@mibkit/smi-lexer";

// prettier-ignore
const MACROS = new Set<TokenKind | undefined>([
  "OBJECT-TYPE", "MODULE-IDENTITY", "OBJECT-IDENTITY", "NOTIFICATION-TYPE", "TRAP-TYPE", "OBJECT-GROUP",
  "NOTIFICATION-GROUP", "MODULE-COMPLIANCE", "AGENT-CAPABILITIES", "TEXTUAL-CONVENTION",
]);

/** What a word follows when it is a value, and so cannot be the name of a new definition. */
// prettier-ignore
const BEFORE_VALUE = new Set<TokenKind | undefined>([
  "::=", ".", "OF", "SYNTAX", "STATUS", "ACCESS", "MAX-ACCESS", "MIN-ACCESS", "ENTERPRISE", "FROM",
]);

const FIRST_CLAUSES = new Set<TokenKind | undefined>([
  "SYNTAX",
  "OBJECTS",
  "STATUS",
  "ENTERPRISE",
  "LAST-UPDATED",
]);

export function isMacro(kind: TokenKind | undefined): boolean {
  return MACROS.has(kind);
}

/** Whether the tokens at `at` can only be the start of a definition. */
export function startsDefinition(tokens: readonly Token[], at: number): boolean {
  const second = tokens[at + 1]?.kind;
  if (second === "MACRO") return tokens[at + 2]?.kind === "::=";
  if (tokens[at]!.kind !== "word") return false;
  const third = tokens[at + 2]?.kind;
  switch (second) {
    case "OBJECT-TYPE":
      return third !== "," && third !== "FROM";
    case "OBJECT": {
      const fourth = tokens[at + 3]?.kind ?? ",";
      if (third === "IDENTIFIER") return fourth !== "," && fourth !== "}" && fourth !== "word";
      if (third === "::=") return fourth === "{";
      return third === "word" && (fourth === "::=" || /^-?TYPE$/.test(tokens[at + 2]!.text));
    }
    case "::=":
      return third !== "{" && third !== "number" && !BEFORE_VALUE.has(tokens[at - 1]?.kind);
    case "INTEGER":
      return third === "::=";
    case "word":
      return !BEFORE_VALUE.has(tokens[at - 1]?.kind) && isMisspeltMacro(tokens, at + 1);
    default:
      return MACROS.has(second) && third !== "," && third !== "FROM";
  }
}

/** What follows a misspelt macro must not pass for more of the definition before it. */
function isMisspeltMacro(tokens: readonly Token[], at: number): boolean {
  const { text } = tokens[at]!;
  const next = tokens[at + 1];
  if (next?.kind === "::=") return /^OBJECT[-_]?IDENTIFIER$/i.test(text) && tokens[at + 2]?.kind === "{";
  if (tokens[at + 2]?.kind === "::=") return /^OB[JECT]{2,5} IDENTIFIER$/i.test(`${text} ${next!.text}`);
  // Two words before STATUS can also be a misspelt MAX-ACCESS and its value.
  return (
    FIRST_CLAUSES.has(next?.kind) && /^(?!(?:read|write|not)[-_])(?:[a-z]+[-_][a-z]+|OBJECTTYPE)$/i.test(text)
  );
}

/**
 * Where the definition, or the stray text, that starts at `start` ends: after its value, or else where
 * the next one starts. This is what keeps a mistake from costing more than one definition.
 */
export function findDefinitionEnd(tokens: readonly Token[], start: number): number {
  if (tokens[start + 1]?.kind === "MACRO") return findMacroEnd(tokens, start);
  let isAssigned = false;
  let isInOid = false;
  for (let at = start + 1; at < tokens.length; at++) {
    const { kind, afterComment } = tokens[at]!;
    if (kind === "::=") {
      const next = tokens[at + 1]?.kind;
      // A type has one `::=`, so after its last bracket `name ::= {` is a node that lacks OBJECT IDENTIFIER.
      const isAfterType =
        isAssigned && tokens[start + 1]!.kind === "::=" && /^[})]$/.test(tokens[at - 2]!.kind);
      if (isAfterType && next === "{" && tokens[at - 1]!.kind === "word") return at - 1;
      isAssigned = true;
      if (afterComment && !tokens[start]!.afterComment) continue;
      if (next === "number" && tokens[at + 2]?.kind !== ".") return at + 2;
      isInOid = next === "{";
    } else if (kind === "}") {
      if (isInOid) return at + 1;
    } else if (kind === "END" || kind === "IMPORTS") {
      if (tokens[at + 1]?.kind !== "(") return at;
    } else if (kind === "word" ? mayFollowName(tokens[at + 1]) : tokens[at + 1]?.kind === "MACRO") {
      const isInsideComment = afterComment && !isAssigned && startsDefinition(tokens, start);
      if (!isInsideComment && startsDefinition(tokens, at)) return at;
    }
  }
  return tokens.length;
}

/** Rules out most words at the cost of a few comparisons. */
function mayFollowName(token: Token | undefined): boolean {
  const kind = token?.kind;
  return kind !== "(" && kind !== "," && kind !== "number" && kind !== "STATUS" && kind !== "DESCRIPTION";
}

/** A macro ends in END. Where that is lost, it ends before the next macro or OID assignment. */
function findMacroEnd(tokens: readonly Token[], start: number): number {
  for (let at = start + 2; at < tokens.length; at++) {
    const next = tokens[at + 1]?.kind;
    if (tokens[at]!.kind === "END") return at + 1;
    if (next === "MACRO" || (next === "OBJECT" && tokens[at + 3]?.kind === "::=")) return at;
  }
  return tokens.length;
}
