import { expect, it } from "vitest";
import { toCsv } from "./csv.js";

it("quotes separators, quotes and line ends", () => {
  expect(toCsv([["a,b", 'say "hi"', "x\ny", "plain"], [""]])).toBe('"a,b","say ""hi""","x\ny",plain\r\n\r\n');
});

it("keeps formulas as text, and negative numbers as numbers", () => {
  expect(toCsv([["=1+1", " @SUM(A1)", "+x", "-1+2", "-21.5"]])).toBe("'=1+1,' @SUM(A1),'+x,'-1+2,-21.5\r\n");
});
