import { describe, expect, it } from "vitest";
import { formatDiagnostic, type Diagnostic } from "../index.js";

const at = (column: number, length: number): Diagnostic => ({
  code: "module-not-found",
  severity: "error",
  file: "a.mib",
  message: "it is lost",
  fix: "find it",
  range: { start: { line: 1, column }, end: { line: 1, column: column + length } },
});

describe("formatDiagnostic", () => {
  it("takes one line without the source", () => {
    expect(formatDiagnostic(at(3, 1))).toBe("a.mib:1:3: error: it is lost; find it [module-not-found]");
  });

  it("marks the place, also after a tab", () => {
    expect(formatDiagnostic(at(7, 4), { linesOf: () => ["\tFROM LOST;"] }).split("\n")).toEqual([
      "a.mib:1:7: error: it is lost [module-not-found]",
      "    1 |     FROM LOST;",
      "      |          ^^^^",
      "  fix: find it",
    ]);
  });

  it("shows only the surroundings in a long line", () => {
    const line = `${"a".repeat(5000)}LOST${"b".repeat(5000)}`;
    const [, text, marker] = formatDiagnostic(at(5001, 4), { linesOf: () => [line] }).split("\n");
    expect(text!.length).toBeLessThan(140);
    expect(text!.indexOf("LOST")).toBe(marker!.indexOf("^^^^"));
  });

  it("lets no text of a file control the terminal", () => {
    const hostile = { ...at(1, 1), file: "\x1b[2J", message: "\x1b[2J", fix: "\x1b[2J" };
    expect(formatDiagnostic(hostile, { linesOf: () => ["\x1b[2J"] })).not.toContain("\x1b");
  });
});
