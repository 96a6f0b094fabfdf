// The SMI has no escape for a quote, so one quote too many or too few turns the rest of a file inside
// out. What stands around a quote shows whether it really opens or closes a string.

import type { TokenKind } from "./token.js";

// prettier-ignore
const TEXT_KEYWORDS: readonly TokenKind[] = [
  "DESCRIPTION", "REFERENCE", "UNITS", "REVISION", "LAST-UPDATED", "ORGANIZATION", "CONTACT-INFO",
  "DISPLAY-HINT", "PRODUCT-RELEASE",
];
const TEXT_KEYWORD = TEXT_KEYWORDS.join("|");
const OTHER_CLAUSE =
  "SYNTAX|WRITE-SYNTAX|(?:MAX-|MIN-)?ACCESS|STATUS|INDEX|AUGMENTS|DEFVAL|ENTERPRISE|OBJECTS?|VARIABLES|" +
  "NOTIFICATIONS|MANDATORY-GROUPS|MODULE|SUPPORTS|GROUP|VARIATION";
const HEAD =
  "[\\w-]{1,128}\\s{1,200}(?:::=|OBJECT\\s{1,200}IDENTIFIER\\s{0,200}::=|(?:OBJECT|NOTIFICATION|TRAP)-TYPE|" +
  "(?:OBJECT|NOTIFICATION)-GROUP|(?:OBJECT|MODULE)-IDENTITY|MODULE-COMPLIANCE|AGENT-CAPABILITIES)";

const FOLLOWER = new RegExp(`\\s*(?:::=|--|(?:${TEXT_KEYWORD}|${OTHER_CLAUSE}|END)\\b|${HEAD}|$)`, "y");
const OPENER = new RegExp(`(?<=(?:${TEXT_KEYWORD}|DEFVAL\\s{0,80}\\{)\\s{0,200})`, "y");
const IN_COMMENT_LINE = /(?<=--[^\r\n]{0,200})/y;
const DEFINITION_END = /::=\s{0,200}(?:\{[^{}]{1,400}\}|\d+\s*$)/m;
const CODE_AGAIN = new RegExp(
  `::=\\s{0,200}[{\\d]|^[ \\t]{0,200}(?:(?:${TEXT_KEYWORD})\\s{0,200}(?![^])|(?:${OTHER_CLAUSE})\\b|END\\s*$|(?![\\w-]{1,128}\\s{1,200}::=\\s{0,200}[{\\d])${HEAD})`,
  "m",
);
const QUOTE = /["“”]/g;
const QUOTE_OR_CODE = new RegExp(`["”]|::=|${TEXT_KEYWORD}`, "g");

/** Bounds the search for a string's end, so that a file full of quotes still takes linear time. */
const MAX_INNER_QUOTES = 64;

const TAKES_TEXT = new Set<TokenKind | undefined>(TEXT_KEYWORDS);

export function takesText(kind: TokenKind | undefined): boolean {
  return TAKES_TEXT.has(kind);
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function search(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.index ?? text.length;
}

/** Whether the quote at `offset` follows a keyword that takes a string. */
export function opensString(text: string, offset: number): boolean {
  return matchesAt(OPENER, text, offset);
}

/** Whether what follows the quote at `offset` can follow a clause's string. */
export function closesString(text: string, offset: number): boolean {
  if (offset >= text.length || !matchesAt(FOLLOWER, text, offset + 1)) return false;
  return text.charCodeAt(offset + 1) <= 0x20 || !opensString(text, offset);
}

export interface StringEnd {
  /** Where the text ends: at the closing quote, or without one where the code goes on. */
  readonly offset: number;
  readonly closed: boolean;
}

/** Finds the end of a clause's string whose text starts at `start` and whose first quote does not end it. */
export function findStringEnd(text: string, start: number): StringEnd {
  const first = search(QUOTE, text, start);
  let from = start;
  let quote = first;
  for (let count = 0; count < MAX_INNER_QUOTES && quote < text.length && !opensString(text, quote); count++) {
    if (DEFINITION_END.test(text.slice(from, quote))) break;
    if (closesString(text, quote)) return { offset: quote, closed: true };
    from = quote;
    quote = search(QUOTE, text, quote + 1);
  }

  const isStrayAfter =
    first < text.length && !opensString(text, first) && !matchesAt(IN_COMMENT_LINE, text, first);
  if (isStrayAfter) return { offset: first, closed: true };
  const code = CODE_AGAIN.exec(text.slice(start, quote));
  return { offset: code ? start + code.index : quote, closed: false };
}

/** Finds the closing quote of a string that lacks its opening one. */
export function findLoneClosingQuote(text: string, start: number): number | undefined {
  const found = search(QUOTE_OR_CODE, text, start);
  return /["”]/.test(text.charAt(found)) && closesString(text, found) ? found : undefined;
}
