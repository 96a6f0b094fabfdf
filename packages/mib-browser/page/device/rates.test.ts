import { describe, expect, it } from "vitest";
import type { Sample } from "../../src/protocol.js";
import { toPoint, withPoint } from "./rates.js";

const sample = (type: string, number: number | bigint | undefined, seconds: number, upTimeTicks?: number) =>
  ({ reading: { type, number: number?.toString() }, timeMs: seconds * 1000, upTimeTicks }) as Sample;

describe("a watched value", () => {
  it("is drawn as it is unless it is a counter", () => {
    expect(toPoint(undefined, sample("Gauge32", 21.5, 0)).value).toBe(21.5);
  });

  it("has no rate before its second sample, or after a missing one", () => {
    expect(toPoint(undefined, sample("Counter32", 5, 0)).value).toBeUndefined();
    expect(toPoint(sample("Counter32", undefined, 0), sample("Counter32", 5, 1)).value).toBeUndefined();
  });

  it.each([
    ["plainly", sample("Counter32", 100, 0, 1000), sample("Counter32", 300, 2, 1200)],
    ["across a 32-bit wrap", sample("Counter32", 2 ** 32 - 50, 0, 1000), sample("Counter32", 150, 2, 1200)],
    ["across a 64-bit wrap", sample("Counter64", 2n ** 64n - 50n, 0), sample("Counter64", 150, 2)],
    ["past 2^53", sample("Counter64", 2n ** 60n + 1n, 0), sample("Counter64", 2n ** 60n + 201n, 2)],
    ["when sysUpTime wraps", sample("Counter32", 100, 0, 2 ** 32 - 50), sample("Counter32", 300, 2, 150)],
    ["when sysUpTime stands still", sample("Counter32", 0, 0, 7), sample("Counter32", 6000, 60, 7)],
  ])("has its rate %s", (_, before, after) => {
    expect(toPoint(before, after)).toEqual({ timeMs: after.timeMs, value: 100 });
  });

  it.each([
    ["restart", sample("Counter32", 9000, 0, 5000), sample("Counter32", 10, 2, 50)],
    ["restart", sample("Counter32", 9000, 0, 100), sample("Counter32", 10, 60, 2000)],
    ["reset", sample("Counter64", 9000, 0, 100), sample("Counter64", 10, 1, 200)],
  ])("has a gap, and no spike, at a %s", (event, before, after) => {
    expect(toPoint(before, after)).toEqual({ timeMs: after.timeMs, event });
  });
});

it.each([
  [300, 0],
  [301, 1],
])("keeps the last 300 of %i samples", (count, oldest) => {
  const points = Array.from({ length: count }, (_, timeMs) => ({ timeMs }));
  expect(points.reduce(withPoint, [])).toEqual(points.slice(oldest));
});
