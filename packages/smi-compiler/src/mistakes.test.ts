// Mistakes of real MIBs, from the octets of a file to the model and the diagnostics.
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { describe, expect, it } from "vitest";
import { acmeModule, baseAt, codesOf, ISOLATED, MIDDLE, oidOf, open } from "../test/modules.js";
import { compileMibs, lintMibs, MibTranslator } from "./index.js";

const BODY = `Mode ::= INTEGER { on(1), off(2) }
acmeLast OBJECT-IDENTITY STATUS current DESCRIPTION "a -- b ::= { c 1 }" ::= { acmeMIB 9 }`;
const CLEAN = acmeModule({ body: BODY }).replace("OBJECT-TYPE,", "OBJECT-TYPE, OBJECT-IDENTITY,");

const read = (text) => open({ inputs: [{ file: "a", text }], texts: true }).get("ACME-MIB");
const lint = async (files) => (await lintMibs({ ...ISOLATED, inputs: [scratchFolder(files)] })).diagnostics;

it("takes -- and ::= in a string for text", async () => {
  expect(read(CLEAN).module.nodes.at(-1)).toMatchObject({
    name: "acmeLast",
    description: "a -- b ::= { c 1 }",
  });
  expect(await lint({ "ACME-MIB": CLEAN })).toEqual([]);
});

it.each([
  ["missing-comma", "on(1),", "on(1)"],
  ["extra-comma", "off(2)", "off(2),"],
  ["missing-token", "SNMPv2-CONF ;", "SNMPv2-CONF"],
  ["clause-order", "MAX-ACCESS read-only STATUS current", "STATUS current MAX-ACCESS read-only"],
  ["mixed-smi", "MAX-ACCESS", "ACCESS"],
  ["unclosed-string", '"All."', '"All.'],
])("warns of %s, and gives the model of the clean file", async (code, right, wrong) => {
  const text = CLEAN.replace(right, wrong);
  expect(read(text).module).toEqual(read(CLEAN).module);
  expect(codesOf(await lint({ "ACME-MIB": text }))).toEqual([`warning ${code}`]);
});

it.each(["acme_last", "AcmeLast", "802dot3"])("takes %s as a node's name, with a warning", async (name) => {
  const text = CLEAN.replace("acmeLast", name).replace(
    /END\n$/,
    `below OBJECT IDENTIFIER ::= { ${name} 1 } END`,
  );
  expect(read(text).module.nodes.slice(-2)).toMatchObject([
    { name },
    { oid: [1, 3, 6, 1, 4, 1, 32473, 9, 1] },
  ]);
  expect(codesOf(await lint({ "ACME-MIB": text }))).toEqual(["warning identifier-form"]);
});

it("lets a quote that is never closed reach no later module, in its file or another", () => {
  const unclosed = CLEAN.replace('a -- b ::= { c 1 }"', "open");
  for (const files of [
    { a: unclosed + baseAt(7) },
    { a: unclosed.replace(/open[^]*/, "open"), b: baseAt(7) },
  ]) {
    const library = open({ inputs: [scratchFolder(files)] });
    expect([oidOf(library, "BASE-MIB", "base"), library.get("BASE-MIB").diagnostics]).toEqual(["1.3.7", []]);
    expect(oidOf(library, "ACME-MIB", "acmeGroup")).toBe("1.3.6.1.4.1.32473.2");
  }
});

it("gives the model of the UTF-8 file for one in GBK, and notes the guess", async () => {
  const gbk = Buffer.from(CLEAN.replace("A level.", "\xce\xc2\xb6\xc8"), "latin1");
  expect(read(gbk).module).toEqual(read(CLEAN.replace("A level.", "温度")).module);
  expect(codesOf(await lint({ "ACME-MIB": gbk }))).toEqual(["info file-encoding"]);
});

it("warns of a file that is named unlike its module", async () => {
  const folder = scratchFolder({ "other.txt": CLEAN });
  expect((await lintMibs({ ...ISOLATED, inputs: [join(folder, "other.txt")] })).diagnostics).toMatchObject([
    { code: "file-name-mismatch", severity: "warning", message: "other.txt holds the module ACME-MIB" },
  ]);
});

describe("a slip that has one meaning", () => {
  const FULL = acmeModule({
    imports: "TEXTUAL-CONVENTION FROM SNMPv2-TC",
    body: `
Mode ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX INTEGER { low(-1), on(1), off(2) }
Code ::= OCTET STRING (SIZE (4 | 8..16))
acme-node OBJECT IDENTIFIER ::= { acmeMIB 3 }
acmeMode OBJECT-TYPE SYNTAX Mode MAX-ACCESS read-write STATUS current DEFVAL { on }
  ::= { acmeMIB 4 }
acmeGain OBJECT-TYPE SYNTAX Integer32 (-5..5 | 10..20) MAX-ACCESS accessible-for-notify STATUS current
  DEFVAL { -3 } ::= { acmeMIB 5 }
acmeTable OBJECT-TYPE SYNTAX SEQUENCE OF Row MAX-ACCESS not-accessible STATUS current ::= { acmeMIB 6 }
acmeRow OBJECT-TYPE SYNTAX Row MAX-ACCESS not-accessible STATUS current INDEX { acmeKey } ::= { acmeTable 1 }
Row ::= SEQUENCE { acmeKey Integer32 }
acmeKey OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS read-only STATUS current DEFVAL { 16 } ::= { acmeRow 1 }
acmeTrap TRAP-TYPE ENTERPRISE { acmeMIB 7 } ::= 1`,
  });

  it.each([
    ["(-5", "(\u22125"],
    ["(-5", "(–5"],
    ["low(-1)", "low(\u20111)"],
    ["{ -3 }", "{ \u22123 }"],
    ["{ -3 }", "{ - 3 }"],
    ["read-write", "read–write"],
    ["acme-node", "acme\u2011node"],
    ["acmeMode OBJECT-TYPE", "acmeMode OBJECT\u2010TYPE"],
    ["10..20", "10-20"],
    ["10..20", "10 ~ 20"],
    ["5 | 10", "5) | (10"],
    ["8..16", "8-16"],
    ["4 | 8", "4) | SIZE (8"],
    ["on(1),", "on(1) |"],
    ["read-write", "read/write"],
    ["accessible-for-notify", "accessible for notify"],
    ["{ on }", "{ on(1) }"],
    ["{ 16 }", "{ 0x10 }"],
    ["{ 16 }", "(16)"],
    ["{ on }", "{ on } -- a comment that was\n wrapped here"],
    ["::= { acmeMIB 4", ";:= { acmeMIB 4"],
    ["::= { acmeMIB 4", "::- { acmeMIB 4"],
    ["::= { acmeMIB 4", "：：= { acmeMIB 4"],
    ["::= { acmeMIB 4", "::= ::= { acmeMIB 4"],
    ["acmeMIB 4 }", "acmeMIB 4 ]"],
    ["OBJECT IDENTIFIER ::=", "OBJECT ::="],
    ["OBJECT IDENTIFIER ::=", "OBJET IDENTIFIER ::="],
    ["OBJECT IDENTIFIER ::=", "::= OBJECT IDENTIFIER"],
    ["acmeMode OBJECT-TYPE", "acmeMode OBJECT - TYPE"],
    ["acmeMode OBJECT-TYPE", "acmeMode OBJECT-TYPE ::="],
    ["::= TEXTUAL-CONVENTION", "::="],
    ["::= TEXTUAL-CONVENTION", "TEXTUAL-CONVENTION ::="],
    ["off(2) }", "off(2) } ::= { acmeMIB 8 }"],
    ["SEQUENCE OF Row", "SEQUENCE OF { Row }"],
    ["SEQUENCE OF Row", "Row"],
    ["SEQUENCE {", "SEQUENCE OF {"],
    ["{ acmeKey Integer32 }", "( acmeKey Integer32 )"],
    ["{ acmeMIB 7 }", "acmeMIB.7"],
    ["INDEX { acmeKey }", "INDEX { AcmeKEY }"],
    ["OCTET STRING", "OCTECT STRING"],
    ["DEFINITIONS", "DEFINITONS"],
    ["FROM SNMPv2-TC", "FROM SNMPv2-TC.txt"],
  ])("gives the clean file's model and a warning, with %j as %j", (right, wrong) => {
    const [clean, mended] = [FULL, FULL.replace(right, wrong)].map((text) =>
      open({ inputs: [{ file: "a", text }] }).get("ACME-MIB"),
    );
    expect(clean.diagnostics).toEqual([]);
    expect(mended.module).toEqual(clean.module);
    expect(new Set(mended.diagnostics.map(({ severity }) => severity))).toEqual(new Set(["warning"]));
  });

  it.each([
    ["acmeKey", "{ 16 }", "{ '10' }"],
    ["acmeMode", "{ on }", "{ on(2) }"],
  ])("is not guessed at: %s has no default with %j as %j", (name, right, wrong) => {
    const { nodes } = read(FULL.replace(right, wrong)).module;
    expect(nodes.find((node) => node.name === name)).not.toHaveProperty("defaultValue");
  });

  it("is not guessed at where an index could be either of two objects", () => {
    const text = FULL.replace("INDEX { acmeKey }", "INDEX { acmekey }").replace("acmeGain", "acmeKEY");
    expect(codesOf(read(text).diagnostics)).toEqual(["error undefined-name"]);
  });

  it("is not guessed at where a mark changes a bound", () => {
    expect(codesOf(read(FULL.replace("10..20", "10<..20")).diagnostics)).toEqual(["error broken-clause"]);
  });
});

it("gives no object the OID of the next one when the lines between them are lost", () => {
  const next = 'SYNTAX INTEGER MAX-ACCESS read-write STATUS current DESCRIPTION "" ::= { acmeMIB 7 }';
  const { module, diagnostics } = read(CLEAN.replace("::= { acmeMIB 1 }", next));
  expect(module.nodes.map(({ name }) => name)).not.toContain("acmeLevel");
  expect(codesOf(diagnostics)).toEqual(["error syntax-error"]);
});

it("warns of an unknown name that puts an OID at the root", () => {
  const { diagnostics } = read(CLEAN.replace("{ acmeMIB 9 }", "{ products(1) 9 }"));
  expect(codesOf(diagnostics)).toEqual(["warning undefined-name"]);
});

it("tells an importer that its parent has two OIDs", () => {
  const base = baseAt(7).replace("END", "base OBJECT IDENTIFIER ::= { 1 3 8 } END");
  const library = open({ inputs: [{ file: "a", text: base + MIDDLE }] });
  expect(library.get("MIDDLE-MIB").diagnostics).toMatchObject([
    { code: "duplicate-name", message: expect.stringContaining("the one at 1.3.7 is taken") },
  ]);
});

it("warns of a DISPLAY-HINT by which no value can be shown", async () => {
  const body =
    'Tag ::= TEXTUAL-CONVENTION DISPLAY-HINT "0a" STATUS current DESCRIPTION "" SYNTAX OCTET STRING';
  const text = acmeModule({ imports: "TEXTUAL-CONVENTION FROM SNMPv2-TC", body });
  expect(codesOf(await lint({ "ACME-MIB": text }))).toEqual(["warning invalid-display-hint"]);
});

it.each(["ACME-1.0-MIB", "A&B-MIB"])("lints, compiles and translates a module named %s", async (name) => {
  const folder = scratchFolder({ [`${name}.mib`]: acmeModule({ name }) });
  expect((await lintMibs({ ...ISOLATED, inputs: [folder] })).diagnostics).toEqual([]);
  const { written } = await compileMibs({ ...ISOLATED, inputs: [folder], outDir: scratchFolder() });
  const translator = new MibTranslator(open({ inputs: [written[0].file] }));
  expect(translator.resolve(`${name}::acmeLevel.0`).join(".")).toBe("1.3.6.1.4.1.32473.1.0");
});
