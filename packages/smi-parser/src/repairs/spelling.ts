import type { Token, TokenKind } from "@mibkit/smi-lexer";
import { problemAt, spanOf } from "../problems.js";
import { clauseAround, replace, synthetic, type Repair } from "./edits.js";

/** Long enough, or half of a pair, so that a word one slip away from them can mean nothing else. */
// prettier-ignore
const LONG_KEYWORDS: readonly TokenKind[] = [
  "OBJECT-TYPE", "MODULE-IDENTITY", "OBJECT-IDENTITY", "NOTIFICATION-TYPE", "TRAP-TYPE", "OBJECT-GROUP",
  "NOTIFICATION-GROUP", "MODULE-COMPLIANCE", "AGENT-CAPABILITIES", "TEXTUAL-CONVENTION", "IDENTIFIER", "SYNTAX",
  "MAX-ACCESS", "MIN-ACCESS", "ACCESS", "STATUS", "DESCRIPTION", "REFERENCE", "DISPLAY-HINT", "LAST-UPDATED",
  "ORGANIZATION", "CONTACT-INFO", "REVISION", "ENTERPRISE", "VARIABLES", "AUGMENTS", "DEFVAL", "MANDATORY-GROUPS", "OCTET", "STRING",
];

/** `DESCRIPTON`, `MAXACCESS` or `OBJECT TYPE`, at `at` or just before it, where it passed for a name. */
export function* respellKeyword(tokens: readonly Token[], at: number): Generator<Repair> {
  for (const [from, count] of [
    [at - 1, 2],
    [at, 2],
    [at, 1],
    [at - 1, 1],
  ] as const) {
    const parts = tokens.slice(from, from + count);
    const texts = parts.map(({ text }) => text);
    if (from < 1 || parts.length < count || parts.some(({ kind }) => kind === "string")) continue;
    if (count === 1 && parts[0]!.kind !== "word") continue;
    const written = texts.join("-").replace(/[-_]+/g, "-");
    const keyword = LONG_KEYWORDS.find(
      (each) => written === each || (count === 1 && isOneSlipFrom(written, each)),
    );
    if (!keyword) continue;
    const token = { ...synthetic(keyword, parts[0]!), ...spanOf(parts) };
    const problem = problemAt(
      token,
      "keyword-spelling",
      `${texts.join(" ")} is taken as ${keyword}`,
      `write ${keyword}`,
    );
    yield replace(tokens, from, count, [token], problem);
  }
}

/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneSlipFrom(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const agreeAfter = (inA: number, inB: number) => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1) || isSwap;
}

/** `not accessible`, `read/write` and `read - write`, whose first word passes for the whole value. */
export function joinAccess(tokens: readonly Token[], at: number): Repair | undefined {
  if (!tokens[at - 2]?.kind.endsWith("ACCESS")) return undefined;
  const parts = tokens.slice(at - 1, clauseAround(tokens, at).to);
  const text = parts
    .map((part) => part.text)
    .join("-")
    .replace(/[-/]+/g, "-");
  if (!/^(?:read-(?:only|write|create)|write-only|not-accessible|accessible-for-notify)$/i.test(text))
    return undefined;
  const word = { ...synthetic("word", parts[0]!, text), ...spanOf(parts) };
  const problem = problemAt(word, "keyword-spelling", `this is taken as ${text}`, `write ${text}`);
  return replace(tokens, at - 1, parts.length, [word], problem);
}

/** `- 2` for -2. */
export function joinMinus(tokens: readonly Token[], at: number): Repair | undefined {
  const [sign, digits] = [tokens[at], tokens[at + 1]];
  if (sign?.text !== "-" || digits?.kind !== "number" || digits.text.startsWith("-")) return undefined;
  if (!/^(?:[({|]|\.\.)$/.test(tokens[at - 1]?.kind ?? "")) return undefined;
  const number = { ...digits, text: `-${digits.text}`, start: sign.start };
  const problem = problemAt(number, "malformed-value", `this is taken as ${number.text}`, "remove the space");
  return replace(tokens, at, 2, [number], problem);
}

/** `0x1F` for a number, all through a definition. */
export function respellNumbers(tokens: readonly Token[], at: number): Repair | undefined {
  const isHex = (index: number) =>
    tokens[index]?.kind === "word" &&
    /^0x[\da-f]+$/i.test(tokens[index].text) &&
    /^(?:\)|\.\.|\|)$/.test(tokens[index + 1]?.kind ?? "");
  if (!isHex(at)) return undefined;
  return {
    tokens: tokens.map((token, index) =>
      isHex(index) ? synthetic("hex", token, token.text.slice(2)) : token,
    ),
    problems: tokens
      .filter((_, index) => isHex(index))
      .map((token) =>
        problemAt(
          token,
          "malformed-value",
          `the SMI has no numbers such as ${token.text}`,
          `write '${token.text.slice(2)}'H`,
        ),
      ),
  };
}
