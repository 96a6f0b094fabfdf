import { MemoryStore } from "@mibkit/oid-store";
import { expect, it, onTestFinished, vi } from "vitest";
import { JOBS, moduleOf, scalar, serve, SYNTAX } from "../../test/models.js";

it.each([
  [1999, 1],
  [2000, 2],
])("after a walk's pause of %i ms, has read a long list %i times", async (pauseMs, reads) => {
  let now = 0;
  const rows = vi.fn(() => Array.from({ length: 101 }, (_, i) => ({ key: i + 1, size: 1 })));
  const { next } = serve([JOBS], { jobs: { rows } }, { clock: () => now });
  await next("1.3.5.1.2.1");
  now += pauseMs;
  await next("1.3.5.1.2.2");
  expect(rows).toHaveBeenCalledTimes(reads);
});

it.each([
  [9999, "fulfilled"],
  [10_000, "rejected"],
])("has a batch that waits %i ms for its second store %s", async (waitMs, status) => {
  const { values, instrumentation } = serve([scalar("near", "1.3.1", SYNTAX.integer)]);
  const store = new MemoryStore();
  instrumentation.serve(moduleOf([scalar("far", "1.3.9", SYNTAX.integer)], "FAR-MIB"), {}, { store });
  const held = await store.begin();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const outcomes = Promise.allSettled([
    values.batch(async (batch) => {
      for (const name of ["near", "far"]) await batch.set(name, 5);
    }),
  ]);
  await vi.advanceTimersByTimeAsync(waitMs);
  await held.rollback();
  expect(await outcomes).toMatchObject([{ status }]);
});
