import { describe, expect, it } from "vitest";
import { ACME, compile, module, node, object, v1 } from "../test/compile.js";

const BODY = `
Level ::= INTEGER (-2..255)
fans OBJECT IDENTIFIER ::= { acme 1 }
Label ::= OCTET STRING (SIZE (0..9))
fanTable OBJECT-TYPE SYNTAX SEQUENCE OF FanEntry ACCESS not-accessible STATUS mandatory
  DESCRIPTION "Fans" ::= { fans 1 }
fanEntry OBJECT-TYPE SYNTAX FanEntry ACCESS not-accessible STATUS mandatory INDEX { fanMode }
  ::= { fanTable 1 }
FanEntry ::= SEQUENCE { fanMode INTEGER }
fanMode OBJECT-TYPE SYNTAX INTEGER { on(1), off(2) } ACCESS read-write STATUS mandatory
  DESCRIPTION "Mode"
  ::= { fanEntry 1 }`;

const CLEAN = v1(BODY).replace("IMPORTS  ", "IMPORTS ");
const errorsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);

describe("a slip that leaves one meaning", () => {
  it.each([
    ["IMPORTS enterprises FROM RFC1155-SMI OBJECT-TYPE", "IMPORT enterprises from RFC1155-SMI OBJECT-TYPE"],
    ["fanMode OBJECT-TYPE", "fanMode OBJECT TYPE"],
    ["fanMode OBJECT-TYPE", "fanMode OBJECTTYPE"],
    ["fanMode OBJECT-TYPE", "fanMode OBJECT-TPYE"],
    ["fans OBJECT IDENTIFIER", "fans OBJECT IDENTIFER"],
    ["fans OBJECT IDENTIFIER", "fans OBJECT-IDENTIFIER"],
    ["fans OBJECT IDENTIFIER", "fans Object Identifier"],
    ["fans OBJECT IDENTIFIER", "fans"],
    ["ACCESS read-write", "ACESS read-write"],
    ["ACCESS read-write", "ACCESS read - write"],
    ["not-accessible", "not accessible"],
    ['DESCRIPTION "Mode"', 'DESCRIPTON "Mode"'],
    ['"Mode"', '"Mode'],
    ["::= { acme 1 }", "::= acme 1 }"],
    ["::= { acme 1 }", "::= ( acme 1 )"],
    ["::= { acme 1 }", "::== { acme 1 }"],
    ["{ acme 1 }", `${ACME}.1`],
    ["{ acme 1 }", "{ internet(1) 4 1 9 1 }"],
    ["off(2) }", "off(2 }"],
    ["off(2) }", "off(2) )"],
    ["on(1),", "on(1);"],
    ["on(1), off(2)", "on（1）， off(2)"],
    ["{ on(1), off(2) }", "( on(1), off(2) )"],
    ["(-2..255)", "(- 2..255)"],
    ["(-2..255)", "(-2..0xFF)"],
    ["(-2..255)", "[-2..255]"],
    ["(SIZE (0..9))", "{SIZE (0..9)}"],
    ["Level ::= ", "Level ::= [UNIVERSAL 2] IMPLICIT "],
    ["INDEX { fanMode }", "INDEX fanMode"],
    ['"Mode"', '"Mode" leftOver }'],
    ["SEQUENCE OF", "SEQUENCE"],
  ])("gives the model of %j for %j, with a warning", (right, wrong) => {
    const [expected, result] = [CLEAN, CLEAN.replace(right, wrong)].map((text) =>
      compile(text, { texts: true }),
    );
    expect(result.module).toEqual(expected.module);
    expect(errorsOf(result)).toEqual([]);
    expect(result.codes.length).toBeGreaterThan(expected.codes.length);
  });

  it("takes SNMPv2-SMI for its translation to SMIv1, unless that is on the path", () => {
    const user = module("USER-MIB", `IMPORTS mgmt FROM SNMPv2-SMI-v1; ${node("a", "mgmt 5")}`);
    expect(compile(user).oid("a")).toBe("1.3.6.1.2.5");
    expect(compile([module("SNMPv2-SMI-v1", node("mgmt", "iso 3")), user]).oid("a")).toBe("1.3.5");
  });
});

describe("a slip that does not", () => {
  it.each(["INTEGER (0..65,535)", "INTEGER (0..9) { on(1) }", "OCTET"])(
    "is one error in %s, and the OID stays",
    (syntax) => {
      const result = compile(v1(object("a", syntax, "acme 1")), { checks: "compile" });
      expect([result.oid("a"), result.codes]).toEqual([`${ACME}.1`, ["broken-clause"]]);
    },
  );

  it.each(["acme\n1", "acme 1 or 2", "acme"])("gives no OID for %j without braces", (value) => {
    expect(compile(v1(`a OBJECT IDENTIFIER ::= ${value}`)).oid("a")).toBeUndefined();
  });
});
