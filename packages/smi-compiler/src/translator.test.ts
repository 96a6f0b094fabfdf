import { scratchFolder } from "@mibkit/harness";
import { MibRegistry } from "@mibkit/mib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { acmeModule, oidModule, open } from "../test/modules.js";
import { MibTranslator } from "./index.js";

const folder = scratchFolder({
  acme: acmeModule(),
  one: oidModule("ONE-MIB", "", { twin: "1 3 91", system: "1 3 91 1" }),
  two: oidModule("TWO-MIB", "", { twin: "1 3 92" }),
});
const translator = () => new MibTranslator(open({ searchPath: [folder] }));

describe("MibTranslator", () => {
  it.each([
    ["IF-MIB::ifDescr.3", "1.3.6.1.2.1.2.2.1.2.3"],
    ["SNMPv2-MIB::sysName.0", "1.3.6.1.2.1.1.5.0"],
    ["RFC1213-MIB::ipForwarding.0", "1.3.6.1.2.1.4.1.0"],
    ['SNMP-VIEW-BASED-ACM-MIB::vacmGroupName.3."a"', "1.3.6.1.6.3.16.1.2.1.3.3.1.97"],
    ["ACME-MIB::acmeLevel.0", "1.3.6.1.4.1.32473.1.0"],
    ["SNMPv2-SMI::enterprises.9.9", "1.3.6.1.4.1.9.9"],
  ])("turns %s into %s and back", (name, oid) => {
    expect(translator().resolve(name).join(".")).toBe(oid);
    expect(translator().resolve(name.split("::")[1]!).join(".")).toBe(oid);
    expect(translator().formatName(oid)).toBe(name);
  });

  it("follows a path of names through several modules", () => {
    expect(translator().resolve(".iso.org.dod.internet.private.enterprises.acmeMIB.1").join(".")).toBe(
      "1.3.6.1.4.1.32473.1",
    );
  });

  it("loads only the module that it needs", () => {
    const names = translator();
    names.formatName("1.3.92.5");
    expect(["ACME-MIB", "ONE-MIB", "TWO-MIB"].filter((name) => names.registry.module(name))).toEqual([
      "TWO-MIB",
    ]);
  });

  it("takes a bare name from a chosen module, then a standard one, and never guesses", () => {
    const names = translator();
    expect(() => names.resolve("twin")).toThrow("ONE-MIB::twin, TWO-MIB::twin");
    expect(names.resolve("system").join(".")).toBe("1.3.6.1.2.1.1");
    names.load("ONE-MIB");
    expect(["twin", "system"].map((name) => names.resolve(name).join("."))).toEqual(["1.3.91", "1.3.91.1"]);
  });

  it.each([
    ["acmelevel.0", "did you mean acmeLevel?"],
    ["nothing", folder],
    ["NO-MIB::x", folder],
    ["IF-MIB::acmeLevel", "ACME-MIB does"],
    ["IF-MIB", "it is a module"],
    ["SNMPv2-TC::DisplayString", "is a type"],
    ["DisplayString", "is a type"],
    ["IF-MIB:ifDescr.3", "did you mean IF-MIB::ifDescr?"],
  ])("explains why %s is unknown", (name, advice) => {
    expect(() => translator().resolve(name)).toThrow(advice);
  });

  it("names any run of OIDs as a registry of all the modules does", () => {
    const oids = fc.array(fc.nat(2), { minLength: 1, maxLength: 5 }).map((arcs) => [1, 2, ...arcs]);
    const modules = fc.array(fc.array(oids, { minLength: 1, maxLength: 6 }), { maxLength: 4 });
    const property = fc.property(modules, fc.array(oids, { minLength: 10 }), (trees, asked) => {
      const inputs = trees.map((nodes, m) => ({
        file: `M${m}`,
        text: oidModule(`M${m}`, "", Object.fromEntries(nodes.map((oid, n) => [`n${n}`, oid.join(" ")]))),
      }));
      const library = open({ inputs });
      const everything = new MibRegistry(library.withImports(library.moduleNames));
      const names = new MibTranslator(library);
      for (const oid of asked) expect(names.formatName(oid)).toBe(everything.formatName(oid));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
