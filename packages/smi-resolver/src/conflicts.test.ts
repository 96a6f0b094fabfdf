import { describe, expect, it } from "vitest";
import { compile, object, v1, SAMPLE } from "../test/compile.js";
import { findConflicts } from "./index.js";

const conflicts = (...texts) =>
  findConflicts(texts.map((text, i) => ({ module: compile(text).module, file: `${i}.mib` })));

describe("findConflicts", () => {
  it("names both claimants of an OID", () => {
    expect(
      conflicts(v1(object("a", "INTEGER", "acme 1"), "", "A"), v1(object("b", "INTEGER", "acme 1"), "", "B")),
    ).toMatchObject([
      {
        code: "oid-conflict",
        file: "1.mib",
        message: "B::b and A::a both have the OID 1.3.6.1.4.1.9.1",
        range: { start: { line: 4 } },
      },
    ]);
  });

  it("finds a trap that is another module's notification", () => {
    expect(
      conflicts(SAMPLE, v1("t TRAP-TYPE ENTERPRISE { enterprises 32473 } ::= 1", "", "B")),
    ).toMatchObject([{ code: "trap-conflict" }]);
  });

  it("lets modules repeat plain nodes", () => {
    expect(conflicts(v1("", "", "A"), v1("", "", "B"))).toEqual([]);
  });

  it("reports a table, and not each of its columns", () => {
    const messages = conflicts(SAMPLE, SAMPLE.replaceAll("ACME-MIB", "COPY-MIB"))
      .map(({ message }) => message)
      .join();
    expect(messages).toContain("fanTable");
    expect(messages).not.toContain("fanSpeed");
  });
});
