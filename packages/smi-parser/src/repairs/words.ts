import { toKeyword, type LineIndex, type Token } from "@mibkit/smi-lexer";
import { problemAt, spanOf, type SyntaxProblem } from "../problems.js";
import { isInOidValue, isKeyword, replace, skip, synthetic, type Repair } from "./edits.js";

/** Makes one word of each label such as `802.11b`, `10`, `a/b`, `two words` or `MAX`, all through a list. */
export function joinLabels(tokens: readonly Token[], at: number, lines: LineIndex): Repair | undefined {
  const open = tokens.findLastIndex((token, index) => index < at && token.kind === "{");
  if (open < 0 || isInOidValue(tokens, at) || tokens[open - 1]?.kind === "SEQUENCE") return undefined;
  const repaired = tokens.slice(0, open + 1);
  const problems: SyntaxProblem[] = [];
  let label: Token[] = [];
  let next = open + 1;
  for (; next < tokens.length && !/^(?:[{}]|string|::=)$/.test(tokens[next]!.kind); next++) {
    const token = tokens[next]!;
    if (token.kind === "(" && tokens[next + 2]?.kind === ")" && label.length > 0) {
      repaired.push(
        toLabel(withoutStrayLines(label, lines, problems), problems),
        token,
        tokens[++next]!,
        tokens[++next]!,
      );
      label = [];
    } else if (token.kind === "," && label.length === 0) {
      repaired.push(token);
    } else if (token.kind === "," || label.push(token) > 8) {
      break;
    }
  }
  return problems.length > 0 ? { tokens: repaired.concat(label, tokens.slice(next)), problems } : undefined;
}

/** `a(1); b(2)`, `a(1). b(2)` and `a(1) | b(2)`, all through a list. */
export function separateLabels(tokens: readonly Token[], at: number): Repair | undefined {
  const isSeparator = (index: number) =>
    /^[;.|]$/.test(tokens[index]?.kind ?? "") &&
    tokens[index - 1]?.kind === ")" &&
    tokens[index + 2]?.kind === "(";
  if (!isSeparator(at)) return undefined;
  return {
    tokens: tokens.map((token, index) => (isSeparator(index) ? synthetic(",", token) : token)),
    problems: tokens
      .filter((_, index) => isSeparator(index))
      .map((token) => problemAt(token, "missing-comma", `"${token.text}" is taken as a comma`, 'write ","')),
  };
}

/** Words on the lines above a label are the rest of a comment that an editor wrapped. */
function withoutStrayLines(parts: Token[], lines: LineIndex, problems: SyntaxProblem[]): Token[] {
  const { line } = lines.positionAt(parts.at(-1)!.start);
  const first = parts.findIndex(({ start }) => lines.positionAt(start).line === line);
  if (first > 0) problems.push(...skip(parts, 0, first).problems);
  return parts.slice(first);
}

/** The same in a SEQUENCE: words between one member's line and the next one's. */
export function skipStrayLine(tokens: readonly Token[], at: number, lines: LineIndex): Repair | undefined {
  if (tokens[2]?.kind !== "SEQUENCE") return undefined;
  let from = at - 1;
  while (from > 3 && tokens[from]!.kind !== ",") from--;
  from++;
  const lineOf = (index: number) => lines.positionAt(tokens[index]!.start).line;
  let to = from;
  while (tokens[to]?.kind === "word" && lineOf(to) === lineOf(from)) to++;
  return to > from && tokens[to]?.kind === "word" ? skip(tokens, from, to) : undefined;
}

function toLabel(parts: readonly Token[], problems: SyntaxProblem[]): Token {
  const first = parts[0]!;
  if (parts.length === 1 && first.kind === "word") return first;
  const text = parts
    .map((part, i) => (i > 0 && part.start > parts[i - 1]!.end ? "-" : "") + part.text)
    .join("");
  const label = { ...synthetic("word", first, text), ...spanOf(parts) };
  problems.push(
    parts.length === 1 && isKeyword(first)
      ? problemAt(label, "keyword-as-name", `the keyword ${text} is used as a label`, "rename it")
      : problemAt(
          label,
          "malformed-label",
          `this label is no identifier, and is taken as ${JSON.stringify(text)}`,
          "rename it",
        ),
  );
  return label;
}

/** `Description` at `at`, and wherever they are, pairs such as `Octet String`, whose first half passes for a type. */
export function upperCaseKeywords(tokens: readonly Token[], at: number): Repair | undefined {
  const startsPair = (index: number) =>
    /^(?:OCTET STRING|OBJECT IDENTIFIER|SEQUENCE OF)$/i.test(
      `${tokens[index]?.text ?? ""} ${tokens[index + 1]?.text ?? ""}`,
    );
  const problems: SyntaxProblem[] = [];
  const repaired = tokens.map((token, index) => {
    const keyword =
      token.kind === "word" && index > 0
        ? toKeyword(token.text.toUpperCase().replaceAll("_", "-"))
        : undefined;
    // A keyword in the wrong case passes for a name, so the grammar may stop only at the next token.
    const isSuspect =
      index === at ||
      (index === at - 1 && /^(?:string|\{)$/.test(tokens[at]?.kind ?? "")) ||
      (index === 1 && at <= 3);
    if (!keyword || !(isSuspect || startsPair(index) || startsPair(index - 1))) return token;
    problems.push(
      problemAt(token, "keyword-case", `${token.text} is taken as ${keyword}`, `write ${keyword}`),
    );
    return synthetic(keyword, token);
  });
  return problems.length > 0 ? { tokens: repaired, problems } : undefined;
}

export function keywordAsName(tokens: readonly Token[], at: number): Repair | undefined {
  const token = tokens[at];
  if (!token || !isKeyword(token) || (at > 0 && !/^[{,]$/.test(tokens[at - 1]!.kind))) return undefined;
  const problem = problemAt(
    token,
    "keyword-as-name",
    `the keyword ${token.text} is used as a name`,
    "rename it",
  );
  return replace(tokens, at, 1, [synthetic("word", token, token.text)], problem);
}
