import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { parseCompiledModule, formatCompiledModule } from "@mibkit/mib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { acmeModule, baseAt, codesOf, ISOLATED, MIDDLE, oidOf, open } from "../../test/modules.js";
import { compileMibs, type CompileOptions } from "../index.js";

const CONFORMANCE = acmeModule({
  imports: "MODULE-COMPLIANCE, AGENT-CAPABILITIES FROM SNMPv2-CONF",
  body: `acmeCompliance MODULE-COMPLIANCE STATUS current DESCRIPTION "c"
      MODULE MANDATORY-GROUPS { acmeGroup } OBJECT acmeLevel DESCRIPTION "Refined." ::= { acmeMIB 3 }
    acmeAgent AGENT-CAPABILITIES PRODUCT-RELEASE "1" STATUS current DESCRIPTION "a"
      SUPPORTS ACME-MIB INCLUDES { acmeGroup } ::= { acmeMIB 4 }`,
});

const withTable = ({ rowArc = 1, status = "current" }) =>
  acmeModule({
    body: `acmeTable OBJECT-TYPE SYNTAX SEQUENCE OF AcmeEntry MAX-ACCESS not-accessible STATUS ${status}
        DESCRIPTION "t" ::= { acmeMIB 5 }
      acmeEntry OBJECT-TYPE SYNTAX AcmeEntry MAX-ACCESS not-accessible STATUS ${status}
        DESCRIPTION "r" INDEX { acmeIndex } ::= { acmeTable ${rowArc} }
      AcmeEntry ::= SEQUENCE { acmeIndex Integer32 }
      acmeIndex OBJECT-TYPE SYNTAX Integer32 (1..9) MAX-ACCESS read-only STATUS ${status}
        DESCRIPTION "i" ::= { acmeEntry 1 }
      acmeRows OBJECT-GROUP OBJECTS { acmeIndex } STATUS ${status} DESCRIPTION "g" ::= { acmeMIB 6 }`,
  });

async function compile(source: string, options: CompileOptions = {}) {
  const outDir = options.outDir ?? scratchFolder();
  const report = await compileMibs({
    ...ISOLATED,
    inputs: [{ file: "in", text: source }],
    outDir,
    ...options,
  });
  const text = report.written[0] ? readFileSync(report.written[0].file, "utf8") : "";
  return { ...report, outDir, text, module: text ? parseCompiledModule(text) : undefined };
}

describe("compileMibs", () => {
  it("writes the same bytes wherever the source is, with or without the cache", async () => {
    const first = await compile(acmeModule());
    expect(first.diagnostics).toEqual([]);
    expect(readdirSync(first.outDir)).toEqual(["ACME-MIB.mib.json"]);
    const elsewhere = { inputs: [scratchFolder({ other: `\n\n${acmeModule()}` })], cache: scratchFolder() };
    expect((await compile("", elsewhere)).text).toBe(first.text);
    expect((await compile("", elsewhere)).text).toBe(first.text);
  });

  it("leaves a module with an error unwritten, and writes the others", async () => {
    const outDir = scratchFolder({ "MIDDLE-MIB.mib.json": "earlier" });
    expect(await compile(MIDDLE + acmeModule(), { outDir })).toMatchObject({
      ok: false,
      failed: ["MIDDLE-MIB"],
      written: [{ module: "ACME-MIB" }],
    });
    expect(readFileSync(join(outDir, "MIDDLE-MIB.mib.json"), "utf8")).toBe("earlier");
  });

  it.each([
    ["description", "A level."],
    ["reference", "The manual."],
    ["imports", "SNMPv2-CONF"],
    ["moduleIdentity", "noc@example.com"],
    ["moduleCompliance", '"mandatoryGroups":["acmeGroup"]'],
    ["agentCapabilities", '"includes":["acmeGroup"]'],
  ])("keeps %s only on request", async (part, evidence) => {
    const all = {
      description: true,
      reference: true,
      imports: true,
      moduleIdentity: true,
      moduleCompliance: true,
      agentCapabilities: true,
    };
    expect((await compile(CONFORMANCE)).text).not.toContain(evidence);
    expect((await compile(CONFORMANCE, { [part]: true })).text).toContain(evidence);
    expect((await compile(CONFORMANCE, { ...all, [part]: false })).text).not.toContain(evidence);
  });

  it("keeps deprecated definitions unless told not to", async () => {
    const source = withTable({ status: "deprecated" });
    expect((await compile(source)).module?.nodes).toHaveLength(7);
    const { module } = await compile(source, { deprecated: false });
    expect(module?.nodes.map(({ name }) => name)).toEqual(["acmeMIB", "acmeLevel", "acmeGroup"]);
  });

  it("does not put back what a compiled copy of a standard module left out", async () => {
    const { outDir } = await compile("", { inputs: ["IF-MIB"], deprecated: false });
    expect(oidOf(open({ inputs: [outDir] }), "IF-MIB", "ifDescr")).toBeDefined();
    expect(oidOf(open({ inputs: [outDir] }), "IF-MIB", "ifSpecific")).toBeUndefined();
  });

  it("checks groups unless told not to", async () => {
    const source = acmeModule().replace("OBJECTS { acmeLevel }", "OBJECTS { acmeLevel, acmeMIB }");
    expect((await compile(source)).ok).toBe(false);
    expect((await compile(source, { groupCheck: false })).ok).toBe(true);
  });

  it("refuses a row whose arc is not 1, warns when relaxed, and refuses again when warnings are errors", async () => {
    const source = withTable({ rowArc: 2 });
    expect((await compile(source)).written).toEqual([]);
    expect(await compile(source, { relaxedRowArc: true })).toMatchObject({
      ok: true,
      diagnostics: [{ severity: "warning" }],
    });
    expect((await compile(source, { relaxedRowArc: true, warningsAsErrors: true })).written).toEqual([]);
  });

  it("records the store, and the JavaScript module relative to the file", async () => {
    const root = scratchFolder({ "acme.mjs": "" });
    const { module, outDir } = await compile(acmeModule(), {
      outDir: join(root, "out"),
      db: "shared",
      module: join(root, "acme.mjs"),
    });
    expect(module?.instrumentation).toEqual({ db: "shared", module: "../acme.mjs" });
    expect(open({ inputs: [outDir] }).get("ACME-MIB")?.module.instrumentation?.module).toBe(
      join(root, "acme.mjs"),
    );
    const again = join(root, "again/deeper");
    await compileMibs({ ...ISOLATED, inputs: [outDir], outDir: again });
    expect(readFileSync(join(again, "ACME-MIB.mib.json"), "utf8")).toContain('"module":"../../acme.mjs"');
  });

  it("without defaults, refuses an object that the JavaScript module does not export", async () => {
    const module = join(scratchFolder({ "acme.mjs": "export const acmeLevel = () => 1;" }), "acme.mjs");
    expect(
      (await compile(acmeModule(), { module, noDefaults: true })).module?.instrumentation?.noDefaults,
    ).toBe(true);
    expect((await compile(withTable({}), { module, noDefaults: true })).diagnostics).toMatchObject([
      { code: "missing-instrumentation", severity: "error", message: expect.stringContaining("acmeTable") },
    ]);
    expect((await compile(acmeModule(), { module: `${module}x`, noDefaults: true })).ok).toBe(false);
  });

  it("takes imports from compiled files, also those in the output folder", async () => {
    const { outDir } = await compile(baseAt(7));
    expect((await compile(MIDDLE, { searchPath: [outDir] })).module?.nodes[0]?.oid).toEqual([1, 3, 7, 1]);
    expect((await compile(MIDDLE, { outDir })).ok).toBe(true);
  });

  it("prefers source to a compiled file beside it, without a warning", async () => {
    const { outDir } = await compile(baseAt(7));
    writeFileSync(join(outDir, "z"), baseAt(8));
    const library = open({ inputs: [outDir] });
    expect(oidOf(library, "BASE-MIB", "base")).toBe("1.3.8");
    expect(library.get("BASE-MIB")?.diagnostics).toEqual([]);
  });

  it("refuses a compiled file of a newer format by name", async () => {
    const { text } = await compile(baseAt(7));
    const { diagnostics } = await compile(text.replace('"formatVersion": 1', '"formatVersion": 99'));
    expect(diagnostics).toMatchObject([
      { code: "compiled-file-invalid", message: expect.stringContaining("version 99") },
    ]);
  });

  it("lets no module's name steer a file out of the folder", async () => {
    const root = scratchFolder();
    const source = formatCompiledModule({ name: "../escaped", language: "SMIv2", types: [], nodes: [] });
    expect((await compile(source, { outDir: join(root, "out") })).ok).toBe(false);
    expect(readdirSync(root)).toEqual([]);
  });

  it("writes a valid file or explains why not, whatever happens to the bytes", async () => {
    const source = Buffer.from(withTable({}));
    const edits = fc.array(fc.tuple(fc.nat(source.length - 1), fc.nat(255)), { maxLength: 4 });
    const outDir = scratchFolder();
    const property = fc.asyncProperty(edits, fc.nat(200), async (changes, cut) => {
      const text = Buffer.from(source.subarray(0, source.length - cut));
      for (const [at, byte] of changes) text[at] = byte;
      const { module, diagnostics } = await compile("", { inputs: [{ file: "in", text }], outDir });
      expect(module === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("replaces a link rather than write through it", async () => {
    const outDir = scratchFolder({ precious: "kept" });
    symlinkSync(join(outDir, "precious"), join(outDir, "BASE-MIB.mib.json"));
    expect((await compile(baseAt(7), { outDir })).ok).toBe(true);
    expect(readFileSync(join(outDir, "precious"), "utf8")).toBe("kept");
  });

  it("reports a file that it cannot write, and leaves no draft", async () => {
    const outDir = scratchFolder();
    mkdirSync(join(outDir, "BASE-MIB.mib.json"));
    expect(codesOf((await compile(baseAt(7), { outDir })).diagnostics)).toEqual(["error file-unwritable"]);
    expect(readdirSync(outDir)).toEqual(["BASE-MIB.mib.json"]);
  });
});

it("writes only the first of two modules whose names differ in letter case", async () => {
  const outDir = scratchFolder();
  const text = acmeModule() + acmeModule({ name: "Acme-MIB" });
  const { failed, diagnostics } = await compileMibs({ ...ISOLATED, inputs: [{ file: "a", text }], outDir });
  expect([failed, codesOf(diagnostics)]).toEqual([["Acme-MIB"], ["error file-unwritable"]]);
  expect(readdirSync(outDir)).toEqual(["ACME-MIB.mib.json"]);
});
