import { describe, expect, it, onTestFinished } from "vitest";
import { Random } from "./random.js";
import { findGrowth } from "./soak/growth.js";
import { soak } from "./soak/soak.js";
import { openTarget, TARGET_NAMES } from "./targets.js";

const SEED = 1;

/** How many inputs each target gets, and how far some of them must get. */
const RUNS = {
  smi: [80, ["compiled", "with errors"]],
  compiled: [100, ["read", "refused"]],
  messages: [2000, ["v1", "v2c", "authNoPriv", "authPriv", "parseError", "usmStatsWrongDigests"]],
  agentx: [300, ["parsed", "partly parsed", "unframed"]],
  recordings: [300, ["read", "refused"]],
  "audit-log": [150, ["read", "damaged"]],
  backups: [1000, ["restored", "refused"]],
  configuration: [40, ["loaded", "imported", "refused"]],
};

it.each(TARGET_NAMES)("finds nothing in a short run of %s", async (name) => {
  const [iterations, expected] = RUNS[name];
  const target = await openTarget(name, { corpus: false });
  onTestFinished(() => target.close?.());
  const outcomes = new Set();
  for (let iteration = 0; iteration < iterations; iteration++) {
    try {
      outcomes.add(await target.check(target.generate(new Random(SEED, iteration))));
    } catch (cause) {
      throw new Error(`iteration ${iteration} fails: npm run fuzz -- ${name} --seed ${SEED}`, { cause });
    }
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(expected));
});

describe("the soak", () => {
  it("has every mutated datagram counted and every valid request answered", async () => {
    const { flood, problems } = await soak({
      datagrams: 1000,
      loadMs: 100,
      seed: SEED,
      steps: 1,
      print() {},
    });
    expect(problems).toEqual([]);
    expect(flood[0].counters.snmpInSetRequests).toBeGreaterThan(0);
  });

  it("tells steady growth from a warm-up and from one spike", () => {
    const heaps = (sizeAt) =>
      Array.from({ length: 20 }, (_, i) => ({ heap: sizeAt(i) * 2 ** 20, resident: 0 }));
    expect(findGrowth(heaps((i) => (i === 18 ? 90 : Math.min(10 * i, 40))))).toEqual([]);
    expect(findGrowth(heaps((i) => 40 + i / 4))).toEqual(["heap memory grew by 2.5 MiB"]);
  });
});
