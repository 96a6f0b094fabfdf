import { escapeControls } from "@mibkit/oid";
import type { Diagnostic } from "@mibkit/smi-resolver";
import { decodeText } from "../files/decode.js";
import { readMibFile } from "../files/read-file.js";
import { statOrProblem } from "../files/survey.js";

export interface DiagnosticStyle {
  /** Gives the lines of a file, for an excerpt. Without it, a diagnostic takes one line. */
  readonly linesOf?: (file: string) => readonly string[] | undefined;
  /** Whether to use a terminal's colours. */
  readonly color?: boolean;
}

const COLORS = { error: 31, warning: 33, info: 36 };
const EXCERPT_WIDTH = 120;
/** How much of a long line is shown before the place. */
const EXCERPT_LEAD = 40;

/** `FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE]`, then the excerpt and the fix. Safe to print on a terminal. */
export function formatDiagnostic(diagnostic: Diagnostic, { linesOf, color }: DiagnosticStyle = {}): string {
  const { severity, message, code, fix, range } = diagnostic;
  const paint = (text: string): string => (color ? `\x1b[1;${COLORS[severity]}m${text}\x1b[0m` : text);
  const heading = `${escapeControls(locationOf(diagnostic))}: ${paint(severity)}: ${escapeControls(message)}`;
  if (!linesOf) return `${heading}${fix ? `; ${escapeControls(fix)}` : ""} [${code}]`;
  const lines = [`${heading} [${code}]`];
  const source = range && linesOf(diagnostic.file)?.[range.start.line - 1];
  if (range && source !== undefined) {
    const { text, marker } = excerpt(source, range);
    const gutter = String(range.start.line).padStart(5);
    lines.push(`${gutter} | ${text}`, `${" ".repeat(gutter.length)} | ${paint(marker)}`);
  }
  if (fix) lines.push(`  fix: ${escapeControls(fix)}`);
  return lines.join("\n");
}

/** A `linesOf` that reads files from disk. It keeps the last one, as diagnostics come file by file. */
export function sourceLineReader(): (file: string) => readonly string[] | undefined {
  let last: { file: string; lines: string[] | undefined } | undefined;
  return (file) => {
    if (last?.file !== file) last = { file, lines: readLines(file) };
    return last.lines;
  };
}

export function locationOf({ file, range }: Diagnostic): string {
  return range ? `${file}:${range.start.line}:${range.start.column}` : file;
}

function readLines(file: string): string[] | undefined {
  const stats = statOrProblem(file);
  // To open a pipe again would wait for ever.
  if ("code" in stats || !stats.isFile()) return undefined;
  const bytes = readMibFile(file);
  return "code" in bytes ? undefined : decodeText(bytes).text.split(/\r\n?|\n/);
}

function excerpt(
  line: string,
  { start, end }: NonNullable<Diagnostic["range"]>,
): { text: string; marker: string } {
  const from = start.column - 1;
  const left = from < EXCERPT_WIDTH - EXCERPT_LEAD ? 0 : from - EXCERPT_LEAD;
  const right = left + EXCERPT_WIDTH;
  const to = Math.min(end.line === start.line ? end.column - 1 : line.length, right);
  const show = (first: number, last: number): string =>
    escapeControls(line.slice(first, last).replaceAll("\t", "    "));
  const before = (left > 0 ? "…" : "") + show(left, from);
  return {
    text: (before + show(from, right)).trimEnd() + (line.length > right ? "…" : ""),
    marker: " ".repeat(before.length) + "^".repeat(Math.max(1, show(from, to).trimEnd().length)),
  };
}
