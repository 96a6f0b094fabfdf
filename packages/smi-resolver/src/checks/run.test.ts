import { describe, expect, it } from "vitest";
import { compile, SAMPLE } from "../../test/compile.js";

function check(from, to, options = {}) {
  expect(SAMPLE).toContain(from);
  return compile(SAMPLE.replace(from, to), { checks: "lint", ...options });
}

const SPEED = "Integer32 (0..9000)";
const scalar = (clauses, oid = "objects 9") =>
  `x OBJECT-TYPE ${clauses} STATUS current DESCRIPTION "" ::= { ${oid} }\nEND`;

describe("lint", () => {
  it.each([
    ["missing-clause", 'DESCRIPTION "Its state."', "", "fanState has no DESCRIPTION"],
    ["missing-clause", 'DESCRIPTION "If it can."', "", "this GROUP has no DESCRIPTION"],
    [
      "clause-order",
      'UNITS "rpm" MAX-ACCESS read-create',
      'MAX-ACCESS read-create UNITS "rpm"',
      "UNITS is out of order",
    ],
    ["unexpected-clause", 'UNITS "rpm"', 'UNITS "rpm" UNITS "Hz"', "already has UNITS"],
    ["unexpected-clause", 'UNITS "rpm"', 'DISPLAY-HINT "d"', "takes no DISPLAY-HINT"],
    ["unexpected-clause", "DEFVAL { 100 }", "INDEX { fanName }", "only a row"],
    ["mixed-smi", "MAX-ACCESS read-only", "ACCESS read-only", "ACCESS is of SMIv1"],
    ["mixed-smi", "OBJECTS { fanState }", "VARIABLES { fanState }", "taken as OBJECTS"],
    ["mixed-smi", "MAX-ACCESS read-write", "MAX-ACCESS write-only", "no write-only"],
    ["mixed-smi", "IMPORTS", "EXPORTS acme; IMPORTS", "no EXPORTS"],
    ["unused-import", "Integer32, enterprises", "Integer32, Gauge32, enterprises", "Gauge32"],
    ["needless-import", "Integer32, enterprises", "Integer32, BITS, enterprises", "part of the language"],
    ["needless-import", "Integer32, enterprises", "Integer32, Integer32, enterprises", "twice"],
    ["missing-import", "OBJECT-IDENTITY, ", "", "macro OBJECT-IDENTITY"],
    [
      "wrong-import",
      "TEXTUAL-CONVENTION FROM SNMPv2-TC",
      "TEXTUAL-CONVENTION FROM SNMPv2-SMI",
      "not a macro of",
    ],
    ["wrong-import", "Integer32, enterprises", "Integer32, nothing, enterprises", "does not define nothing"],
    ["identifier-form", "compliance MODULE", "Compliance MODULE", "lower-case"],
    ["identifier-style", "compliance MODULE", "the-compliance MODULE", "hyphen"],
    ["identifier-style", "compliance MODULE", `${"c".repeat(65)} MODULE`, "longer than 64"],
    ["duplicate-oid", "{ acme 5 }", "{ acme 4 }", "same OID as compliance"],
    ["oid-placement", "END", scalar("SYNTAX Name MAX-ACCESS read-only", "fanSpeed 1"), "lies below fanSpeed"],
    ["oid-placement", "END", scalar("SYNTAX Name MAX-ACCESS read-only", "objects 0"), "is 0"],
    ["notification-oid", "{ events 1 }", "{ acme 9 }", "is not 0"],
    ["misplaced-refinement", SPEED, "Integer32 (SIZE (4))", "takes no size"],
    ["misplaced-refinement", "(SIZE (1..32 | 40))", "(1..32)", "taken as its size"],
    ["misplaced-refinement", "INTEGER { ok", "Integer32 { ok", "only INTEGER"],
    ["invalid-range", SPEED, "Integer32 (0..4294967295)", "past the limits"],
    ["invalid-range", SPEED, "Integer32 (0..9000 | 5)", "overlap"],
    ["range-keyword", SPEED, "Integer32 (0..MAX)", "MIN and MAX"],
    ["widened-refinement", "SYNTAX Name MAX", "SYNTAX Name (SIZE (1..33)) MAX", "the size 1..33"],
    ["duplicate-number", "failed(2)", "failed(1)", "already has the label ok"],
    ["invalid-named-number", "green(1)", "green(1), blue(-1)", "blue(-1)"],
    [
      "nested-convention",
      "OCTET STRING (SIZE (1..32 | 40))",
      "DisplayString (SIZE (1..32))",
      "DisplayString",
    ],
    ["invalid-display-hint", '"32a"', '"d"', "for a string"],
    [
      "default-form",
      "END",
      scalar("SYNTAX RowStatus MAX-ACCESS read-write DEFVAL { createAndGo }"),
      "is an action",
    ],
    ["default-form", "END", scalar("SYNTAX Counter32 MAX-ACCESS read-only DEFVAL { 0 }"), "takes no default"],
    ["discouraged-value", "END", scalar("SYNTAX Opaque MAX-ACCESS read-only"), "Opaque"],
    ["invalid-access", "MAX-ACCESS read-only", "MAX-ACCESS read-olny", "is no access"],
    [
      "invalid-access",
      "FanEntry MAX-ACCESS not-accessible",
      "FanEntry MAX-ACCESS read-only",
      "no value to access",
    ],
    ["invalid-access", "MAX-ACCESS read-only", "MAX-ACCESS read-write", "read-create columns"],
    ["invalid-access", "END", scalar("SYNTAX Counter32 MAX-ACCESS read-write"), "the counter x"],
    ["invalid-access", "END", scalar("SYNTAX Name MAX-ACCESS read-create"), "cannot be created"],
    ["invalid-status", "STATUS current", "STATUS curent", "is no status"],
    [
      "status-mismatch",
      'STATUS current DESCRIPTION "Its state."',
      'STATUS obsolete DESCRIPTION ""',
      "fanState is obsolete",
    ],
    ["table-structure", "SEQUENCE OF LampEntry", "SEQUENCE OF FanEntry", "its row is a LampEntry"],
    ["table-structure", "{ lampTable 1 }", "{ objects 7 }", "has no row"],
    ["sequence-mismatch", ", fanState INTEGER }", " }", "missing from the SEQUENCE"],
    ["sequence-mismatch", "fanState INTEGER }", "fanStat INTEGER }", "no column"],
    ["sequence-mismatch", "fanState INTEGER }", "fanState Name }", "its SYNTAX is INTEGER"],
    ["sequence-style", "fanName Name, fanSpeed Integer32", "fanSpeed Integer32, fanName Name", "order"],
    ["missing-index", "INDEX { IMPLIED fanName }", "", "no INDEX"],
    ["invalid-index", "IMPLIED fanName", "objects", "a plain OID"],
    ["invalid-index", "AUGMENTS { fanEntry }", "AUGMENTS { fanTable }", "no row"],
    ["index-form", "IMPLIED fanName", "IMPLIED fanName, fanState", "only the last"],
    ["index-form", "IMPLIED fanName", "IMPLIED fanState", "variable length"],
    ["index-range", "(SIZE (1..32 | 40))", "", "longer than 128"],
    ["index-access", "Name MAX-ACCESS not-accessible", "Name MAX-ACCESS read-only", "fanName is read-only"],
    [
      "augments-chain",
      "END",
      "x OBJECT-TYPE SYNTAX LampEntry AUGMENTS { lampEntry } ::= { objects 9 1 } END",
      "itself augments",
    ],
    ["invalid-notification-object", "OBJECTS { fanState }", "OBJECTS { fanName }", "not-accessible"],
    ["invalid-notification-object", "OBJECTS { fanState }", "OBJECTS { fanTable }", "left out"],
    ["invalid-group-member", "fanState, lampsLit }", "fanState, lampsLit, fanFailed }", "cannot hold"],
    ["invalid-group-member", "fanState, lampsLit }", "fanState, lampLit }", "neither defined"],
    ["group-member-form", "fanState, lampsLit }", "fanState, lampsLit, fanName }", "not accessible"],
    ["not-in-group", "fanState, lampsLit }", "fanState }", "lampsLit is in no group"],
    ["unused-group", 'GROUP eventGroup DESCRIPTION "If it can."', "", "eventGroup"],
    [
      "invalid-compliance",
      "MANDATORY-GROUPS { fanGroup }",
      "MANDATORY-GROUPS { fanGrup }",
      "does not define",
    ],
    ["invalid-compliance", "MANDATORY-GROUPS { fanGroup }", "", "none of the groups"],
    ["invalid-compliance", "GROUP eventGroup", "GROUP fanGroup", "named twice"],
    ["invalid-compliance", "Integer32 (0..500)", "Integer32 (0..9999)", "more than fanSpeed allows"],
    ["invalid-compliance", "Integer32 (0..500)", "Name", "cannot be refined"],
    ["invalid-capabilities", "VARIATION fanSpeed", "VARIATION fanState", "more than the read-only"],
    ["invalid-capabilities", "VARIATION fanEntry", "VARIATION fanState", "is for rows"],
    ["invalid-capabilities", "INCLUDES { fanGroup,", "INCLUDES { objects,", "no group"],
    ["module-identity", "acme MODULE-IDENTITY", "T ::= INTEGER acme MODULE-IDENTITY", "not the first"],
    ["invalid-date", '"202301020000Z"', '"202302300000Z"', "no valid date"],
    ["invalid-date", '"202301020000Z"', '"2301020000Z"', "1923"],
    ["revision-order", '"202301020000Z"', '"202501020000Z"', "newer than LAST-UPDATED"],
    ["missing-revision", 'LAST-UPDATED "2024', 'LAST-UPDATED "2025', "no REVISION"],
  ])("reports %s when %j becomes %j", (code, from, to, words) => {
    expect(check(from, to).diagnostics).toContainEqual(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
  });

  it("leaves matters of style out of a compilation, and all checks out of a dump", () => {
    const change = ["Integer32, enterprises", "Integer32, Gauge32, BITS, enterprises"];
    expect(["lint", "compile", "none"].map((checks) => check(...change, { checks }).codes.length)).toEqual([
      2, 1, 0,
    ]);
  });

  it("checks no groups when told not to", () => {
    expect(check("fanState, lampsLit }", "fanState, lampLit }", { groupCheck: false }).codes).toEqual([]);
  });

  it.each([
    [2, false, "error"],
    [2, true, "warning"],
    [0, true, "error"],
  ])("takes a row's arc %i, relaxed: %s, as an %s", (arc, relaxedRowArc, severity) => {
    expect(
      check("{ fanTable 1 }", `{ fanTable ${arc} }`, { checks: "compile", relaxedRowArc }).diagnostics,
    ).toMatchObject([{ code: "row-arc", severity }]);
  });
});
