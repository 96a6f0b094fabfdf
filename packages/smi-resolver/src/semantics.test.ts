import { describe, expect, it } from "vitest";
import { compile, module, node, object, v1, SAMPLE } from "../test/compile.js";

const table = (name, arc, index, columns = "") =>
  `${name}Table OBJECT-TYPE SYNTAX SEQUENCE OF E${name} ACCESS not-accessible STATUS mandatory ::= { acme ${arc} }
   ${name}Entry OBJECT-TYPE SYNTAX E${name} ACCESS not-accessible STATUS mandatory ${index} ::= { ${name}Table 1 }
   E${name} ::= SEQUENCE { ${name}Id INTEGER } ${object(`${name}Id`, "INTEGER", `${name}Entry 1`)} ${columns}`;

describe("the model", () => {
  const sample = compile(SAMPLE, { checks: "lint" });

  it("comes from a faultless module without a diagnostic", () => {
    expect(sample.diagnostics).toEqual([]);
    expect(sample.module).toMatchObject({
      language: "SMIv2",
      identity: {
        name: "acme",
        organization: "ACME",
        description: "Fans, and\ntheir speeds.",
        revisions: [{ description: "Second." }, { date: "202301020000Z" }],
      },
      types: [{ name: "Name", textualConvention: true, reference: "None." }],
    });
  });

  it("gives each node its kind and facts", () => {
    expect(sample.module.nodes.map(({ kind }) => kind).join(" ")).toBe(
      "node node notification node table row column column column table row column group group compliance capabilities",
    );
    expect(sample.node("fanSpeed")).toMatchObject({
      access: "read-create",
      status: "current",
      units: "rpm",
      lines: [35, 38],
      defaultValue: { type: "INTEGER", value: 100 },
    });
  });

  it("gives an augmenting row and a notification's column the index", () => {
    const index = [{ name: "fanName", implied: true, oid: sample.node("fanName").oid }];
    expect(sample.node("lampEntry")).toMatchObject({ augments: { name: "fanEntry" }, index });
    expect(sample.node("fanFailed").objects).toMatchObject([{ name: "fanState", kind: "column", index }]);
  });

  it("keeps compliances and capabilities", () => {
    expect(sample.node("compliance").modules).toMatchObject([
      {
        module: "ACME-MIB",
        mandatoryGroups: ["fanGroup"],
        conditionalGroups: [{ name: "eventGroup" }],
        objects: [{ access: "read-only", writeSyntax: { ranges: [{ min: 1, max: 500 }] } }],
      },
    ]);
    expect(sample.node("agent").supports).toMatchObject([
      {
        members: ["fanSpeed", "fanState", "lampsLit", "fanFailed"],
        variations: [{ creationRequires: ["fanSpeed"] }, { defaultValue: { value: 5 } }],
      },
    ]);
  });

  it("leaves out texts, lines and conformance on request", () => {
    const lean = compile(SAMPLE, { texts: false, lines: false, conformance: false }).module;
    expect(JSON.stringify(lean)).not.toMatch(/"(description|reference|contactInfo|lines|modules|supports)"/);
  });

  it.each([
    ["a BOM", (text) => `\ufeff${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
    ["form feeds and Ctrl-Z", (text) => `${text.replaceAll("\n\n", "\n\f\n")}\x1a`],
    ["typographic quotes", (text) => text.replace(/"([^"]*)"/g, "“$1”")],
    [
      "page breaks",
      (text) =>
        text.replace(
          /\n(?= +(their|INDEX))/g,
          "\n\nAuthor    Informational    [Page 2]\n\f\nRFC 9999    Fans    May 2024\n\n",
        ),
    ],
    ["an unclosed quote", (text) => text.replace('"Its speed."', '"Its speed.')],
    [
      "clauses out of order",
      (text) => text.replaceAll("MAX-ACCESS read-only STATUS current", "STATUS current MAX-ACCESS read-only"),
    ],
    ["SMIv1's ACCESS", (text) => text.replaceAll("MAX-ACCESS", "ACCESS")],
  ])("is the same from a file with %s", (_, vary) => {
    const varied = compile(vary(SAMPLE), { lines: false });
    expect(varied.module).toEqual(compile(SAMPLE, { lines: false }).module);
    expect(varied.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});

describe("a row", () => {
  it("augments one that is defined later, or in a compiled module", () => {
    const [base, extension] = [table("a", 1, "INDEX { aId }"), table("b", 2, "AUGMENTS { aEntry }")];
    for (const texts of [v1(extension + base), [v1(base, "", "BASE"), v1(extension, "aEntry FROM BASE")]]) {
      expect(compile(texts).node("bEntry").index).toMatchObject([{ name: "aId" }]);
    }
  });

  it("is an error when rows augment each other", () => {
    const result = compile(v1(table("a", 1, "AUGMENTS { bEntry }") + table("b", 2, "AUGMENTS { aEntry }")));
    expect([
      result.node("aEntry").index,
      result.codes.filter((code) => code === "invalid-index").length,
    ]).toEqual([[], 1]);
  });

  it("is indexed by types in SMIv1", () => {
    const { index } = compile(
      v1(table("a", 1, "INDEX { INTEGER, OCTET STRING, NetworkAddress }"), "NetworkAddress FROM RFC1155-SMI"),
    ).node("aEntry");
    expect(index.map(({ name, oid, syntax }) => [name, oid, syntax.wire])).toEqual([
      ["index1", undefined, "INTEGER"],
      ["index2", undefined, "OCTET STRING"],
      ["index3", undefined, "IpAddress"],
    ]);
  });

  it("gives a column of a compiled module its index in a notification", () => {
    const trap = v1("t TRAP-TYPE ENTERPRISE acme VARIABLES { aId } ::= 1", "aId FROM BASE");
    expect(compile([v1(table("a", 1, "INDEX { aId }"), "", "BASE"), trap]).node("t").objects).toMatchObject([
      { module: "BASE", index: [{ name: "aId" }] },
    ]);
  });

  it("lends a column without SYNTAX the type in its SEQUENCE, and one without ACCESS is read-only", () => {
    const result = compile(v1(table("a", 1, "INDEX { aId }").replace("SYNTAX INTEGER ACCESS read-only", "")));
    expect(result.node("aId")).toMatchObject({ syntax: { wire: "INTEGER" }, access: "read-only" });
    expect(result.codes).toEqual(["missing-clause", "missing-clause"]);
  });
});

describe("INCLUDES", () => {
  const capabilities = (supported, includes) =>
    module(
      "AGENT",
      `IMPORTS AGENT-CAPABILITIES FROM SNMPv2-CONF;
      c AGENT-CAPABILITIES PRODUCT-RELEASE "1" STATUS current DESCRIPTION "" SUPPORTS ${supported} INCLUDES { ${includes} } ::= { iso 9 }`,
    );

  it("takes a subtree of an SMIv1 module for the mandatory leaves in it", () => {
    const body =
      node("part", "acme 1") +
      object("a", "INTEGER", "part 1") +
      object("b", "INTEGER", "part 2").replace("mandatory", "optional") +
      object("c", "INTEGER", "acme 2");
    expect(compile([v1(body), capabilities("ACME-MIB", "part")]).node("c").supports[0].members).toEqual([
      "a",
    ]);
  });

  it("includes nothing for a compliance, and suggests its groups", () => {
    const result = compile([SAMPLE, capabilities("ACME-MIB", "compliance")]);
    expect(result.node("c").supports[0].members).toEqual([]);
    expect(result.diagnostics).toContainEqual(
      expect.objectContaining({
        code: "includes-compliance",
        severity: "warning",
        fix: "include its groups: fanGroup, eventGroup",
      }),
    );
  });
});
