import type { Token } from "@mibkit/smi-lexer";
import { problemAt, type SyntaxProblem } from "./problems.js";
import type { Name } from "./tree.js";

/** `NAME [{ oid }] DEFINITIONS [… TAGS] ::= BEGIN`, as indexes of tokens. */
export interface Header {
  readonly name: Name;
  readonly start: number;
  /** The braces of the module's OID and what is between them. */
  readonly oid: readonly Token[];
  /** The first token after BEGIN. */
  readonly body: number;
}

/** How far the parts of a header may stand from DEFINITIONS, in tokens. */
const REACH = 160;

export function findHeaders(tokens: readonly Token[], problems: SyntaxProblem[]): Header[] {
  const headers: Header[] = [];
  for (let at = 1; at < tokens.length; at++) {
    const { kind } = tokens[at]!;
    if (kind !== "DEFINITIONS" && (kind !== "word" || !isMisspeltKeyword(tokens, at))) continue;
    const header = readHeader(tokens, at, headers.at(-1)?.body ?? 0, problems);
    if (header) headers.push(header);
  }
  return headers;
}

/** `definitions ::=`, or `DEFINITONS ::= BEGIN`. */
function isMisspeltKeyword(tokens: readonly Token[], at: number): boolean {
  if (tokens[at + 1]?.kind !== "::=") return false;
  return (tokens[at + 2]?.kind === "BEGIN" ? /^def[a-z]{5,10}$/i : /^definitions?$/i).test(tokens[at]!.text);
}

function readHeader(
  tokens: readonly Token[],
  at: number,
  floor: number,
  problems: SyntaxProblem[],
): Header | undefined {
  const keyword = tokens[at]!;
  const after = tokens.slice(at + 1, at + 7);
  const begin = after.findIndex(({ text }) => text.toUpperCase() === "BEGIN");
  if (begin < 0 && (after[0]?.kind !== "::=" || keyword.kind !== "DEFINITIONS")) return undefined;

  let last = at - 1;
  while (last > floor && tokens[last]!.afterComment && !keyword.afterComment) last--;
  const close = last;
  if (tokens[last]!.kind === "}") {
    while (last > Math.max(floor, at - REACH) && tokens[last]!.kind !== "{") last--;
    last--;
  }
  if (last < floor || tokens[last]?.kind !== "word") return undefined;
  // A name such as ACME-1.0-MIB or AT&T-MIB is several tokens.
  let start = last;
  while (
    start - 2 >= floor &&
    /^[.&]$/.test(tokens[start - 1]!.text) &&
    tokens[start - 2]!.end === tokens[start]!.start - 1
  )
    start -= 2;
  const text = tokens
    .slice(start, last + 1)
    .map((token) => token.text)
    .join("");

  if (keyword.kind !== "DEFINITIONS" || after[begin]?.kind !== "BEGIN" || after[begin - 1]?.kind !== "::=") {
    problems.push(
      problemAt(
        keyword,
        "malformed-header",
        "the module's first line is malformed",
        `write ${text} DEFINITIONS ::= BEGIN`,
      ),
    );
  }
  const name = { text, start: tokens[start]!.start, end: tokens[last]!.end };
  return { name, start, oid: tokens.slice(last + 1, close + 1), body: at + 2 + Math.max(begin, 0) };
}
