export interface Piece {
  readonly text: string;
  readonly style?: "string" | "comment" | "keyword" | "number";
}

export interface SourceLine {
  readonly text: string;
  /** A string from an earlier line is still open where this one begins. */
  readonly inString: boolean;
}

const STRING_OR_COMMENT = /"[^"]*"?|--.*?(?:--+|$)/g;
const TOKEN = new RegExp(
  `${STRING_OR_COMMENT.source}|'[\\da-fA-F]*'[hHbB]|[\\w](?:-?\\w)*|[^\\w"'-]+|.`,
  "gs",
);
const KEYWORDS = new Set(
  `ACCESS AGENT-CAPABILITIES AUGMENTS BEGIN BITS CONTACT-INFO CREATION-REQUIRES DEFINITIONS DEFVAL DESCRIPTION DISPLAY-HINT END
  ENTERPRISE FROM GROUP IDENTIFIER IMPLIED IMPORTS INCLUDES INDEX INTEGER LAST-UPDATED MANDATORY-GROUPS MAX-ACCESS MIN-ACCESS MODULE
  MODULE-COMPLIANCE MODULE-IDENTITY NOTIFICATION-GROUP NOTIFICATION-TYPE NOTIFICATIONS OBJECT OBJECT-GROUP OBJECT-IDENTITY OBJECT-TYPE
  OBJECTS OCTET OF ORGANIZATION PRODUCT-RELEASE REFERENCE REVISION SEQUENCE SIZE STATUS STRING SUPPORTS SYNTAX TEXTUAL-CONVENTION
  TRAP-TYPE UNITS VARIABLES VARIATION WRITE-SYNTAX`.split(/\s+/),
);

/** Splits a MIB so that each line can be coloured by itself, when it comes into view. */
export function splitSource(source: string): SourceLine[] {
  let isOpen = false;
  return source.split(/\r\n?|\n/).map((text) => {
    const line = { text, inString: isOpen };
    const last = withOpeningQuote(line).match(STRING_OR_COMMENT)?.at(-1) ?? "";
    isOpen = /^"[^"]*$/.test(last);
    return line;
  });
}

export function highlight(line: SourceLine): Piece[] {
  return (withOpeningQuote(line).match(TOKEN) ?? []).map((token, i) => ({
    text: i === 0 && line.inString ? token.slice(1) : token,
    style: styleOf(token),
  }));
}

function withOpeningQuote({ text, inString }: SourceLine): string {
  return inString ? `"${text}` : text;
}

function styleOf(token: string): Piece["style"] {
  if (token.startsWith('"')) return "string";
  if (token.startsWith("--")) return "comment";
  if (/^\d+$|^'./.test(token)) return "number";
  return KEYWORDS.has(token) ? "keyword" : undefined;
}
