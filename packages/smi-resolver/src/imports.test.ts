import { describe, expect, it } from "vitest";
import { ACME, compile, inspect, module, node, object, resolveText, v1 } from "../test/compile.js";

const ONE = module("ONE-MIB", `${node("root", "iso 1")} Level ::= INTEGER (0..1)`);
const TWO = module("TWO-MIB", `${node("root", "iso 2")} Level ::= INTEGER (0..2)`);
const BOTH = "root, Level FROM ONE-MIB root, Level FROM TWO-MIB";

describe("scoping", () => {
  it("chooses between two imports of a name by MODULE.descriptor", () => {
    const body = `${node("a", "ONE-MIB.root 5")} ${object("b", "TWO-MIB.Level", "TWO-MIB.root 5")}`;
    const result = compile([ONE, TWO, v1(body, BOTH)]);
    expect([result.oid("a"), result.oid("b"), result.codes]).toEqual(["1.1.5", "1.2.5", []]);
    expect(result.node("b").syntax.ranges).toEqual([{ min: 0, max: 2 }]);
  });

  it("takes the qualified form without a collision, and for the module's own names", () => {
    const body = `${object("a", "INTEGER", "ACME-MIB.acme 1")} ${node("b", "RFC1155-SMI.enterprises 8")}
      t TRAP-TYPE ENTERPRISE ACME-MIB.acme VARIABLES { ACME-MIB.a } ::= 1`;
    const result = compile(v1(body, "TRAP-TYPE FROM RFC-1215"));
    expect([result.oid("b"), result.node("t").objects[0].name, result.codes]).toEqual([
      "1.3.6.1.4.1.8",
      "a",
      [],
    ]);
  });

  it("refuses an unqualified name whose two imports differ, naming both", () => {
    const result = compile([ONE, TWO, v1(node("a", "root 5"), BOTH)]);
    expect(result.oid("a")).toBeUndefined();
    expect(result.diagnostics).toMatchObject([
      { code: "ambiguous-name", severity: "error", fix: "write ONE-MIB.root or TWO-MIB.root" },
    ]);
  });

  it("only warns of two statements of one standard type, and takes the first", () => {
    const homes = [
      module("RFC1213-MIB", "DisplayString ::= OCTET STRING"),
      module("SNMPv2-TC", "DisplayString ::= OCTET STRING (SIZE (0..255))"),
    ];
    const imports = "DisplayString FROM RFC1213-MIB DisplayString FROM SNMPv2-TC";
    const result = compile([...homes, v1(object("a", "DisplayString", "acme 1"), imports)]);
    expect(result.diagnostics).toMatchObject([
      {
        code: "ambiguous-name",
        severity: "warning",
        fix: "write RFC1213-MIB.DisplayString or SNMPv2-TC.DisplayString",
      },
    ]);
    expect(result.node("a").syntax.chain).toEqual([{ module: "RFC1213-MIB", name: "DisplayString" }]);
  });

  it("takes an unqualified name whose two imports agree, compiled or not", () => {
    const texts = [ONE, ONE.replace("ONE", "TWO"), v1(object("a", "Level", "root 5"), BOTH)];
    for (const result of [compile(texts), inspect(resolveText(texts.toReversed().join(""))[0])]) {
      expect([result.oid("a"), result.codes]).toEqual(["1.1.5", []]);
    }
  });

  it("prefers a module's own definition to its import, with a warning", () => {
    const result = compile([
      ONE,
      v1(node("root", "acme 1") + node("a", "root 2") + node("b", "ONE-MIB.root 2"), "root FROM ONE-MIB"),
    ]);
    expect([result.oid("a"), result.oid("b"), result.codes]).toEqual([
      `${ACME}.1.2`,
      "1.1.2",
      ["hidden-import"],
    ]);
  });

  it("keeps a vendor's own system and DisplayString", () => {
    const result = compile(
      v1(`${node("system", "acme 1")} DisplayString ::= INTEGER ${object("a", "DisplayString", "system 1")}`),
    );
    expect([result.oid("a"), result.node("a").syntax.wire, result.codes]).toEqual([
      `${ACME}.1.1`,
      "INTEGER",
      [],
    ]);
  });

  it("does not see the names of a module that is not imported", () => {
    expect(compile([ONE, v1(node("a", "root 5"))]).codes).toEqual(["undefined-name"]);
  });

  it("resolves modules that import each other", () => {
    const a = module("A-MIB", `IMPORTS b FROM B-MIB; ${node("a", "iso 3")} ${node("c", "b 5")}`);
    const b = module("B-MIB", `IMPORTS a FROM A-MIB; ${node("b", "a 4")}`);
    expect(inspect(resolveText(a + b)[0]).oid("c")).toBe("1.3.4.5");
  });
});

describe("a faulty import", () => {
  it.each([
    ["Counter64", "Counter64", "SNMPv2-SMI"],
    ["DisplayString", "OCTET STRING", "SNMPv2-TC"],
  ])("is supplied for %s", (type, wire, home) => {
    const result = compile(v1(object("a", type, "acme 1")));
    expect(result.node("a").syntax.wire).toBe(wire);
    expect(result.diagnostics).toMatchObject([
      { code: "missing-import", severity: "warning", fix: `import it from ${home}` },
    ]);
  });

  it.each([
    ["DisplayString FROM SNMPv2-SMI", "wrong-import"],
    ["DisplayString FROM RFC-1213", "module-alias"],
    ["DisplayString FROM RFC1158-MIB", "module-not-found"],
  ])("is mended in %s", (imports, code) => {
    const result = compile(v1(object("a", "DisplayString", "acme 1"), imports));
    expect(result.node("a").syntax.wire).toBe("OCTET STRING");
    expect(result.diagnostics).toMatchObject([{ code, severity: "warning" }]);
  });

  it("is followed through a module that only imports the name", () => {
    const result = compile([
      ONE,
      module("VIA-MIB", "IMPORTS root FROM ONE-MIB;"),
      v1(node("a", "root 5"), "root FROM VIA-MIB"),
    ]);
    expect(result.oid("a")).toBe("1.1.5");
    expect(result.diagnostics).toMatchObject([{ code: "wrong-import", fix: "import it from ONE-MIB" }]);
  });

  it("is not supplied where two imported modules define the name", () => {
    const result = compile([ONE, TWO, v1(node("a", "root 5"), "Level FROM ONE-MIB Level FROM TWO-MIB")]);
    expect(result.diagnostics).toMatchObject([
      { code: "undefined-name", fix: "import it from ONE-MIB or TWO-MIB" },
    ]);
  });

  it.each(["experimental FROM GONE-MIB", "experimental FROM ONE-MIB"])(
    "never makes %s the standard node",
    (imports) => {
      expect(compile([ONE, v1(node("a", "experimental 5"), imports)]).oid("a")).toBeUndefined();
    },
  );

  it("names the folders searched for a missing module, once", () => {
    const result = compile(v1(node("a", "x 1") + node("b", "y 1") + node("c", "a 1"), "x, y FROM GONE-MIB"), {
      searched: ["mibs", "more"],
    });
    expect(result.diagnostics).toMatchObject([
      { code: "module-not-found", severity: "error", fix: expect.stringContaining("mibs, more") },
    ]);
    expect(result.unresolved.map(({ name }) => name)).toEqual(["a", "b", "c"]);
  });

  it("carries the first cause across modules", () => {
    const lost = module("LOST-MIB", `IMPORTS x FROM GONE-MIB; ${node("root", "x 1")}`);
    const result = compile([lost, v1(node("a", "root 1") + node("b", "root 2"), "root FROM LOST-MIB")]);
    expect(result.diagnostics).toMatchObject([
      {
        code: "unresolved-import",
        message: "root is unresolved in LOST-MIB: the module GONE-MIB is not found",
      },
    ]);
  });

  describe("of a node that the vendor's registry lacks", () => {
    const user = module("USER-MIB", `IMPORTS fans FROM ACME-SMI; ${node("a", "fans 1")}`);
    const place = (...oids) => {
      const names = oids.map((_, i) => `ACME-${i}`);
      const others = oids.map((oid, i) => v1(node("fans", oid), "", names[i]));
      return compile([v1("", "", "ACME-SMI"), ...others, user], { findDefiners: () => names }).oid("a");
    };

    it("is found in another of the vendor's modules", () =>
      expect(place("acme 7", "acme 7")).toBe(`${ACME}.7.1`));
    it("is found also where it is not imported", () => {
      const forgetful = module("USER-MIB", `IMPORTS acme FROM ACME-SMI; ${node("a", "fans 1")}`);
      const texts = [v1("", "", "ACME-SMI"), v1(node("fans", "acme 7"), "", "ACME-0"), forgetful];
      const result = compile(texts, { findDefiners: () => ["ACME-0"] });
      expect([result.oid("a"), result.codes]).toEqual([`${ACME}.7.1`, ["missing-import"]]);
    });

    it("is not taken where another module has the name deeper in the enterprise", () =>
      expect(place("acme 7", "acme 8 1 1")).toBeUndefined());
    it("is not contested by another enterprise", () =>
      expect(place("acme 7", "enterprises 8 1")).toBe(`${ACME}.7.1`));
    it.each([
      ["is taken from beside the registry's own products", node("pumps", "acme 2 1"), `${ACME}.2.7.1`],
      ["is not taken from below a leaf of the registry, which is one module's own", "", undefined],
    ])("%s", (_, more, oid) => {
      const texts = [
        v1(node("leaf", "acme 2") + more, "", "ACME-SMI"),
        v1(node("fans", "acme 2 7"), "", "ACME-0"),
        user,
      ];
      expect(compile(texts, { findDefiners: () => ["ACME-0"] }).oid("a")).toBe(oid);
    });
    it("is not taken from another vendor's module that is imported too", () => {
      const other = module("OTHER-SMI", node("fans", "1 3 6 1 4 1 8 1") + node("other", "fans 2"));
      const both = module(
        "USER-MIB",
        `IMPORTS fans FROM ACME-SMI other FROM OTHER-SMI; ${node("a", "fans 1")}`,
      );
      const result = compile([v1("", "", "ACME-SMI"), other, both]);
      expect([result.oid("a"), result.codes]).toEqual([undefined, ["undefined-name"]]);
    });
    it("is not chosen from two", () => expect(place("acme 7", "acme 8")).toBeUndefined());
    it("is not taken from outside the registry's nodes", () =>
      expect(place("acme 7 7", "enterprises 8")).toBeUndefined());
  });
});

describe("the built-in modules", () => {
  it("hold against damaged copies", () => {
    const smi = module("SNMPv2-SMI", `${node("enterprises", "iso 5")} Counter32 ::= OCTET STRING`);
    const user = module(
      "USER-MIB",
      `IMPORTS enterprises, Counter32 FROM SNMPv2-SMI OBJECT-TYPE FROM RFC-1212; ${object("a", "Counter32", "enterprises 1")}`,
    );
    const texts = [smi, module("RFC-1212", "OBJECT-TYPE MACRO ::= BEGIN ???"), user];
    for (const result of [compile(texts), inspect(resolveText(texts.join(""))[2])]) {
      expect([result.oid("a"), result.node("a").syntax.wire, result.codes]).toEqual([
        "1.3.6.1.4.1.1",
        "Counter32",
        [],
      ]);
    }
  });
});
