import type { LexicalCode, Problem } from "./token.js";

// "Author    Standards Track    [Page 7]", blank lines, and "RFC 2863    Title    June 2000".
const PAGE_BREAK =
  /^(?![ \t]{0,80}--)[^\r\n"]{0,100}[ \t]\[Page \d{1,4}\][ \t]*$(?:\s{1,200}(?:RFC[ -]?\d{3,5}|Internet[ -]Draft|Draft) [^\r\n"]{0,100}$)?/gim;

// Drafts lay their pages out in many ways. What they share is a line with a wide gap in it, and a date or a
// page number, that comes again and again.
const LOOKS_PAGED = /\f|draft-|INTERNET.DRAFT/;
const WIDE_LINE = /^(?=[^\r\n"{}=]{20,200}$)(?!.*--).*\S {4,}\S.*$/gm;
const DATE_OR_PAGE =
  /(?:Expires|Page|Draft)\b.*\d|\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? +(?:19|20)\d\d\s*$/i;
const MIN_PAGES = 3;
const FIRST_PAGES = 8000;

/**
 * Overwrites the footers and headers that a module cut from an RFC or a draft still has. Form feeds take
 * their place, so that offsets hold, and {@link cleanText} finds the ones inside strings.
 */
export function blankPageBreaks(text: string, problems: Problem<LexicalCode>[]): string {
  const blank = (found: string, start: number) => {
    const message = "a page footer or header of the document that the module was cut from is skipped";
    problems.push({ code: "page-break", message, fix: "remove it", start, end: start + found.length });
    return found.replace(/[^\r\n]/g, "\f");
  };
  const rest = text.includes("[Page ") ? text.replace(PAGE_BREAK, blank) : text;
  if (!LOOKS_PAGED.test(text.slice(0, FIRST_PAGES))) return rest;
  const counts = new Map<string, number>();
  for (const [line] of rest.matchAll(WIDE_LINE)) {
    if (DATE_OR_PAGE.test(line)) counts.set(wording(line), (counts.get(wording(line)) ?? 0) + 1);
  }
  if (counts.size === 0) return rest;
  return rest.replace(WIDE_LINE, (line: string, start: number) =>
    (counts.get(wording(line)) ?? 0) >= MIN_PAGES ? blank(line, start) : line,
  );
}

function wording(line: string): string {
  return line.replace(/[\d\s]+/g, " ");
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
