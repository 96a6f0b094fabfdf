import { describe, expect, it } from "vitest";
import { ACME, compile, module, node, object, v1 } from "../test/compile.js";

describe("an OID value", () => {
  it.each([
    ["iso std(0) iso8802(8802) 1", "1.0.8802.1"],
    ["acme last(1)", `${ACME}.1`],
    ["1 3 6", "1.3.6"],
    ["iso(1) 3", "1.3"],
    ["joint-iso-ccitt 46", "2.46"],
    ["iso member-body 840", "1.2.840"],
    ["enterprises acme 2", `${ACME}.2`],
    ["acme", ACME],
    ["acme 4294967295", `${ACME}.4294967295`],
  ])("{ %s } is %s", (value, oid) => {
    const result = compile(v1(node("a", value)));
    expect([result.oid("a"), result.codes]).toEqual([oid, []]);
  });

  it.each(["acme XXX", "acme 4294967296", "acme -1", "7 1", "acme(8) 1", "iso acme 1"])(
    "{ %s } is not guessed",
    (value) => {
      const result = compile(v1(node("a", value) + node("b", "a 1")));
      expect([result.oid("a"), result.codes]).toEqual([undefined, ["invalid-oid"]]);
    },
  );

  it("makes nodes of the arcs that it names", () => {
    const result = compile(v1(node("b", "std 9") + node("a", "iso std(0) iso8802(8802) 1")));
    expect(["std", "iso8802", "b"].map(result.oid)).toEqual(["1.0", "1.0.8802", "1.0.9"]);
  });

  it("may have 128 arcs and no more", () => {
    expect(compile(v1(node("a", "1 ".repeat(128)))).node("a").oid).toHaveLength(128);
    expect(compile(v1(node("a", "1 ".repeat(129)))).codes).toEqual(["oid-too-long"]);
  });
});

describe("placing definitions", () => {
  it("finds a parent that is defined later, and sorts the nodes by OID", () => {
    const { module } = compile(v1(node("c", "b 10") + node("d", "b 9") + node("b", "acme 1")));
    expect(module.nodes.map(({ name }) => name)).toEqual(["acme", "b", "d", "c"]);
  });

  it("reports a cycle once", () => {
    const result = compile(v1(node("below", "a 1") + node("a", "b 1") + node("b", "a 1")));
    expect(result.diagnostics).toMatchObject([
      { code: "oid-cycle", message: expect.stringContaining("a → b → a") },
    ]);
    expect(result.unresolved).toHaveLength(3);
  });

  it("reports only the first cause, with a suggestion and its place", () => {
    const result = compile(v1(node("a", "acmee 1") + node("b", "a 1") + object("c", "INTEGER", "b 1")));
    const range = { start: { line: 4, column: 27 }, end: { line: 4, column: 32 } };
    expect(result.diagnostics).toMatchObject([
      { code: "undefined-name", file: "test.mib", module: "ACME-MIB", range, fix: "did you mean acme?" },
    ]);
  });

  it("loses only what hangs below a broken definition", () => {
    const result = compile(v1(node("a", "acme ? 1") + node("b", "a 1") + node("c", "acme 2")));
    expect([result.codes, result.unresolved.map(({ name }) => name), result.oid("c")]).toEqual([
      ["syntax-error"],
      ["a", "b"],
      `${ACME}.2`,
    ]);
  });

  it("gives each trap enterprise.0.number", () => {
    const traps = "a TRAP-TYPE ENTERPRISE acme ::= 1  b TRAP-TYPE ENTERPRISE { acme 5 } ::= 2";
    const result = compile(v1(traps, "TRAP-TYPE FROM RFC-1215"));
    expect(["a", "b"].map(result.oid)).toEqual([`${ACME}.0.1`, `${ACME}.5.0.2`]);
    expect(result.node("a").trap).toEqual({ enterprise: result.node("acme").oid, number: 1 });
  });

  it("keeps both definitions of a name, and takes the one before a use", () => {
    const result = compile(
      v1(node("a", "acme 1") + node("b", "a 1") + node("a", "acme 2") + node("c", "a 1")),
    );
    expect(result.module.nodes.map(({ name, oid }) => `${name}=${oid.slice(7)}`)).toEqual([
      "acme=",
      "a=1",
      "b=1,1",
      "a=2",
      "c=2,1",
    ]);
    expect(result.codes).toEqual(["duplicate-name"]);
  });

  it("reports each module's own problems when a file has several", () => {
    expect(compile(module("A", "") + module("B", "???")).codes).toEqual([]);
  });
});
