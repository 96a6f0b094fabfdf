import { expect, it } from "vitest";
import { checkOutputSize } from "./size-limit.js";

it("allows 2,000,000 labels and ranges, and no more", () => {
  const syntax = { enumeration: new Array(2000).fill({ label: "a", number: 1 }) };
  const nodes = new Array(1000).fill({ kind: "scalar", syntax });
  const check = (...more) => checkOutputSize({ name: "A-MIB", types: [], nodes: [...nodes, ...more] }, "a");
  expect(check()).toBeUndefined();
  const index = [{ syntax: { ranges: [{ min: 0, max: 1 }] } }];
  expect(check({ kind: "row", index })?.message).toContain("2,000,001");
  expect(check({ kind: "notification", objects: [{ index }] })?.message).toContain("2,000,001");
});
