import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ACME } from "../test/samples.js";
import { CompiledFileError, parseCompiledModule, formatCompiledModule } from "./index.js";

const TEXT = formatCompiledModule(ACME);

describe("the compiled file", () => {
  it("gives back the module, with 64-bit numbers exact", () => {
    expect(TEXT).toContain('"max":"18446744073709551615"');
    expect(parseCompiledModule(TEXT)).toStrictEqual(ACME);
  });

  it("depends on neither the order of fields nor source lines", () => {
    const nodes = ACME.nodes.map((node) => ({
      ...Object.fromEntries(Object.entries(node).reverse()),
      lines: [1, 2],
    }));
    expect(formatCompiledModule({ ...ACME, nodes } as never)).toBe(TEXT);
  });

  it("reads a file saved with a byte-order mark and CRLF", () => {
    expect(parseCompiledModule(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)).toEqual(ACME);
  });

  it.each([
    [
      TEXT.replace('"formatVersion": 1', '"formatVersion": 2'),
      "version",
      "a.json has compiled-MIB format version 2",
    ],
    ["<html>", "foreign", "a.json is not a compiled MIB"],
    ["null", "foreign", "not a compiled MIB"],
    [TEXT.slice(0, 300), "damaged", "cut short"],
    [TEXT.replace('"formatVersion": 1,', ""), "damaged", "formatVersion"],
    [TEXT.replace('"read-write"', '"rw"'), "damaged", "nodes[4].access must be"],
    [TEXT.replace('"kind":"table"', '"kind":"constructor"'), "damaged", "nodes[2].kind must be"],
    [TEXT.replace('"oid":"1.3.6.1.4.1.32473",', ""), "damaged", "nodes[0].oid is missing"],
    [TEXT.replace('32473"', '32474"'), "damaged", "nodes[1] is out of OID order"],
    [
      TEXT.replace('"value":"18446744073709551615"', '"value":"-1"'),
      "damaged",
      "defaultValue must be within the bounds",
    ],
  ])("refuses a file and says why (%#)", (text, code, message) => {
    expect(() => parseCompiledModule(text, "a.json")).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(message) }),
    );
  });

  it("reads or refuses any damaged copy, and fails in no other way", () => {
    const property = fc.property(
      fc.nat(TEXT.length),
      fc.nat(12),
      fc.constantFrom("", "1", '"', "null", "[]"),
      (at, cut, patch) => {
        try {
          formatCompiledModule(parseCompiledModule(TEXT.slice(0, at) + patch + TEXT.slice(at + cut)));
        } catch (error) {
          expect(error).toBeInstanceOf(CompiledFileError);
        }
      },
    );
    fc.assert(property, { seed: 9, numRuns: 1000 });
  });
});
