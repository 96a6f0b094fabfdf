import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ACME, moduleOf, ROOT, STATE, syntax } from "../test/samples.js";
import { bindMib, MibRegistry, tablesOf } from "./index.js";

const STATE_OID = [...ROOT, 2, 1, 1];
const registry = new MibRegistry([ACME]);
const scalar = (name: string, oid: number[]) => ({ kind: "scalar", name, oid, access: "read-only" });

describe("names to OIDs", () => {
  it("takes a generated module as it takes a compiled one", () => {
    expect(new MibRegistry([bindMib(ACME)]).resolve("acmeFanState")).toEqual(STATE_OID);
  });

  it("gives a placement an object only at a scalar or a column", () => {
    expect(registry.lookup([...STATE_OID, 1]).object.name).toBe("acmeFanState");
    expect(registry.lookup(STATE_OID.slice(0, -1))).toMatchObject({
      node: { kind: "row" },
      object: undefined,
    });
  });

  it.each([
    ["acmeBytes", [...ROOT, 1]],
    ["ACME-MIB::acmeBytes.0", [...ROOT, 1, 0]],
    ["acme.acmeFanTable.1.acmeFanState", STATE_OID],
    [".iso.3.6", [1, 3, 6]],
    [".1.3.4294967295", [1, 3, 4294967295]],
    [`acmeFanState.failed."a.b".'c'`, [...STATE_OID, 2, 3, 97, 46, 98, 99]],
    [`acmeFanState.1.'a'."b"`, [...STATE_OID, 1, 1, 97, 98]],
    [`acme."a".'b'`, [...ROOT, 1, 97, 98]],
    [`acme."a::b"`, [...ROOT, 4, 97, 58, 58, 98]],
  ])("resolves %s", (name, oid) => {
    expect(registry.resolve(name)).toEqual(oid);
  });

  it.each([
    ["__proto__", "unknown", "No loaded module defines __proto__"],
    ["OTHER-MIB::acme", "unknown", "The module OTHER-MIB is not loaded"],
    ["ACME-MIB::nope", "unknown", "ACME-MIB does not define nope"],
    ["acmeFanState.1.left", "unknown", 'quote a string index, as "left"'],
    ['acmeFanState."a"', "malformed", "INTEGER for the index"],
    ["", "malformed", "write it as"],
    ["acme..1", "malformed", "write it as"],
    ["acme.", "malformed", "write it as"],
    ['acme."open', "malformed", "write it as"],
    ["1.4294967296", "malformed", "an arc is at most"],
    ["x".repeat(8193), "malformed", "longer than 8192"],
  ])("explains a bad name (%#)", (name, code, message) => {
    expect(() => registry.resolve(name)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(message) }),
    );
  });

  it("takes 128 arcs and no more", () => {
    expect(registry.resolve(`1${".1".repeat(127)}`)).toHaveLength(128);
    expect(() => registry.resolve(`1${".1".repeat(128)}`)).toThrow("more than 128 arcs");
  });

  it("reports a name that modules give different OIDs, and scopes it by module", () => {
    const both = new MibRegistry([ACME, moduleOf("OTHER-MIB", [scalar("acmeBytes", [1, 2])])]);
    expect(() => both.resolve("acmeBytes.0")).toThrow(
      expect.objectContaining({
        code: "ambiguous",
        candidates: ["OTHER-MIB::acmeBytes", "ACME-MIB::acmeBytes"],
      }),
    );
    expect(both.resolve("OTHER-MIB::acmeBytes")).toEqual([1, 2]);
  });
});

describe("OIDs to names", () => {
  it("finds the module and the definition of an instance", () => {
    expect(registry.lookup([...STATE_OID, 1, 0])).toMatchObject({
      node: { module: "ACME-MIB", name: "acmeFanState" },
      suffix: [1, 0],
      index: { length: 3 },
    });
    expect(registry.lookup("1.3.6")).toBeUndefined();
  });

  it("shows labels and printable strings, and leaves other indexes as numbers", () => {
    const oid = [...STATE_OID, 1, 2, 97, 34, 98];
    expect(registry.formatName(oid)).toBe(`ACME-MIB::acmeFanState.ok."a\\"".'b'`);
    expect(registry.formatName(oid, { qualified: false, readableIndex: false })).toBe(
      "acmeFanState.1.2.97.34.98",
    );
    expect(registry.formatName([...STATE_OID, 1, 1, 27, 27])).toBe("ACME-MIB::acmeFanState.ok.1.27.27");
    expect(registry.formatName([2, 46])).toBe("2.46");
  });

  it("resolves every name that it gives to the same OID", () => {
    const property = fc.property(fc.array(fc.constantFrom(0, 1, 2, 34, 39, 46, 92, 97, 300)), (suffix) => {
      const oid = [...STATE_OID, ...suffix];
      expect(registry.resolve(registry.formatName(oid))).toEqual(oid);
    });
    fc.assert(property, { seed: 7, numRuns: 2000 });
  });

  it("prefers SMIv2, then standard modules, then the alphabet, in whatever order they come", () => {
    const shared = scalar("shared", [1, 3, 6, 1, 2]);
    const modules = [
      moduleOf("X-MIB", [shared]),
      moduleOf("Y-MIB", [shared]),
      moduleOf("B-VENDOR-MIB", [shared, scalar("own", ROOT)]),
      moduleOf("A-MIB", [shared], { language: "SMIv1" }),
    ];
    const property = fc.property(fc.shuffledSubarray(modules, { minLength: 4 }), (order) => {
      const shuffled = new MibRegistry(order);
      expect(shuffled.nodesAt(shared.oid).map((node) => node.module)).toEqual(
        modules.map((module) => module.name),
      );
      expect(shuffled.get("shared").module).toBe("X-MIB");
    });
    fc.assert(property, { seed: 8, numRuns: 30 });
  });
});

describe("the registry's modules", () => {
  it("adds, replaces and removes them at any time", () => {
    const changing = new MibRegistry([moduleOf("A-MIB", [scalar("old", [1, 2])])]);
    expect(changing.formatName([1, 2])).toBe("A-MIB::old");
    changing.add(moduleOf("B-MIB", [scalar("other", [1, 2])]));
    changing.add(moduleOf("A-MIB", [scalar("new", [1, 2])]));
    expect([changing.find("old"), changing.formatName([1, 2])]).toEqual([undefined, "A-MIB::new"]);
    expect([changing.remove("A-MIB"), changing.remove("A-MIB")]).toEqual([true, false]);
    expect(changing.formatName([1, 2])).toBe("B-MIB::other");
  });

  it("lists names, tables, scalars and notifications", () => {
    const names = (kind?: "table" | "scalar" | "notification") =>
      registry.nodes(kind).map((node) => node.name);
    expect(names()).toHaveLength(7);
    expect([names("table"), names("scalar"), names("notification")]).toEqual([
      ["acmeFanTable"],
      ["acmeBytes"],
      ["acmeOverheat"],
    ]);
  });

  it("converts the labels of objects and of types", () => {
    expect(registry.enumNumber("acmeFanState", "failed")).toBe(2);
    expect(registry.enumLabel("ACME-MIB::AcmeState", 1)).toBe("ok");
    expect(registry.enumLabel("acmeFanFlags", 9)).toBe("blue");
    expect(registry.enumNumber("acmeBytes", "ok")).toBeUndefined();
  });

  it("reports a type name with two meanings", () => {
    const type = (module: string, meaning: typeof STATE) =>
      moduleOf(module, [], {
        types: [{ module, name: "AcmeState", textualConvention: false, syntax: meaning }],
      });
    expect(new MibRegistry([ACME, type("A", STATE)]).findType("AcmeState")?.syntax).toBe(STATE);
    expect(() => new MibRegistry([ACME, type("A", syntax("Opaque"))]).findType("AcmeState")).toThrow(
      "ambiguous",
    );
  });

  it("finds the row of a column that another module adds to it", () => {
    const extension = moduleOf("EXTRA-MIB", [{ ...scalar("extra", [...ROOT, 2, 1, 9]), kind: "column" }]);
    expect(new MibRegistry([ACME, extension]).rowOf(extension.nodes[0]!)?.name).toBe("acmeFanEntry");
  });
});

describe("a module in the form of a generated one", () => {
  it("has instances, rows and columns at hand, and inherits no names", () => {
    const mib = bindMib(ACME);
    expect(mib.$module).toBe(ACME);
    expect(mib.acmeBytes).toMatchObject({ instance: [...ROOT, 1, 0] });
    expect(mib.acmeFanTable).toMatchObject({ row: { name: "acmeFanEntry" }, columns: { length: 2 } });
    expect(mib["constructor"]).toBeUndefined();
    expect(registry.tableOf(mib.acmeFanTable as never)).toEqual(tablesOf(ACME)[0]);
  });
});
