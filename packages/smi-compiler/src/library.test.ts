import { rmSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { standardMib } from "@mibkit/standard-mibs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  acmeModule,
  baseAt,
  codesOf,
  ISOLATED,
  MIDDLE,
  oidModule,
  oidOf,
  open,
  TOP,
} from "../test/modules.js";
import { loadMibs, MibError } from "./index.js";

const inMemory = (...texts: string[]) => texts.map((text, i) => ({ file: `text${i}`, text }));

describe("MibLibrary", () => {
  it("gives the same model for every encoding and line end", () => {
    const text = acmeModule().replace("A level.", "Größe\n  in °C.");
    const read = (bytes: string | Uint8Array) =>
      open({ inputs: [{ file: "a", text: bytes }], texts: true }).get("ACME-MIB")!.module;
    const clean = read(text);
    expect(clean.nodes[1]!.description).toContain("Größe");
    expect(read(Buffer.from(text, "latin1"))).toEqual(clean);
    expect(read(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(clean);
    expect(read(`\ufeff${text.replaceAll("\n", "\r")}`)).toEqual(clean);
  });

  it("resolves any web of imports alike, whichever module is asked for first", () => {
    // Module i's first node hangs below module i-1's; its others, below any module's first.
    const webs = fc.array(fc.uniqueArray(fc.nat(5), { maxLength: 3 }), { minLength: 6, maxLength: 6 });
    const orders = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
    const property = fc.property(webs, orders, (web, order) => {
      const texts = web.map((others, i) => {
        const imports = [...new Set([i - 1, ...others])].filter((j) => j >= 0 && j !== i);
        return oidModule(`M${i}`, imports.map((j) => `n${j} FROM M${j}`).join(" "), {
          [`n${i}`]: i === 0 ? "1 3" : `n${i - 1} 1`,
          ...Object.fromEntries(others.map((j) => [`x${j}`, `n${j} ${i + 2}`])),
        });
      });
      const library = open({ inputs: inMemory(...texts) });
      for (const i of order) {
        for (const j of web[i]!)
          expect(oidOf(library, `M${i}`, `x${j}`)).toBe(`1.3${".1".repeat(j)}.${i + 2}`);
        expect(library.get(`M${i}`)!.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("follows a chain of 3,000 imports", () => {
    const texts = Array.from({ length: 3000 }, (_, i) =>
      oidModule(`M${i}`, i < 2999 ? `n${i + 1} FROM M${i + 1}` : "", {
        [`n${i}`]: `1 3 ${i}`,
        x: i < 2999 ? `n${i + 1} 1` : "1 2",
      }),
    );
    const library = open({ inputs: inMemory(texts.join("")) });
    expect(oidOf(library, "M0", "x")).toBe("1.3.1.1");
    expect(library.withImports(["M0"])).toHaveLength(3000);
  });

  it("lists imports before their importers", () => {
    const modules = open({ inputs: inMemory(TOP, MIDDLE, baseAt(7)) }).withImports(["TOP-MIB"]);
    expect(modules.map(({ name }) => name)).toEqual(["BASE-MIB", "MIDDLE-MIB", "TOP-MIB"]);
  });

  it("gives the same modules from worker threads, and tells its progress", async () => {
    const inputs = [scratchFolder({ TOP, MIDDLE, base: baseAt(7), acme: acmeModule() })];
    const progress: unknown[] = [];
    const threaded = await open({ inputs, workers: 2, onProgress: (step) => progress.push(step) }).compile();
    expect(threaded).toEqual(await open({ inputs, workers: 0 }).compile());
    expect(progress).toEqual([1, 2, 3, 4].map((done) => ({ done, total: 4 })));
  });

  it("does the work on the threads that it was asked for", async () => {
    // What crosses between threads is a copy.
    const [copy] = await open({ workers: 1 }).compile(["SNMPv2-TM"]);
    const [original] = await open({ workers: 0 }).compile(["SNMPv2-TM"]);
    expect(original!.module).toBe(standardMib("SNMPv2-TM"));
    expect(copy!.module).not.toBe(original!.module);
  });

  it("reports a file that vanishes after it was listed", () => {
    const folder = scratchFolder({ base: baseAt(7) });
    const library = open({ inputs: [folder] });
    rmSync(join(folder, "base"));
    expect(codesOf(library.get("BASE-MIB")!.diagnostics)).toEqual(["error file-unreadable"]);
  });

  it("summarises every module, and gives its source", async () => {
    const folder = scratchFolder({ MIDDLE, acme: acmeModule() });
    const library = open({ searchPath: [folder] });
    const summaries = await library.summaries();
    expect(summaries.map(({ name }) => name)).toEqual(library.moduleNames);
    expect(summaries.find(({ name }) => name === "MIDDLE-MIB")).toMatchObject({
      file: join(folder, "MIDDLE"),
      imports: ["BASE-MIB"],
      errors: 1,
    });
    for (const summary of summaries) {
      const { nodes } = library.get(summary.name)!.module;
      expect(summary.nodes()).toMatchObject(nodes.map(({ name, oid, kind }) => ({ name, oid, kind })));
    }
    expect(library.sourceText("MIDDLE-MIB")).toBe(MIDDLE);
  });
});

describe("copies of the standard modules", () => {
  it("prefers one on the path, for its descriptions", () => {
    const copy = `SNMPv2-TC DEFINITIONS ::= BEGIN
      TAddress ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "From the copy." SYNTAX OCTET STRING END`;
    const { types } = open({ searchPath: [scratchFolder({ copy })], texts: true }).get("SNMPv2-TC")!.module;
    expect(types.find(({ name }) => name === "TAddress")?.description).toBe("From the copy.");
  });

  it("comes to no harm from damaged ones", () => {
    const damaged = scratchFolder({
      smi: "SNMPv2-SMI DEFINITIONS ::= BEGIN enterprises OBJECT IDENTIFIER ::= { 1 9 } Integer32 ::= OCTET STRING",
      tc: "SNMPv2-TC DEFINITIONS ::= BEGIN DisplayString ::= TEXTUAL-CONVENTION DESCRIPTION",
      conf: "SNMPv2-CONF DEFINITIONS ::= BEGIN OBJECT-GROUP MACRO ::= BEGIN",
    });
    const inputs = inMemory(
      acmeModule({ imports: "DisplayString FROM SNMPv2-TC", body: "Name ::= DisplayString" }),
    );
    const library = open({ inputs, searchPath: [damaged] });
    expect(library.get("ACME-MIB")).toEqual(open({ inputs }).get("ACME-MIB"));
    expect(oidOf(library, "SNMPv2-SMI", "enterprises")).toBe("1.3.6.1.4.1");
  });
});

describe("loadMibs", () => {
  it("puts the inputs and their imports into a registry", async () => {
    const { modules, registry } = await loadMibs({ ...ISOLATED, inputs: inMemory(acmeModule()) });
    expect(modules.map(({ name }) => name)).toEqual(["ACME-MIB"]);
    expect(registry.formatName("1.3.6.1.4.1.32473.1.0")).toBe("ACME-MIB::acmeLevel.0");
    expect(registry.formatName("1.3.6.1.4.1.9")).toBe("SNMPv2-SMI::enterprises.9");
  });

  it("refuses a module with errors unless it is tolerant, and a missing one always", async () => {
    const inputs = inMemory(acmeModule({ body: "lost OBJECT IDENTIFIER ::= { nowhere 1 }" }));
    await expect(loadMibs({ ...ISOLATED, inputs })).rejects.toThrow(/^text0:11:\d+: .*nowhere/);
    expect((await loadMibs({ ...ISOLATED, inputs, tolerant: true })).modules[0]!.nodes).toHaveLength(3);
    await expect(loadMibs({ ...ISOLATED, inputs: ["NO-MIB"], tolerant: true })).rejects.toThrow(MibError);
  });
});
