// Mistakes of real MIBs, from the octets of a file to the model and the diagnostics.
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { expect, it } from "vitest";
import { acmeModule, baseAt, codesOf, ISOLATED, oidOf, open } from "../test/modules.js";
import { lintMibs } from "./index.js";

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
