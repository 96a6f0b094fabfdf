import { toKeyword, type LineIndex, type Token } from "@mibkit/smi-lexer";
import { withoutCommas } from "./build.js";
import { dropTails, hasTail } from "./comments.js";
import { describeToken, problemAt, spanOf, type SyntaxProblem } from "./problems.js";
import { startsDefinition } from "./split.js";
import type { ImportGroup, Name } from "./tree.js";

/** Where the IMPORTS or EXPORTS at `start` ends: after its `;`, or without one before the first definition. */
export function findListEnd(tokens: readonly Token[], start: number): number {
  let semicolon: number | undefined;
  for (let at = start + 1; at < tokens.length; at++) {
    const { kind, afterComment } = tokens[at]!;
    if (afterComment && kind !== ";") continue;
    // Some authors end each group with a semicolon, so it ends the list only when no FROM follows.
    if (kind === ";") semicolon = at + 1;
    else if (kind === "FROM") semicolon = undefined;
    else if (kind === "END" || kind === "IMPORTS" || kind === "EXPORTS" || kind === "::=")
      return semicolon ?? at;
    else if (tokens[at - 1]!.kind !== "FROM" && startsDefinition(tokens, at)) return semicolon ?? at;
  }
  return semicolon ?? tokens.length;
}

/** Mends `IMPORT` or `imports` at the start of a module's body, and `from` in the list, in place. */
export function respellImports(body: Token[], problems: SyntaxProblem[]): Token[] {
  const respell = (at: number, kind: "IMPORTS" | "FROM") => {
    const token = body[at]!;
    if (token.kind !== "word") return;
    const code = token.text.toUpperCase() === kind ? "keyword-case" : "keyword-spelling";
    problems.push(problemAt(token, code, `${token.text} is taken as ${kind}`, `write ${kind}`));
    body[at] = { ...token, kind, text: kind };
  };
  if (!/^imports?$/i.test(body[0]?.text ?? "") || !/^(?:,|from)$/i.test(body[2]?.text ?? "")) return body;
  respell(0, "IMPORTS");
  for (let at = 2; at < body.length && body[at]!.kind !== ";" && body[at]!.kind !== "::="; at++) {
    const { text, afterComment } = body[at]!;
    if (/^from$/i.test(text) && !afterComment && body[at - 1]!.kind !== ",") respell(at, "FROM");
  }
  return body;
}

export function readExports(tokens: readonly Token[]): Name[] {
  return tokens.slice(1).filter(isName);
}

/** Reads the tokens from IMPORTS to its `;`. */
export function readImports(
  tokens: readonly Token[],
  lines: LineIndex,
  problems: SyntaxProblem[],
): ImportGroup[] {
  let found: SyntaxProblem[] = [];
  let groups = readGroups(tokens, found);
  if (found.length > 0 && hasTail(tokens) && !tokens[0]!.afterComment) {
    const dropped: SyntaxProblem[] = [];
    const remaining: SyntaxProblem[] = [];
    const evident = readGroups(dropTails(tokens, lines, dropped), remaining);
    if (remaining.length < found.length) [groups, found] = [evident, dropped.concat(remaining)];
  }
  for (const problem of found) problems.push(problem);
  return groups;
}

function readGroups(tokens: readonly Token[], problems: SyntaxProblem[]): ImportGroup[] {
  const groups: ImportGroup[] = [];
  let list: Token[] = [];
  for (let at = 1; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token.kind === "FROM" && tokens[at + 1]?.kind === "word") {
      const module = { text: tokens[++at]!.text, start: tokens[at]!.start, end: tokens[at]!.end };
      for (; /^[.&]$/.test(tokens[at + 1]?.text ?? "") && tokens[at + 2]?.start === module.end + 1; at += 2) {
        module.text += tokens[at + 1]!.text + tokens[at + 2]!.text;
        module.end = tokens[at + 2]!.end;
      }
      if (tokens[at + 1]?.kind === "{") while (at + 1 < tokens.length && tokens[at]!.kind !== "}") at++;
      groups.push({
        module,
        names: withoutCommas<Name>(list, problems),
        start: (list[0] ?? token).start,
        end: module.end,
      });
      list = [];
    } else if (token.kind === "STRING" || token.kind === "IDENTIFIER") {
      const first = list.pop() ?? token;
      list.push({ ...first, text: `${first.text} ${token.text}`, end: token.end });
    } else if (token.kind === "," || isName(token)) {
      list.push(token);
    } else if (token.kind !== ";" || at < tokens.length - 1) {
      problems.push(
        problemAt(
          token,
          "skipped-text",
          `${describeToken(token)} does not belong in IMPORTS, and is skipped`,
          "remove it",
        ),
      );
    }
  }
  if (list.length > 0) {
    problems.push(problemAt(spanOf(list), "skipped-text", "this has no FROM after it, and is skipped"));
  }
  if (tokens.at(-1)!.kind !== ";") {
    problems.push(problemAt(tokens.at(-1)!, "missing-token", 'IMPORTS does not end in ";"', "add it"));
  }
  return groups;
}

function isName({ kind }: Token): boolean {
  return kind === "word" || (kind !== "FROM" && toKeyword(kind) !== undefined);
}
