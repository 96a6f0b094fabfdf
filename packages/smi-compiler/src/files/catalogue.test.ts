import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { scratchFolder } from "@mibkit/harness";
import { describe, expect, it } from "vitest";
import { acmeModule, baseAt, codesOf, MIDDLE, oidOf, open, TOP } from "../../test/modules.js";
import { defaultSearchPath } from "../index.js";
import { MAX_FILE_SIZE } from "./read-file.js";

describe("finding modules", () => {
  it("goes by the name inside the file, and finds several in one", () => {
    const library = open({ searchPath: [scratchFolder({ "x.dat": TOP + MIDDLE, "TOP-MIB": baseAt(7) })] });
    expect(oidOf(library, "TOP-MIB", "top")).toBe("1.3.7.1.1");
  });

  it("lets files, folders and texts satisfy each other's imports", () => {
    const file = join(scratchFolder({ "top.mib": TOP }), "top.mib");
    const library = open({
      inputs: [file, scratchFolder({ "deep/m": MIDDLE }), { file: "base", text: baseAt(7) }],
    });
    expect(library.inputNames).toEqual(["TOP-MIB", "MIDDLE-MIB", "BASE-MIB"]);
    expect(oidOf(library, "TOP-MIB", "top")).toBe("1.3.7.1.1");
  });

  it("looks beside an input file only for what the path lacks", () => {
    const inputs = [join(scratchFolder({ top: TOP, middle: MIDDLE, base: baseAt(7) }), "top")];
    expect(oidOf(open({ inputs }), "TOP-MIB", "top")).toBe("1.3.7.1.1");
    const searchPath = [scratchFolder({ base: baseAt(8) })];
    expect(oidOf(open({ inputs, searchPath }), "TOP-MIB", "top")).toBe("1.3.8.1.1");
  });

  it("is not caught in a loop of links, and counts a linked file once", () => {
    const folder = scratchFolder({ base: baseAt(7) });
    symlinkSync(folder, join(folder, "loop"));
    symlinkSync(join(folder, "base"), join(folder, "link"));
    const library = open({ inputs: [folder], searchPath: [folder] });
    expect([...library.diagnostics, ...library.get("BASE-MIB")!.diagnostics]).toEqual([]);
  });

  it("names the folders searched for an unknown input, or suggests a name", () => {
    const folder = scratchFolder({ a: acmeModule() });
    const { diagnostics, inputNames } = open({
      inputs: ["NO-MIB", "acme-mib", "no/such.mib"],
      searchPath: [folder],
    });
    expect(inputNames).toEqual([]);
    expect(diagnostics).toMatchObject([
      { file: "no/such.mib", severity: "error", message: expect.stringContaining("no such file") },
      { file: "NO-MIB", severity: "error", fix: expect.stringContaining(folder) },
      { file: "acme-mib", fix: "did you mean ACME-MIB?" },
    ]);
  });

  it("warns of a folder on the path that does not exist", () => {
    expect(codesOf(open({ searchPath: [join(scratchFolder(), "no")] }).diagnostics)).toEqual([
      "warning file-unreadable",
    ]);
  });

  it("starts the default path with $MIBDIRS", () => {
    expect(defaultSearchPath({ MIBDIRS: "+/a:/b", HOME: "/h" }).slice(0, 4)).toEqual([
      "/a",
      "/b",
      "/h/.snmp/mibs",
      "/usr/share/snmp/mibs",
    ]);
  });
});

describe("two files with one module", () => {
  it.each([
    ["the earlier folder", [{ z: baseAt(1) }, { "BASE-MIB": baseAt(2) }], "comes first"],
    ["the file named after the module", [{ A: baseAt(2), "base-mib.txt": baseAt(1) }], "named after"],
    ["the original over a backup", [{ "BASE-MIB.bak": baseAt(2), "BASE-MIB.mib": baseAt(1) }], "named after"],
    ["the first name", [{ b: baseAt(2), a: baseAt(1) }], "sorts first"],
    ["the first in a file", [{ a: baseAt(1) + baseAt(2) }], "later part"],
  ])("takes %s, and says so", (_, folders, reason) => {
    const library = open({ searchPath: folders.map((files) => scratchFolder(files)) });
    expect(oidOf(library, "BASE-MIB", "base")).toBe("1.3.1");
    expect(library.get("BASE-MIB")!.diagnostics).toMatchObject([
      { code: "duplicate-module", severity: "warning", message: expect.stringContaining(reason) },
    ]);
  });

  it("warns when it is an import that has two", () => {
    const library = open({
      inputs: ["TOP-MIB"],
      searchPath: [scratchFolder({ TOP, MIDDLE, a: baseAt(1), b: baseAt(2) })],
    });
    expect(library.diagnostics).toMatchObject([{ code: "duplicate-module", module: "BASE-MIB" }]);
  });

  it("takes a named file over the path's without a word", () => {
    const inputs = [join(scratchFolder({ draft: baseAt(1) }), "draft")];
    const library = open({ inputs, searchPath: [scratchFolder({ "BASE-MIB": baseAt(2) })] });
    expect(oidOf(library, "BASE-MIB", "base")).toBe("1.3.1");
    expect(library.get("BASE-MIB")!.diagnostics).toEqual([]);
  });
});

describe("files that are no MIB", () => {
  it.each([
    ["empty", " \n"],
    ["an HTML page", `<!DOCTYPE html><html><body>Not found</body></html>`],
    ["a zip archive", "PK\x03\x04" + baseAt(1)],
    ["a gzip archive", gzipSync(baseAt(1))],
    ["a PDF document", "%PDF-1.7"],
    ["binary data", Uint8Array.of(1, 2, 3, 0, 0, 200)],
    ["DEFINITIONS", "Read me first."],
  ])("says that it is %s, and goes on with the folder", (what, content) => {
    const folder = scratchFolder({ bad: content, good: acmeModule() });
    const problem = { code: "not-a-mib", message: expect.stringContaining(what) };
    const library = open({ inputs: [folder] });
    expect(library.inputNames).toEqual(["ACME-MIB"]);
    expect(library.diagnostics).toMatchObject([{ ...problem, severity: "warning" }]);
    expect(open({ inputs: [join(folder, "bad")] }).diagnostics).toMatchObject([
      { ...problem, severity: "error" },
    ]);
  });

  it("refuses a folder without any", () => {
    expect(codesOf(open({ inputs: [scratchFolder()] }).diagnostics)).toEqual(["error not-a-mib"]);
  });

  it("points to the file that should have held a missing import", () => {
    const library = open({
      inputs: ["MIDDLE-MIB"],
      searchPath: [scratchFolder({ MIDDLE, "BASE-MIB.txt": "<html>" })],
    });
    expect(library.diagnostics).toMatchObject([
      { code: "not-a-mib", file: expect.stringContaining("BASE-MIB.txt") },
    ]);
  });

  it("reads a file at the size limit, and refuses one past it", () => {
    const text = baseAt(7).padEnd(MAX_FILE_SIZE);
    const file = join(scratchFolder({ big: text }), "big");
    expect(oidOf(open({ inputs: [file] }), "BASE-MIB", "base")).toBe("1.3.7");
    truncateSync(file, MAX_FILE_SIZE + 1);
    expect(codesOf(open({ inputs: [file] }).diagnostics)).toEqual(["error file-too-large"]);
    expect(codesOf(open({ inputs: [{ file, text: `${text} ` }] }).diagnostics)).toEqual([
      "error file-too-large",
    ]);
  });
});
