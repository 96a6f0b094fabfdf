import { checkValue, parseCompiledModule, formatCompiledModule } from "@mibkit/mib";
import { describe, expect, it } from "vitest";
import { STANDARD_MIB_NAMES, standardMib } from "./index.js";

const nodeOf = (module: string, name: string) =>
  standardMib(module)?.nodes.find((node) => node.name === name);

describe("standardMib", () => {
  it.each(STANDARD_MIB_NAMES)(
    "builds %s as a valid compiled module whose defaults fit their types",
    (name) => {
      const module = standardMib(name);
      expect(parseCompiledModule(formatCompiledModule(module))).toEqual(module);
      for (const node of module.nodes) {
        if ("defaultValue" in node) expect(checkValue(node.syntax!, node.defaultValue!)).toBeUndefined();
      }
    },
  );

  it("builds a module once, and knows no others", () => {
    expect(standardMib("IF-MIB")).toBe(standardMib("IF-MIB"));
    expect(standardMib("constructor")).toBeUndefined();
  });

  it("carries a refinement and the facts of the whole type chain", () => {
    expect(nodeOf("IF-MIB", "ifAlias")).toMatchObject({
      kind: "column",
      oid: [1, 3, 6, 1, 2, 1, 31, 1, 1, 1, 18],
      access: "read-write",
      syntax: { wire: "OCTET STRING", sizes: [{ min: 0, max: 64 }], displayHint: "255a" },
    });
  });

  it("gives a row the index of the row that it augments in another module", () => {
    expect(nodeOf("SNMP-COMMUNITY-MIB", "snmpTargetAddrExtEntry")).toMatchObject({
      augments: { module: "SNMP-TARGET-MIB", name: "snmpTargetAddrEntry" },
      index: [{ name: "snmpTargetAddrName", implied: true }],
    });
  });
});
