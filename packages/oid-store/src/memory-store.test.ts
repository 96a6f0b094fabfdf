import { compareOids, isInRange, subtreeRange } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { MemoryStore, STORE_SUITE, transact } from "./index.js";
import { compareWithModel } from "./suite/model.js";

const one = { type: "INTEGER", value: 1 } as const;

describe("MemoryStore", () => {
  it.each(STORE_SUITE.map(({ name, run }) => [name, run]))("%s", (_, run) => run(new MemoryStore()));

  it.each([1, 2, 3, 4, 5])("agrees with the model from seed %i too", (seed) =>
    compareWithModel(new MemoryStore(), seed, 150),
  );

  it("makes no promise while no other transaction is open", () => {
    const store = new MemoryStore();
    const transaction = store.begin();
    transaction.put([1], one);
    expect(transaction.scan(subtreeRange([1]), 5)).toEqual([{ oid: [1], value: one }]);
    expect(transaction.commit()).toBeUndefined();
    expect(store.get([1])).toEqual(one);
  });

  it("stays in order through thousands of scattered inserts and a wide deletion", async () => {
    const entries = Array.from({ length: 5000 }, (_, i) => ({ oid: [(i * 2741) % 5000], value: one }));
    const store = new MemoryStore(entries);
    const gone = ({ oid }) => oid[0] > 1000 && oid[0] < 3000;
    await transact(store, (transaction) =>
      entries.filter(gone).forEach(({ oid }) => transaction.delete(oid)),
    );
    const left = entries.filter((entry) => !gone(entry)).sort((a, b) => compareOids(a.oid, b.oid));
    const key = fc.tuple(fc.nat(5100));
    const ranges = fc.record({
      from: key,
      inclusive: fc.boolean(),
      before: fc.option(key, { nil: undefined }),
    });
    fc.assert(
      fc.property(ranges, fc.nat(1500), (range, limit) => {
        const expected = left.filter(({ oid }) => isInRange(oid, range)).slice(0, limit);
        expect(
          store
            .scan(range, limit)
            .map(({ oid }) => oid)
            .join(),
        ).toBe(expected.map(({ oid }) => oid).join());
      }),
      { seed: 1 },
    );
  });

  it("commits, and tells the other listeners, when one listener throws", async () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    const store = new MemoryStore();
    const listener = vi.fn();
    store.watch(() => {
      throw new Error("broken");
    });
    store.watch(listener);
    await transact(store, (transaction) => transaction.put([1], one));
    expect(listener).toHaveBeenCalledOnce();
    expect(printed).toHaveBeenCalledOnce();
    printed.mockRestore();
  });
});

describe("the suite", () => {
  it.each([
    ["ignores the end of a range", (range) => ({ ...range, before: undefined })],
    ["always includes the start", (range) => ({ ...range, inclusive: true })],
  ])("fails a store that %s", async (_, distort) => {
    class Broken extends MemoryStore {
      override scan = (range, limit) => super.scan(distort(range), limit);
    }
    const outcomes = await Promise.allSettled(STORE_SUITE.map(({ run }) => run(new Broken())));
    expect(outcomes.filter(({ status }) => status === "rejected").length).toBeGreaterThanOrEqual(2);
  });
});

it("takes a key of 256 arcs, and none of 257", async () => {
  const put = (length) =>
    transact(new MemoryStore(), (transaction) => transaction.put(Array(length).fill(1), one));
  await put(256);
  await expect(put(257)).rejects.toThrow("at most 256");
});
