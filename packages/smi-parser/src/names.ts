import type { Token } from "@mibkit/smi-lexer";
import { problemAt, spanOf, type SyntaxProblem } from "./problems.js";
import { startsDefinition } from "./split.js";

/** The most tokens that one name may fall into. */
const MAX_PARTS = 15;

/**
 * Makes one word of each defined name that has marks in it, such as `port10/100` or `v2.1`, at its
 * definition and wherever it is used. Left apart, `{ v2.1 5 }` could be read as another OID.
 */
export function joinMarkedNames(tokens: readonly Token[], problems: SyntaxProblem[]): readonly Token[] {
  const runs = findRuns(tokens);
  const defined = new Set<string>();
  for (const { word, from, to } of runs) {
    if (!startsDefinition([word, ...tokens.slice(to, to + 3)], 0) || tokens[from - 1]?.kind === "SYNTAX")
      continue;
    defined.add(word.text);
    problems.push(problemAt(word, "malformed-label", `the name ${word.text} has marks in it`, "rename it"));
  }
  if (defined.size === 0) return tokens;
  const joined: Token[] = [];
  let next = 0;
  for (const { word, from, to } of runs.filter((run) => defined.has(run.word.text))) {
    while (next < from) joined.push(tokens[next++]!);
    joined.push(word);
    next = to;
  }
  return joined.concat(tokens.slice(next));
}

function isMark({ kind, text }: Token): boolean {
  return kind === "." || (kind === "invalid" && /^[/&+?#$%@]$/.test(text));
}

/** Each word that marks, words and numbers follow with no space between. */
function findRuns(tokens: readonly Token[]): { word: Token; from: number; to: number }[] {
  const runs = [];
  for (let at = 1; at < tokens.length; at++) {
    if (!isMark(tokens[at]!) || tokens[at - 1]!.kind !== "word") continue;
    const from = at - 1;
    while (at < tokens.length && at - from < MAX_PARTS && continuesName(tokens[at - 1]!, tokens[at]!)) at++;
    const parts = tokens.slice(from, at);
    const word = { ...parts[0]!, ...spanOf(parts), text: parts.map(({ text }) => text).join("") };
    if (parts.length > 1) runs.push({ word, from, to: at });
  }
  return runs;
}

function continuesName(previous: Token, token: Token): boolean {
  return token.start === previous.end && (isMark(token) || token.kind === "word" || token.kind === "number");
}
