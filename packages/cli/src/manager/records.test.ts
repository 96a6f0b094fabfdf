import { expect, it } from "vitest";
import { csvLine } from "./records.js";

it.each([
  ["=1+1", "'=1+1"],
  [" @SUM(A1)", "' @SUM(A1)"],
  ["-2+3", "'-2+3"],
  ["a;=1", `"a;'=1"`],
  ["a\r\n+1", `"a\n'+1"`],
  ["\t=1", "\\x09=1"],
  ["eth0-1", "eth0-1"],
  [-5, "-5"],
])("writes %j in CSV as %j", (cell, written) => {
  expect(csvLine([cell, null])).toBe(`${written},\n`);
});
