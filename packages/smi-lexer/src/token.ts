/** A stretch of the text, in UTF-16 code units from 0; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The reserved words. Base types such as `Counter32` and values such as `read-only` are plain words. */
// prettier-ignore
export const KEYWORDS = [
  "DEFINITIONS", "BEGIN", "END", "IMPORTS", "EXPORTS", "FROM", "MACRO",
  "INTEGER", "OCTET", "STRING", "OBJECT", "IDENTIFIER", "BITS", "BIT", "NULL", "SEQUENCE", "OF", "CHOICE",
  "SIZE", "MIN", "MAX", "APPLICATION", "IMPLICIT", "IMPLIED",
  "MODULE-IDENTITY", "OBJECT-IDENTITY", "OBJECT-TYPE", "NOTIFICATION-TYPE", "TRAP-TYPE", "TEXTUAL-CONVENTION",
  "OBJECT-GROUP", "NOTIFICATION-GROUP", "MODULE-COMPLIANCE", "AGENT-CAPABILITIES",
  "LAST-UPDATED", "ORGANIZATION", "CONTACT-INFO", "DESCRIPTION", "REFERENCE", "REVISION", "UNITS",
  "DISPLAY-HINT", "PRODUCT-RELEASE", "SYNTAX", "WRITE-SYNTAX", "ACCESS", "MAX-ACCESS", "MIN-ACCESS", "STATUS",
  "INDEX", "AUGMENTS", "DEFVAL", "ENTERPRISE", "OBJECTS", "VARIABLES", "NOTIFICATIONS", "MANDATORY-GROUPS",
  "INCLUDES", "CREATION-REQUIRES", "MODULE", "SUPPORTS", "GROUP", "VARIATION",
] as const;

export type Keyword = (typeof KEYWORDS)[number];

export type Punctuation = "::=" | ".." | "." | "," | ";" | "|" | "{" | "}" | "(" | ")" | "[" | "]";

/** A keyword or a punctuation mark is its own kind. */
export type TokenKind = Keyword | Punctuation | "word" | "number" | "string" | "hex" | "binary" | "invalid";

export interface Token extends Span {
  readonly kind: TokenKind;
  /** As written; but for a string what is between the quotes, and for `'0A'H` and `'01'B` the digits. */
  readonly text: string;
  /**
   * The token follows `-- … --` on its line. ASN.1 makes that code, yet many authors mean the whole line
   * as a comment, which only a parser can tell.
   */
  readonly afterComment: boolean;
}

/** A mistake in the text, and what was made of it. */
export interface Problem<Code extends string> extends Span {
  readonly code: Code;
  readonly message: string;
  readonly fix?: string;
}

export type LexicalCode =
  | "unclosed-string"
  | "stray-quote"
  | "unusual-character"
  | "page-break"
  | "foreign-comment"
  | "comment-dashes";

const KEYWORD_BY_TEXT = new Map<string, Keyword>(KEYWORDS.map((keyword) => [keyword, keyword]));

export function toKeyword(text: string): Keyword | undefined {
  return KEYWORD_BY_TEXT.get(text);
}
