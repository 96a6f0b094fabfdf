import { describe, expect, it } from "vitest";
import { compile, module, node, object, SAMPLE, v1 } from "../test/compile.js";

const hinted = (hint, syntax) =>
  `TEXTUAL-CONVENTION DISPLAY-HINT "${hint}" STATUS current DESCRIPTION "" SYNTAX ${syntax}`;

/** An object of the type `Level`, which is imported from both modules. */
function withTwoLevels(homes, definitions) {
  const imports = homes.map((home) => `Level FROM ${home}`).join(" ");
  const modules = homes.map((home, i) => module(home, `Level ::= ${definitions[i]}`));
  return compile([...modules, v1(object("a", "Level", "acme 1"), imports)]);
}

describe.each([
  ["vendors' modules", ["ONE-MIB", "TWO-MIB"], "error"],
  ["a standard module and a vendor's", ["RFC9998-MIB", "TWO-MIB"], "error"],
  ["standard modules", ["RFC9998-MIB", "RFC9999-MIB"], "warning"],
])("a type that is imported from %s", (_, homes, severityOfOmission) => {
  const ambiguity = (severity) => [
    { code: "ambiguous-name", severity, message: expect.stringContaining(`${homes[0]} and ${homes[1]}`) },
  ];

  it.each([
    ["wire types", "INTEGER", "OCTET STRING"],
    ["labels", "INTEGER { up(1), down(2) }", "INTEGER { down(1), up(2) }"],
    ["having labels", "INTEGER", "INTEGER { up(1) }"],
    ["being BITS", "OCTET STRING", "BITS { up(0) }"],
    ["ranges", "INTEGER (0..1)", "INTEGER (5..9)"],
    ["sizes", "OCTET STRING (SIZE (0..127))", "OCTET STRING (SIZE (0..255))"],
    ["having a fixed size", "OCTET STRING", "OCTET STRING (SIZE (6))"],
    ["hints", hinted("d-1", "INTEGER"), hinted("d-2", "INTEGER")],
  ])("is an error that names both where they differ in %s", (_, ...definitions) => {
    for (const order of [definitions, definitions.toReversed()]) {
      const result = withTwoLevels(homes, order);
      expect(result.diagnostics).toMatchObject(ambiguity("error"));
      expect(result.node("a").syntax).toBeUndefined();
    }
  });

  it(`has the severity ${severityOfOmission} where one only leaves out the other's hint and size`, () => {
    const definitions = ["OCTET STRING", hinted("255a", "OCTET STRING (SIZE (0..255))")];
    for (const order of [definitions, definitions.toReversed()]) {
      expect(withTwoLevels(homes, order).diagnostics).toMatchObject(ambiguity(severityOfOmission));
    }
  });

  it.each([
    ["INTEGER { up(1), down(2) }", "INTEGER { down(2), up(1) }"],
    [hinted("1x", "OCTET STRING (SIZE (4))"), `Hex (SIZE (4)) Hex ::= ${hinted("1x", "OCTET STRING")}`],
  ])("is no mistake where both say the same in other words (%#)", (...definitions) => {
    expect(withTwoLevels(homes, definitions).codes).toEqual([]);
  });
});

it("takes neither import of a name when one of them could not be resolved", () => {
  const result = compile([
    module("ONE-MIB", node("root", "iso 1")),
    module("TWO-MIB", node("root", "nowhere 2")),
    v1(node("a", "root 5"), "root FROM ONE-MIB root FROM TWO-MIB"),
  ]);
  expect([result.oid("a"), result.codes]).toEqual([undefined, ["unresolved-import"]]);
});

describe("MODULE.descriptor", () => {
  it.each([
    ["{ enterprises 32473 }", "enterprises", "SNMPv2-SMI"],
    ["{ objects 1 }", "objects"],
    ["SYNTAX Name", "Name"],
    ["SYNTAX Integer32 (0..9000)", "Integer32", "SNMPv2-SMI"],
    ["SEQUENCE OF FanEntry", "FanEntry"],
    ["SYNTAX FanEntry", "FanEntry"],
    ["{ fanName Name,", " Name"],
    ["INDEX { IMPLIED fanName }", "fanName"],
    ["AUGMENTS { fanEntry }", "fanEntry"],
    ["OBJECTS { fanState }", "fanState"],
    ["OBJECTS { fanSpeed,", "fanSpeed"],
    ["NOTIFICATIONS { fanFailed }", "fanFailed"],
    ["MANDATORY-GROUPS { fanGroup }", "fanGroup"],
    ["GROUP eventGroup", "eventGroup"],
    ["OBJECT fanSpeed", "fanSpeed"],
    ["WRITE-SYNTAX Integer32", "Integer32", "SNMPv2-SMI"],
    ["INCLUDES { fanGroup", "fanGroup"],
    ["VARIATION fanEntry", "fanEntry"],
    ["CREATION-REQUIRES { fanSpeed }", "fanSpeed"],
  ])("stands for the plain name in %s", (place, name, home = "ACME-MIB") => {
    const text = SAMPLE.replace(place, place.replace(name, ` ${home}.${name.trim()}`));
    expect(text).not.toBe(SAMPLE);
    const [qualified, plain] = [text, SAMPLE].map((each) => compile(each, { checks: "lint" }));
    expect([qualified.module, qualified.diagnostics]).toEqual([plain.module, []]);
  });

  it("chooses between two imports in a type, an INDEX, a trap and a DEFVAL", () => {
    const home = (name, arc) =>
      v1(`Level ::= INTEGER (0..${arc}) ${object("key", "Level", `acme ${arc}`)}`, "", name);
    const body = `Own ::= TWO-MIB.Level
      ${object("a", "Own", "acme 3")}
      ${object("b", "OBJECT IDENTIFIER", "acme 4", "DEFVAL { TWO-MIB.key }")}
      ${object("table", "SEQUENCE OF Row", "acme 5")}
      ${object("row", "Row", "table 1", "INDEX { TWO-MIB.key, ONE-MIB.key }")}
      t TRAP-TYPE ENTERPRISE TWO-MIB.key VARIABLES { TWO-MIB.key } ::= 1`;
    const imports = "Level, key FROM ONE-MIB Level, key FROM TWO-MIB";
    const result = compile([
      home("ONE-MIB", 1),
      home("TWO-MIB", 2),
      v1(`${body} Row ::= SEQUENCE { c Own }`, imports),
    ]);
    expect(result.codes).not.toContain("ambiguous-name");
    expect(["a", "b", "row", "t"].map(result.node)).toMatchObject([
      { syntax: { ranges: [{ max: 2 }] } },
      { defaultValue: { value: [1, 3, 6, 1, 4, 1, 9, 2] } },
      { index: [{ module: "TWO-MIB" }, { module: "ONE-MIB" }] },
      { oid: [1, 3, 6, 1, 4, 1, 9, 2, 0, 1], objects: [{ module: "TWO-MIB" }] },
    ]);
  });
});

it("tells SMIv2 from SMIv1 by MODULE-IDENTITY alone", () => {
  const without = SAMPLE.replace(/acme MODULE-IDENTITY[^]*?::=/, "acme OBJECT IDENTIFIER ::=");
  const added = v1("id MODULE-IDENTITY ::= { acme 1 }");
  const languages = [SAMPLE, without, v1(""), added].map((text) => compile(text).module.language);
  expect(languages).toEqual(["SMIv2", "SMIv1", "SMIv1", "SMIv2"]);
});
