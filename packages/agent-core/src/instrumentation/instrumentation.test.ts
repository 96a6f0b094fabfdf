import { MemoryStore } from "@mibkit/oid-store";
import { describe, expect, it, vi } from "vitest";
import { JOBS, moduleOf, scalar, serve, SYNTAX, table } from "../../test/models.js";

const LEVEL = scalar("level", "1.3.1", SYNTAX.integer);
const LOCK = scalar("lock", "1.3.2", SYNTAX.lock);
const storeOfKind = (kind) => Object.defineProperty(new MemoryStore(), "kind", { value: kind });

describe("serving a module", () => {
  it.each([
    [{ levl: () => 1 }, /has no object named levl/],
    [{ size: () => 1 }, /size is a column.*implement its table/],
    [{ level: 5 }, /level needs a function/],
    [{ level: { set() {} } }, /level.set is no hook/],
    [{ jobs: () => [] }, /jobs needs an object/],
    [{ jobs: { rows: [] } }, /jobs.rows is no hook/],
    [{ jobs: { rows() {}, cursor() {} } }, /both rows and cursor/],
    [{ jobs: { computed: { rns() {} } } }, /no accessible column named rns/],
  ])("refuses the implementation %j", (implementation, message) => {
    expect(() => serve([LEVEL, JOBS], implementation)).toThrow(message);
  });

  it("refuses a module that allows no defaults, naming what is missing", () => {
    const { instrumentation } = serve([]);
    const strict = { ...moduleOf([LEVEL, LOCK, JOBS]), instrumentation: { noDefaults: true } };
    expect(() => instrumentation.serve(strict, { lock: () => 1 })).toThrow(
      /TEST-MIB.*nothing implements level, jobs$/,
    );
  });

  it("changes nothing when another object has one of its OIDs", async () => {
    const { instrumentation, walk } = serve([LEVEL]);
    const rival = moduleOf(
      [scalar("first", "1.3.0", SYNTAX.integer), scalar("other", "1.3.1", SYNTAX.text)],
      "RIVAL-MIB",
    );
    expect(() => instrumentation.serve(rival)).toThrow(
      "cannot load RIVAL-MIB: other has the OID 1.3.1, where TEST-MIB::level is served",
    );
    expect(await walk()).toBe("1.3.1.0=1");
  });

  it("lets two modules define one object, and prefers an implementation to defaults", async () => {
    const { instrumentation, walk } = serve([LEVEL]);
    instrumentation.serve(moduleOf([LEVEL], "OLD-MIB"));
    const implemented = instrumentation.serve(moduleOf([LEVEL], "NEW-MIB"), { level: () => 9 });
    expect(await walk()).toBe("1.3.1.0=9");
    implemented.close();
    expect(await walk()).toBe("1.3.1.0=1");
  });

  it("keeps all its data across an unload, volatile rows too", async () => {
    const { instrumentation, served, values, walk } = serve([JOBS], {}, { store: storeOfKind("persistent") });
    await values.putRow("jobs", { key: 1, size: 2, storage: "volatile" });
    const before = await walk();
    served.close();
    expect(await walk()).toBe("");
    await instrumentation.serve(moduleOf([JOBS])).ready;
    expect(await walk()).toBe(before);
  });

  it.each([
    ["persistent", [2]],
    ["shared", [1, 2]],
  ])("after a restart on a %s store has the rows %j, and the TestAndIncr moved on", async (kind, keys) => {
    const store = storeOfKind(kind);
    const first = serve([LOCK, JOBS], {}, { store });
    await first.values.putRow("jobs", { key: 1, storage: "volatile" });
    await first.values.putRow("jobs", { key: 2 });
    const lock = first.values.get("lock");
    const second = serve([LOCK, JOBS], {}, { store });
    await second.served.ready;
    expect(second.values.rows("jobs").map(({ key }) => key)).toEqual(keys);
    expect(second.values.get("lock")).toBe(lock + 1);
  });
});

describe("a program's access to stored values", () => {
  it("reads and writes what managers do, and read-only objects too", async () => {
    const { values, set, get } = serve([LEVEL, JOBS]);
    await set({ "1.3.1.0": 5 });
    expect(values.get("TEST-MIB::level")).toBe(5);
    await values.putRow("jobs", { key: 2, size: 3 });
    await values.putRow("jobs", { key: 2, runs: 8 });
    expect(await get("1.3.5.1.2.2", "1.3.5.1.4.2")).toBe("1.3.5.1.2.2=3 1.3.5.1.4.2=8");
    expect(values.row("jobs", { key: 2 })).toEqual({
      key: 2,
      size: 3,
      note: "-",
      runs: 8,
      storage: "nonVolatile",
      status: "active",
    });
    expect([await values.deleteRow("jobs", { key: 2 }), await values.deleteRow("jobs", { key: 2 })]).toEqual([
      true,
      false,
    ]);
    expect(values.rows("jobs")).toEqual([]);
  });

  it("names the cause of each refusal", async () => {
    const { values } = serve([LEVEL, LOCK, JOBS], { lock: () => 1 });
    await expect(values.set("level", 0)).rejects.toThrow(/TEST-MIB::level: expected an integer in 1/);
    await expect(values.set("levl", 1)).rejects.toThrow(/no scalar or table named levl/);
    await expect(values.set("jobs", 1)).rejects.toThrow("jobs is a table");
    await expect(values.set("lock", 1)).rejects.toThrow(/lock is not stored/);
    await expect(values.putRow("jobs", { key: 1, sise: 1 })).rejects.toThrow(/no column named sise/);
    await expect(values.putRow("jobs", { key: 1, status: "destroy" })).rejects.toThrow(/not an action/);
  });

  it("hears of each change once it is committed, until it stops listening", async () => {
    const { values, set } = serve([LEVEL, JOBS]);
    const heard = [];
    const stop = values.watch("level", (level) => heard.push(level));
    values.watchRows("jobs", ({ index, row }) => heard.push([index.key, row?.size]));
    await set({ "1.3.1.0": 5, "1.3.5.1.2.1": 4, "1.3.5.1.6.1": 4 });
    await set({ "1.3.1.0": 6, "1.3.9": 1 });
    stop();
    await set({ "1.3.1.0": 7, "1.3.5.1.6.1": 6 });
    expect(heard).toEqual([5, [1, 4], [1, undefined]]);
  });

  it("keeps a SET whose listener fails", async () => {
    const onError = vi.fn();
    const { values, set } = serve([LEVEL], {}, { onError });
    values.watch("level", () => Promise.reject(new Error("deaf")));
    expect(await set({ "1.3.1.0": 5 })).toBe("noError");
    await expect.poll(() => onError.mock.calls).toEqual([[new Error("deaf")]]);
  });

  it("writes a batch whole or not at all", async () => {
    const { values } = serve([LEVEL, JOBS]);
    const batch = values.batch(async (within) => {
      await within.set("level", 9);
      await within.putRow("jobs", { key: (await within.get("level")) - 9 });
    });
    await expect(batch).rejects.toThrow(/TEST-MIB::key/);
    expect(values.get("level")).toBe(1);
  });

  it("makes a hook's writes part of its SET", async () => {
    const apply = async (key, request) => {
      await agent.values.within(request).putRow("jobs", { key });
      if (key === 13) throw new Error("unlucky");
    };
    const agent = serve([LEVEL, JOBS], { level: { get: () => 1, apply } });
    expect(await agent.set({ "1.3.1.0": 12 })).toBe("noError");
    expect(await agent.set({ "1.3.1.0": 13 })).toBe("commitFailed@1");
    expect(agent.values.rows("jobs").map(({ key }) => key)).toEqual([12]);
  });
});

it("stores a row whose instances have 128 arcs, and refuses one more", async () => {
  const columns = [
    ["key", { wire: "OCTET STRING", chain: [] }, "not-accessible"],
    ["size", SYNTAX.integer, "read-only"],
  ];
  const { values, walk } = serve([table("t", "1.3.1", { index: ["key"] }, columns)]);
  await values.putRow("t", { key: new Uint8Array(122), size: 7 });
  await expect(values.putRow("t", { key: new Uint8Array(123), size: 8 })).rejects.toThrow(/129 arcs/);
  expect(await walk()).toMatch(/^1\.3\.1\.1\.2\.122(\.0){122}=7$/);
});

it("fails one of two batches that each wait for the other's store, and frees both stores", async () => {
  const { values, instrumentation, set } = serve([LEVEL]);
  instrumentation.serve(
    moduleOf([scalar("far", "1.3.9", SYNTAX.integer)], "FAR-MIB"),
    {},
    { store: new MemoryStore() },
  );
  const write = (names, value) =>
    values.batch(async (batch) => {
      for (const name of names) await batch.set(name, value);
    });
  vi.useFakeTimers();
  const both = Promise.allSettled([write(["level", "far"], 5), write(["far", "level"], 6)]);
  await vi.advanceTimersByTimeAsync(10_000).finally(() => vi.useRealTimers());
  expect(await both).toMatchObject([
    { reason: { message: expect.stringMatching(/same order/) } },
    { status: "fulfilled" },
  ]);
  expect([values.get("level"), values.get("far")]).toEqual([6, 6]);
  expect(await set({ "1.3.1.0": 7, "1.3.9.0": 7 })).toBe("noError");
});

it("starts a TestAndIncr in its own store, when another module has the same object in another", async () => {
  const { instrumentation, served } = serve([LOCK]);
  await served.ready;
  const store = storeOfKind("persistent");
  await instrumentation.serve(moduleOf([LOCK], "OTHER-MIB"), {}, { store, priority: 110 }).ready;
  expect(store.get([1, 3, 2, 0])).toMatchObject({ type: "INTEGER" });
});
