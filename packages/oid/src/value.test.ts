import { expect, it } from "vitest";
import { isValue, isWellFormedValue, NO_SUCH_INSTANCE, NULL } from "./value.js";

it.each([
  ["INTEGER", [-(2 ** 31), 2 ** 31 - 1], [2 ** 31, 0.5, "1", NaN]],
  ["Counter32", [0, 2 ** 32 - 1], [-1, 2 ** 32, 1n]],
  ["Counter64", [0n, 2n ** 64n - 1n], [-1n, 2n ** 64n, 1]],
  ["OCTET STRING", [new Uint8Array()], ["text", [1]]],
  ["OBJECT IDENTIFIER", [[0, 0]], [[], [7, 1], "1.3"]],
  ["IpAddress", ["0.0.0.0", "255.255.255.255"], ["256.0.0.1", "1.2.3", "::1"]],
  ["Float", [], [1]],
])("holds a value of type %s to its bounds", (type, good, bad) => {
  expect(good.filter((value) => !isWellFormedValue({ type, value }))).toEqual([]);
  expect(bad.filter((value) => isWellFormedValue({ type, value }))).toEqual([]);
});

it("tells values from exceptions and unreadable ones", () => {
  const unreadable = { type: "unreadable", tag: 2, bytes: new Uint8Array(), reason: "empty" };
  expect([NULL, NO_SUCH_INSTANCE, unreadable].map(isValue)).toEqual([true, false, false]);
});
