import { describe, expect, it, vi } from "vitest";
import { JOBS, moduleOf, serve, SYNTAX, table } from "../../test/models.js";
import { integer } from "../../test/requests.js";
import { StatusError } from "../handler.js";

const [size, note, storage, status] = [2, 3, 5, 6].map((column) => (key) => `1.3.5.1.${column}.${key}`);
const [ACTIVE, CREATE_AND_GO, CREATE_AND_WAIT, DESTROY] = [1, 4, 5, 6];
const create = (key) => ({ [size(key)]: 10, [status(key)]: CREATE_AND_GO });

describe("a stored table", () => {
  it("fills a new row with its defaults", async () => {
    const { set, walk } = serve([JOBS]);
    expect(await set(create(4))).toBe("noError");
    expect(await walk()).toBe("1.3.5.1.2.4=10 1.3.5.1.3.4=- 1.3.5.1.4.4=0 1.3.5.1.5.4=3 1.3.5.1.6.4=1");
  });

  it.each(["0", "1.1", "1000001"])("never creates a row with the index %s", async (key) => {
    expect(await serve([JOBS]).set(create(key))).toBe("noCreation@1");
  });

  it("changes no row when one of several fails", async () => {
    const { set, walk } = serve([JOBS]);
    expect(await set({ ...create(1), [status(2)]: CREATE_AND_GO })).toBe("inconsistentValue@3");
    expect(await walk()).toBe("");
  });

  it("guards permanent and readOnly rows, and makes no others so", async () => {
    const { set, values } = serve([JOBS]);
    await values.putRow("jobs", { key: 1, size: 1, storage: "permanent" });
    await values.putRow("jobs", { key: 2, size: 1, storage: "readOnly" });
    expect(await set({ [size(1)]: 2 })).toBe("noError");
    expect(await set({ [status(1)]: DESTROY })).toBe("inconsistentValue@1");
    expect(await set({ [storage(1)]: 3 })).toBe("wrongValue@1");
    expect(await set({ [size(2)]: 2 })).toBe("notWritable@1");
    expect(await set({ [status(2)]: DESTROY })).toBe("notWritable@1");
    expect(await set({ ...create(3), [storage(3)]: 4 })).toBe("wrongValue@3");
  });

  it("lets a program decide when a row is ready, amend it, and work out a column", async () => {
    const jobs = {
      ready: (row) => row.note !== "-",
      check: ({ row }) => row && { size: row.note.length },
      computed: { runs: async (row) => row.key + row.size },
    };
    const { set, walk } = serve([JOBS], { jobs });
    expect(await set(create(1))).toBe("inconsistentValue@2");
    expect(await set({ [note(7)]: "abc", [status(7)]: CREATE_AND_GO })).toBe("noError");
    expect(await walk()).toBe("1.3.5.1.2.7=3 1.3.5.1.3.7=abc 1.3.5.1.4.7=10 1.3.5.1.5.7=3 1.3.5.1.6.7=1");
  });

  it.each([
    [{ ready: async () => false }, "ready cannot be asynchronous; refuse in check instead"],
    [{ check: () => ({ sise: 3 }) }, "it has no column named sise"],
  ])("makes no row when a hook's answer would be misread: %#", async (jobs, message) => {
    const { set, walk, errors } = serve([JOBS], { jobs });
    expect([await set(create(1)), await walk()]).toEqual(["genErr@1", ""]);
    expect(errors).toEqual([`TEST-MIB::jobs: ${message}`]);
  });

  it("lays a hook's refusal at the column that it names, in the row that it was given", async () => {
    const check = ({ index }) => {
      if (index.key === 2) throw new StatusError("inconsistentValue", [1, 3, 5, 1, 6]);
    };
    expect(await serve([JOBS], { jobs: { check } }).set({ ...create(1), ...create(2) })).toBe(
      "inconsistentValue@4",
    );
  });
});

describe("a table without RowStatus", () => {
  const tableWith = (...columns) =>
    table("t", "1.3.1", { index: ["key"] }, [["key", SYNTAX.integer, "read-write"], ...columns]);

  it("gains no row when its columns are only read-write, and keeps its index", async () => {
    const { set, values } = serve([tableWith(["size", SYNTAX.integer, "read-write"])]);
    await values.putRow("t", { key: 1, size: 1 });
    expect(await set({ "1.3.1.1.2.2": 5 })).toBe("noCreation@1");
    expect(await set({ "1.3.1.1.2.1": 5, "1.3.1.1.1.1": 1 })).toBe("noError");
    expect(await set({ "1.3.1.1.1.1": 2 })).toBe("inconsistentValue@1");
  });

  it("gains a row by a write to a read-create column", async () => {
    const { set, walk } = serve([tableWith(["size", SYNTAX.integer, "read-create"])]);
    await set({ "1.3.1.1.2.2": 5 });
    expect(await walk()).toBe("1.3.1.1.1.2=2 1.3.1.1.2.2=5");
  });

  it("follows RMON's EntryStatus", async () => {
    const { set, get } = serve([tableWith(["state", SYNTAX.entryStatus, "read-write"])]);
    const steps = [];
    for (const action of [1, 2, 2, 1, 4])
      steps.push(`${await set({ "1.3.1.1.2.1": action })} ${(await get("1.3.1.1.2.1")).split("=")[1]}`);
    expect(steps).toEqual([
      "inconsistentValue@1 noSuchInstance",
      "noError 3",
      "inconsistentValue@1 3",
      "noError 1",
      "noError noSuchInstance",
    ]);
  });
});

describe("a table that AUGMENTS", () => {
  const EXTRAS = table(
    "extras",
    "1.3.6",
    { augments: JOBS },
    [["weight", SYNTAX.integer, "read-create", { defaultValue: integer(5) }]],
    "EXTRA-MIB",
  );
  const withExtras = (implementation = {}) => {
    const agent = serve([JOBS], implementation);
    agent.instrumentation.serve(moduleOf([EXTRAS], "EXTRA-MIB"));
    return agent;
  };

  it("has the rows of its base, also those made before it was loaded", async () => {
    const { set, walk, instrumentation } = serve([JOBS]);
    await set(create(1));
    instrumentation.serve(moduleOf([EXTRAS], "EXTRA-MIB"));
    await set({ [status(2)]: CREATE_AND_WAIT });
    expect(await walk("1.3.6", 1)).toBe("1.3.6.1.1.1=5 1.3.6.1.1.2=5");
  });

  it("is written in the SET that creates its base row, in either order", async () => {
    const { set, walk } = withExtras();
    expect(await set({ "1.3.6.1.1.1": 8, ...create(1), ...create(2), "1.3.6.1.1.2": 9 })).toBe("noError");
    expect(await walk("1.3.6")).toBe("1.3.6.1.1.1=8 1.3.6.1.1.2=9");
  });

  it("has no row of its own, and loses its values with the base row", async () => {
    const { set, walk } = withExtras();
    expect(await set({ "1.3.6.1.1.1": 8 })).toBe("inconsistentName@1");
    expect(await set({ "1.3.6.1.1.0": 8 })).toBe("noCreation@1");
    await set({ ...create(1), "1.3.6.1.1.1": 8 });
    await set({ [status(1)]: DESTROY });
    expect(await walk()).toBe("");
    await set(create(1));
    expect(await walk("1.3.6")).toBe("1.3.6.1.1.1=5");
  });

  it("follows a base whose rows a program holds", async () => {
    const { set, walk } = withExtras({ jobs: { rows: () => [{ key: 3 }, { key: 2 }] } });
    expect(await set({ "1.3.6.1.1.3": 8 })).toBe("noError");
    expect(await walk()).toBe("1.3.6.1.1.2=5 1.3.6.1.1.3=8");
  });
});

describe("a program's table", () => {
  function mapBacked() {
    const jobs = new Map();
    const apply = vi.fn(({ index, row }) => {
      if (row?.size === 13) throw new Error("unlucky");
      if (row) jobs.set(index.key, row);
      else jobs.delete(index.key);
    });
    return { ...serve([JOBS], { jobs: { rows: () => jobs.values(), apply } }), jobs, apply };
  }

  it("is not writable without apply", async () => {
    expect(await serve([JOBS], { jobs: { rows: () => [] } }).set(create(1))).toBe("notWritable@1");
  });

  it("gets RowStatus for free, and each change in plain values", async () => {
    const { set, apply } = mapBacked();
    expect(await set({ [status(1)]: ACTIVE })).toBe("inconsistentValue@1");
    for (const values of [
      create(1),
      { [note(1)]: "x" },
      { [status(1)]: DESTROY },
      { [status(1)]: DESTROY },
    ]) {
      expect(await set(values)).toBe("noError");
    }
    const row = { key: 1, size: 10, note: "-", runs: 0, storage: "nonVolatile", status: "active" };
    const [index, changed] = [{ key: 1 }, { ...row, note: "x" }];
    expect(apply.mock.calls.map(([change]) => change)).toEqual([
      { kind: "create", index, values: { size: 10, status: "createAndGo" }, row },
      { kind: "update", index, values: { note: "x" }, previous: row, row: changed },
      { kind: "destroy", index, values: { status: "destroy" }, previous: changed },
    ]);
  });

  it("is put back, row by row, when a later row fails to apply", async () => {
    const { set, jobs } = mapBacked();
    await set({ ...create(1), ...create(2) });
    const before = structuredClone(jobs);
    const doomed = { [size(1)]: 99, [status(2)]: DESTROY, ...create(3), ...create(4), [size(4)]: 13 };
    expect(await set(doomed)).toBe("commitFailed@5");
    expect(jobs).toEqual(before);
  });
});
