import { describe, expect, it } from "vitest";
import { compile, module, object, v1 } from "../test/compile.js";
import { MAX_TYPE_CHAIN } from "./types.js";

const IMPORTS = "Counter64, Unsigned32, IpAddress FROM SNMPv2-SMI DisplayString FROM SNMPv2-TC";

function resolve(syntax, { types = "", clauses = "" } = {}) {
  const result = compile(v1(`${types}\n${object("a", syntax, "acme 1", clauses)}`, IMPORTS));
  return { ...result.node("a"), codes: result.codes };
}

describe("a syntax", () => {
  it("has all that its chain of types gives it, the nearest refinement winning", () => {
    expect(resolve("Short (SIZE (1..4))", { types: "Short ::= DisplayString (SIZE (0..8))" }).syntax).toEqual(
      {
        wire: "OCTET STRING",
        chain: [
          { module: "ACME-MIB", name: "Short" },
          { module: "SNMPv2-TC", name: "DisplayString" },
        ],
        sizes: [{ min: 1, max: 4 }],
        displayHint: "255a",
      },
    );
  });

  it("keeps a plain type's range and a narrowed enumeration", () => {
    expect(resolve("Foo", { types: "Foo ::= Bar  Bar ::= INTEGER (0..1)" }).syntax.ranges).toEqual([
      { min: 0, max: 1 },
    ]);
    expect(resolve("Foo { b(2) }", { types: "Foo ::= INTEGER { a(1), b(2) }" }).syntax.enumeration).toEqual([
      { label: "b", number: 2 },
    ]);
  });

  it.each([
    ["Counter64 (0..18446744073709551615)", 0, 18446744073709551615n],
    ["Unsigned32 ('10'H..'ffffffff'h)", 16, 4294967295],
    ["INTEGER (MIN..MAX)", -2147483648, 2147483647],
    ["Counter64 (1..MAX)", 1, 18446744073709551615n],
    ["INTEGER (9..1)", 1, 9],
  ])("has the exact range of %s", (syntax, min, max) => {
    expect(resolve(syntax).syntax.ranges).toEqual([{ min, max }]);
  });

  it("keeps both numbers of one label", () => {
    const { syntax, codes } = resolve("INTEGER { a(1), a(2) }");
    expect([syntax.enumeration.map(({ number }) => number), codes]).toEqual([[1, 2], ["duplicate-label"]]);
  });

  it("accepts labels with an underscore, a capital or a digit first, or that are keywords", () => {
    const { syntax, codes } = resolve("INTEGER { a_b(1), Up(2), 802dot3(10006), OBJECT(4) }");
    expect(syntax.enumeration.map(({ label }) => label)).toEqual(["a_b", "Up", "802dot3", "OBJECT"]);
    expect(new Set(codes)).toEqual(new Set(["identifier-form", "keyword-as-name"]));
  });

  it.each([
    ["Own", "Own ::= [APPLICATION 6] IMPLICIT INTEGER", "Counter64", []],
    ["Own", "Own ::= CHOICE { internet IpAddress }", "IpAddress", []],
    ["Integer", "", "INTEGER", ["name-case"]],
    ["Ipaddress", "", "IpAddress", ["name-case"]],
    ["Own", "Own ::= Other  Other ::= Own", undefined, ["type-cycle"]],
    ["Missing", "", undefined, ["undefined-name"]],
    ["Own", "Own ::= CHOICE { a INTEGER, b BITS }", undefined, ["invalid-syntax"]],
  ])("of %s, given %j, is %s", (type, types, wire, codes) => {
    const result = resolve(type, { types });
    expect([result.syntax?.wire, result.codes, result.kind]).toEqual([wire, codes, "scalar"]);
  });

  it("may name bits up to 8191", () => {
    expect(resolve("BITS { a(8191) }").codes).toEqual([]);
    expect(resolve("BITS { a(0), b(8192) }").codes).toEqual(["invalid-named-number"]);
  });

  it("may go through a limited number of types", () => {
    const chain = (length) =>
      Array.from({ length }, (_, i) => `T${i} ::= ${i + 1 < length ? `T${i + 1}` : "INTEGER"}`).join("\n");
    expect(resolve("T0", { types: chain(MAX_TYPE_CHAIN) }).syntax.chain).toHaveLength(MAX_TYPE_CHAIN);
    expect(resolve("T0", { types: chain(MAX_TYPE_CHAIN + 1) }).codes).toEqual(["nesting-too-deep"]);
  });
});

describe("a default", () => {
  const BITS = "BITS { a(0), b(1), c(9) }";
  const bytes = (...octets) => Uint8Array.from(octets);

  it.each([
    [BITS, "{}", bytes(0, 0), []],
    [BITS, "{ a, c }", bytes(0x80, 0x40), []],
    [BITS, "b", bytes(0x40, 0), ["default-form"]],
    ["OCTET STRING", '"hi"', bytes(0x68, 0x69), []],
    ["OCTET STRING", "''H", bytes(), []],
    ["OCTET STRING", "'ABC'H", bytes(0xab, 0xc0), ["default-form"]],
    ["OCTET STRING", "'10000001'B", bytes(0x81), []],
    ["INTEGER { up(1), down(2) }", "down", 2, []],
    ["INTEGER { up(1), down(2) }", "Down", 2, ["default-form"]],
    ["INTEGER", "-5", -5, []],
    ["INTEGER", '"7"', 7, ["default-form"]],
    ["Unsigned32", "'ffffffff'H", 4294967295, []],
    ["Counter64", "18446744073709551615", 18446744073709551615n, []],
    ["IpAddress", "'c0000201'H", "192.0.2.1", []],
    ["IpAddress", '"192.0.2.1"', "192.0.2.1", ["default-form"]],
    ["OBJECT IDENTIFIER", "acme", [1, 3, 6, 1, 4, 1, 9], []],
    ["OBJECT IDENTIFIER", "{ 0 0 }", [0, 0], []],
  ])("for %s of { %s } has its value", (syntax, written, value, codes) => {
    const result = resolve(syntax, { clauses: `DEFVAL { ${written} }` });
    expect([result.defaultValue.value, result.codes]).toEqual([value, codes]);
  });

  it.each([
    ["INTEGER (1..5)", "0"],
    ["INTEGER { up(1) }", "sideways"],
    ["INTEGER { up(1) }", "2"],
    ["Unsigned32", "-1"],
    ["DisplayString (SIZE (1..4))", '""'],
    ["DisplayString", "5"],
    [BITS, "{ z }"],
    ["IpAddress", "'00'H"],
    ["OBJECT IDENTIFIER", "nowhere"],
  ])("for %s of { %s } is a warning and no default", (syntax, written) => {
    const result = resolve(syntax, { clauses: `DEFVAL { ${written} }` });
    expect([result.defaultValue, result.codes]).toEqual([undefined, ["invalid-default"]]);
  });
});

describe("a module's types", () => {
  it("leave out the SEQUENCE of a row", () => {
    expect(
      compile(module("M", "A ::= SEQUENCE { a INTEGER }  B ::= INTEGER")).module.types.map(
        ({ name }) => name,
      ),
    ).toEqual(["B"]);
  });
});
