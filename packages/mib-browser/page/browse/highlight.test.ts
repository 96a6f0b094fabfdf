import fc from "fast-check";
import { expect, it } from "vitest";
import { highlight, splitSource } from "./highlight.js";

it("follows strings over lines, and takes no quote in a comment for one", () => {
  const styled = splitSource('DESCRIPTION "a -- b\r\nSYNTAX" -- "c\nSYNTAX 1').map((line) =>
    highlight(line).flatMap(({ text, style }) => (style ? `${style}:${text}` : [])),
  );
  expect(styled).toEqual([
    ["keyword:DESCRIPTION", 'string:"a -- b'],
    ['string:SYNTAX"', 'comment:-- "c'],
    ["keyword:SYNTAX", "number:1"],
  ]);
});

it("loses no character", () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."\"'-- \nAh1é\u2028") }), (source) => {
    const lines = splitSource(source).map((line) =>
      highlight(line)
        .map(({ text }) => text)
        .join(""),
    );
    expect(lines.join("\n")).toBe(source);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
