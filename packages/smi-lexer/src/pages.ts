import type { LexicalCode, Problem } from "./token.js";

// "Author    Standards Track    [Page 7]", blank lines, and "RFC 2863    Title    June 2000".
const PAGE_BREAK =
  /^(?![ \t]{0,80}--)[^\r\n"]{0,100}[ \t]\[Page \d{1,4}\][ \t]*$(?:\s{1,200}(?:RFC[ -]?\d{3,5}|Internet[ -]Draft|Draft) [^\r\n"]{0,100}$)?/gim;

/**
 * Overwrites the footers and headers that a module cut from an RFC still has. Form feeds take their
 * place, so that offsets hold, and {@link cleanText} finds the ones inside strings.
 */
export function blankPageBreaks(text: string, problems: Problem<LexicalCode>[]): string {
  if (!text.includes("[Page ")) return text;
  return text.replace(PAGE_BREAK, (found: string, start: number) => {
    problems.push({
      code: "page-break",
      message: "a page footer of the document that the module was cut from is skipped",
      fix: "remove it",
      start,
      end: start + found.length,
    });
    return found.replace(/[^\r\n]/g, "\f");
  });
}

/**
 * A string's text as its author meant it, however the file was saved: LF ends lines, page breaks and
 * the indentation of the source are gone, and a no-break space is a space.
 */
export function cleanText(text: string): string {
  const plain = text.replaceAll("\u00a0", " ");
  if (!/[\r\n\f]/.test(plain)) return plain.trim();
  const [first = "", ...rest] = withoutPageBreaks(plain.split(/\r\n?|\n/)).map((line) => line.trimEnd());
  let indent = Infinity;
  for (const line of rest) {
    if (line !== "") indent = Math.min(indent, line.length - line.trimStart().length);
  }
  return [first, ...rest.map((line) => line.slice(indent))].join("\n").trim();
}

/** Drops each run of blank lines that holds a form feed. */
function withoutPageBreaks(lines: string[]): string[] {
  if (!lines.some((line) => line.includes("\f"))) return lines;
  const kept: string[] = [];
  let inBreak = false;
  for (const line of lines) {
    if (line.trim() !== "") inBreak = false;
    else if (line.includes("\f")) inBreak = true;
    if (!inBreak) kept.push(line.replaceAll("\f", ""));
    else while (kept.length > 1 && kept.at(-1)?.trim() === "") kept.pop();
  }
  return kept;
}
