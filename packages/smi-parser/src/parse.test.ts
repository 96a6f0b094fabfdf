import { describe, expect, it } from "vitest";
import { SAMPLE } from "../test/sample.js";
import { MAX_NESTING } from "./definition.js";
import { findClause, findClauses, parse, scanModules, scanNodeNames } from "./index.js";

const wrap = (body) => `M DEFINITIONS ::= BEGIN\n${body}\nEND\n`;
const object = (clauses) => `a OBJECT-TYPE ${clauses} ::= { p 1 }`;

function read(body) {
  const { modules, problems } = parse(wrap(body));
  return {
    definitions: modules[0].definitions,
    imports: modules[0].imports,
    codes: [...new Set(problems.map(({ code }) => code))],
  };
}

/** The tree without its locations, and without what tells a token from a name. */
const meaning = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) =>
      /^(start|end|afterComment)$/.test(key) || (key === "kind" && /^(word|number|[A-Z]+)$/.test(value))
        ? undefined
        : value,
    ),
  );

describe("parse", () => {
  const { modules, problems, lines } = parse(SAMPLE);
  const definition = (name) => modules[0].definitions.find((each) => each.name.text === name);
  const source = ({ start, end }) => SAMPLE.slice(start, end);

  it("reads a faultless module without a problem", () => {
    expect(problems).toEqual([]);
    expect(modules[0].definitions).toHaveLength(19);
    expect(modules[0].imports.map(({ module, names }) => [module.text, names.length])).toEqual([
      ["SNMPv2-SMI", 6],
      ["SNMPv2-TC", 1],
      ["SNMPv2-CONF", 4],
    ]);
  });

  it("keeps each clause with its location", () => {
    expect(definition("fanSpeed").clauses.map(source)).toEqual([
      "SYNTAX Integer32 (0..9000)",
      'UNITS "rpm"',
      "MAX-ACCESS read-create",
      "STATUS current",
      'DESCRIPTION "Its speed."',
      "DEFVAL { 100 }",
    ]);
    expect(source(definition("objects"))).toBe("objects OBJECT IDENTIFIER ::= { acme 1 }");
    expect(lines.positionAt(definition("acme").start)).toEqual({ line: 7, column: 1 });
  });

  it("gives each definition its own values, also where two have one shape", () => {
    expect(
      ["fanTable", "lampTable"].map((name) => findClause(definition(name), "SYNTAX").value.row.text),
    ).toEqual(["FanEntry", "LampEntry"]);
  });

  it("nests clauses in the part that they belong to", () => {
    const outline = ({ keyword, clauses }) =>
      clauses.length > 0 ? `${keyword}(${clauses.map(outline).join(" ")})` : keyword;
    expect(findClauses(definition("acme"), "REVISION").map(outline)).toEqual([
      "REVISION(DESCRIPTION)",
      "REVISION(DESCRIPTION)",
    ]);
    expect(outline(findClause(definition("compliance"), "MODULE"))).toBe(
      "MODULE(MANDATORY-GROUPS GROUP(DESCRIPTION) OBJECT(SYNTAX WRITE-SYNTAX MIN-ACCESS DESCRIPTION))",
    );
    expect(outline(findClause(definition("agent"), "SUPPORTS"))).toBe(
      "SUPPORTS(INCLUDES VARIATION(CREATION-REQUIRES DESCRIPTION) VARIATION(ACCESS DEFVAL DESCRIPTION))",
    );
  });

  it("reads SMIv1: exports, macros, tags, choices, traps and values", () => {
    const { modules, problems } = parse(`V1 { iso 9 } DEFINITIONS IMPLICIT TAGS ::= BEGIN
      EXPORTS a, B;
      OBJECT-TYPE MACRO ::= BEGIN TYPE NOTATION ::= "SYNTAX" type VALUE NOTATION ::= value Access ::= "x" END
      B ::= [APPLICATION 1] IMPLICIT INTEGER (0..4294967295)
      C ::= CHOICE { one B, none NULL }
      limit INTEGER ::= 5
      a TRAP-TYPE ENTERPRISE acme VARIABLES { x, M.y } ::= 3
      END`);
    expect(problems).toEqual([]);
    expect(modules[0]).toMatchObject({
      oid: { arcs: [{}, { number: 9 }] },
      exports: [{ text: "a" }, { text: "B" }],
    });
    expect(modules[0].definitions).toMatchObject([
      { kind: "MACRO" },
      { type: { applicationTag: 1 } },
      { type: { kind: "CHOICE" } },
      { kind: "value", value: { value: 5 } },
      { number: { value: 3 }, clauses: [{}, { value: [{ text: "x" }, { module: "M", text: "y" }] }] },
    ]);
  });

  it("reads several modules from one text, and none from what is no MIB", () => {
    expect(parse(`${wrap("")}${SAMPLE}`).modules.map(({ name }) => name.text)).toEqual(["M", "ACME-MIB"]);
    expect(parse('<html lang="en">DEFINITIONS of terms</html>')).toMatchObject({ modules: [], problems: [] });
  });

  it("reads to the last END, past a stray one", () => {
    expect(read("a OBJECT IDENTIFIER ::= { p 1 } END b OBJECT IDENTIFIER ::= { p 2 }")).toMatchObject({
      definitions: [{}, {}],
      codes: ["skipped-text"],
    });
  });

  it.each([
    ["M DEFINITIONS BEGIN END", "malformed-header"],
    ["M definitions ::= begin END", "malformed-header"],
    ["M DEFINITIONS ::= BEGIN", "missing-end"],
    ["Saved from the web. M DEFINITIONS ::= BEGIN END", "skipped-text"],
  ])("reads the module in %j", (text, code) => {
    expect(parse(text)).toMatchObject({ modules: [{ name: { text: "M" } }], problems: [{ code }] });
  });
});

describe("a repair", () => {
  it.each([
    ["", "a OBJECT\n\tIDENTIFIER::={p 1}", "a OBJECT IDENTIFIER ::= { p 1 }"],
    ["", "T ::= INTEGER(0..9)", "T ::= INTEGER ( 0 .. 9 )"],
    ["", "T ::= INTEGER { -- note -- a(1) }", "T ::= INTEGER { a(1) }"],
    ["", "-- note -- a OBJECT IDENTIFIER ::= { p 1 }", "a OBJECT IDENTIFIER ::= { p 1 }"],
    ["comment-tail", "T ::= INTEGER { a(1), -- a -- b\n c(2) }", "T ::= INTEGER { a(1), c(2) }"],
    ["comment-tail", "T ::= INTEGER { -- x -- a(1), \n c(2) -- a -- b\n }", "T ::= INTEGER { a(1), c(2) }"],
    ["comment-tail", "---- the END of it\nT ::= BITS -- a -- it's b\n", "T ::= BITS"],
    ["comment-tail", object("INDEX { i, -- a -- b\n j }"), object("INDEX { i, j }")],
    ["comment-tail", "IMPORTS a, -- old -- gone\n b FROM N;", "IMPORTS a, b FROM N;"],
    ["missing-comma", "T ::= INTEGER { a(1) b(2) }", "T ::= INTEGER { a(1), b(2) }"],
    ["missing-comma", "T ::= SEQUENCE { a A b B }", "T ::= SEQUENCE { a A, b B }"],
    ["missing-comma", "IMPORTS a b FROM N;", "IMPORTS a, b FROM N;"],
    ["extra-comma", "T ::= INTEGER { a(1),, b(2), }", "T ::= INTEGER { a(1), b(2) }"],
    ["extra-comma", "IMPORTS a, FROM N, b FROM O;", "IMPORTS a FROM N b FROM O;"],
    ["extra-comma", object("SYNTAX T, STATUS current"), object("SYNTAX T STATUS current")],
    ["missing-token", "IMPORTS a FROM N\nT ::= BITS", "IMPORTS a FROM N; T ::= BITS"],
    [
      "missing-token",
      object("SYNTAX INTEGER { a(1) STATUS current"),
      object("SYNTAX INTEGER { a(1) } STATUS current"),
    ],
    [
      "missing-token",
      object("SYNTAX T (SIZE (1..2) STATUS current"),
      object("SYNTAX T (SIZE (1..2)) STATUS current"),
    ],
    ["missing-token", object("SYNTAX { a(1) }"), object("SYNTAX INTEGER { a(1) }")],
    ["missing-token", "T ::= OCTET STRING SIZE (4)", "T ::= OCTET STRING (SIZE (4))"],
    ["missing-token", "T ::= INTEGER (1, 2)", "T ::= INTEGER (1 | 2)"],
    ["missing-token", "T TEXTUAL-CONVENTION SYNTAX U", "T ::= TEXTUAL-CONVENTION SYNTAX U"],
    ["missing-token", "a OBJECT IDENTIFIER := { p 1 }", "a OBJECT IDENTIFIER ::= { p 1 }"],
    ["missing-token", "a OBJECT IDENTIFIER { p 1 }", "a OBJECT IDENTIFIER ::= { p 1 }"],
    ["missing-token", "a ::= { p 1 }", "a OBJECT IDENTIFIER ::= { p 1 }"],
    [
      "missing-token",
      "a OBJECT IDENTIFIER ::= { p 1\nT ::= BITS",
      "a OBJECT IDENTIFIER ::= { p 1 } T ::= BITS",
    ],
    [
      "keyword-spelling",
      "a OBJECT IDENTIFIER STATUS current ::= { p 1 }",
      "a OBJECT-IDENTITY STATUS current ::= { p 1 }",
    ],
    [
      "keyword-case",
      "T ::= SEQUENCE { a Octet String, b BITS }",
      "T ::= SEQUENCE { a OCTET STRING, b BITS }",
    ],
    [
      "keyword-case",
      object('SYNTAX Sequence of T Description "d"'),
      object('SYNTAX SEQUENCE OF T DESCRIPTION "d"'),
    ],
    ["keyword-case", "T ::= BITS\na Object-Type SYNTAX T ::= { p 1 }", `T ::= BITS ${object("SYNTAX T")}`],
    ["keyword-case", "T ::= OCTET STRING (size (4))", "T ::= OCTET STRING (SIZE (4))"],
    ["keyword-spelling", "a OBJECT-IDENTIFIER ::= { p 1 }", "a OBJECT IDENTIFIER ::= { p 1 }"],
    ["malformed-value", "a OBJECT IDENTIFIER ::= { 1.3.6 }", "a OBJECT IDENTIFIER ::= { 1 3 6 }"],
    ["malformed-value", "a TRAP-TYPE ENTERPRISE p ::= { 4 }", "a TRAP-TYPE ENTERPRISE p ::= 4"],
    ["malformed-value", object("DEFVAL 5"), object("DEFVAL { 5 }")],
    ["malformed-value", object("DEFVAL { 10.0.0.1 }"), object("DEFVAL { { 10 0 0 1 } }")],
    ["skipped-text", "T ::= SEQUENCE { a A, -- a long\n remark\n b B }", "T ::= SEQUENCE { a A, b B }"],
    ["skipped-text", "T ::= INTEGER { a(1), -- a long\n remark\n b(2) }", "T ::= INTEGER { a(1), b(2) }"],
    ["skipped-text", "a OBJECT IDENTIFIER ::= { p 1 };", "a OBJECT IDENTIFIER ::= { p 1 }"],
    ["skipped-text", "IMPORTS a FROM N; b FROM O;", "IMPORTS a FROM N b FROM O;"],
    ["skipped-text", object('DESCRIPTION "d". STATUS current'), object('DESCRIPTION "d" STATUS current')],
    [
      "broken-clause",
      object("SYNTAX INTEGER { a(x) } STATUS current"),
      object("SYNTAX INTEGER STATUS current"),
    ],
  ])("(%s) reads %j as %j", (code, written, meant) => {
    const [repaired, clean] = [read(written), read(meant)];
    expect(clean.codes).toEqual([]);
    expect(meaning(repaired)).toEqual(meaning({ ...clean, codes: code ? [code] : [] }));
  });

  it("makes one label of marks, spaces, a number or a keyword", () => {
    const { definitions, codes } = read(
      "T ::= INTEGER { 802.11b(1), a/b(2), two words(3), 10(4), MAX(5), END(6) }",
    );
    expect(definitions[0].type.namedNumbers.map(({ label }) => label.text)).toEqual([
      "802.11b",
      "a/b",
      "two-words",
      "10",
      "MAX",
      "END",
    ]);
    expect(codes).toEqual(["malformed-label", "keyword-as-name"]);
  });

  it("keeps a name with marks whole, where it is defined and where it is used", () => {
    const { definitions } = read("v2.1 OBJECT IDENTIFIER ::= { p 1 } a OBJECT IDENTIFIER ::= { v2.1 5 }");
    expect(definitions).toMatchObject([
      { name: { text: "v2.1" } },
      { oid: { arcs: [{ name: { text: "v2.1" } }, { number: 5 }] } },
    ]);
  });
});

describe("a broken definition", () => {
  const outcome = (body) => read(body).definitions.map(({ kind, name }) => `${name.text}:${kind}`);

  it("costs only itself", () => {
    const body = `T ::= BITS\nb OBJECT IDENTIFIER ::= { p ? 1 }\n${object("SYNTAX T")}`;
    expect(outcome(body)).toEqual(["T:type", "b:broken", "a:OBJECT-TYPE"]);
    expect(parse(wrap(body)).problems).toMatchObject([
      { code: "syntax-error", message: 'b cannot be read: "?" is not expected here' },
    ]);
  });

  it.each([
    "b OBJET-TYPE SYNTAX T",
    "b OBJECT IDENTIFER",
    "b WHATEVER SYNTAX T",
    "OBJECT-TYPE SYNTAX T",
    "b OBJECTIDENTIFIER",
    "b",
  ])("does not get the OID of %j after it", (next) => {
    expect(outcome(`a OBJECT-TYPE SYNTAX T STATUS current\n${next} ::= { p 2 }`)[0]).toBe("a:broken");
  });

  it("gets no OID from a file that is cut inside it", () => {
    expect(
      parse("M DEFINITIONS ::= BEGIN a OBJECT IDENTIFIER ::= { p 1").modules[0].definitions[0].kind,
    ).toBe("broken");
  });

  it("is one that nests past the limit", () => {
    const nested = (depth) => `T ::= ${"CHOICE { a ".repeat(depth)}INTEGER${" }".repeat(depth)}`;
    expect(read(nested(MAX_NESTING)).codes).toEqual([]);
    expect(read(nested(MAX_NESTING + 1)).codes).toEqual(["nesting-too-deep"]);
  });
});

describe("scanModules", () => {
  const outline = { name: "ACME-MIB", imports: ["SNMPv2-SMI", "SNMPv2-TC", "SNMPv2-CONF"] };
  const padding = "-- padding\n".repeat(1000);

  it.each([
    ["a short module", SAMPLE],
    ["a long module", SAMPLE + padding],
    ["long IMPORTS", SAMPLE.replace("IMPORTS", `IMPORTS ${padding}`) + padding.repeat(4)],
    ["a header in a comment", `-- OLD DEFINITIONS ::= BEGIN\n${SAMPLE}`],
    ["a header in a string", SAMPLE.replace("Fans.", "OLD DEFINITIONS ::= BEGIN")],
  ])("finds the name and imports, given %s", (_, text) => {
    expect(scanModules(text)).toEqual([outline]);
  });

  it("finds every module of a text", () => {
    expect(scanModules(SAMPLE + padding + wrap(""))).toEqual([outline, { name: "M", imports: [] }]);
  });
});

describe("scanNodeNames", () => {
  it("finds the plain nodes", () => {
    expect([...scanNodeNames(SAMPLE)]).toEqual(expect.arrayContaining(["acme", "events", "objects"]));
    expect(scanNodeNames(SAMPLE).has("fanTable")).toBe(false);
  });
});

it("says to decode a file's bytes first", () => {
  expect(() => parse(new Uint8Array(8))).toThrow("parse takes a string");
});
