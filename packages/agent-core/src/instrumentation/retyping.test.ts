import { MemoryStore } from "@mibkit/oid-store";
import { describe, expect, it } from "vitest";
import { scalar, serve, SYNTAX, table } from "../../test/models.js";

const GAUGE = { wire: "Gauge32", chain: [], ranges: [{ min: 0, max: 100 }] };
const COUNTER64 = { wire: "Counter64", chain: [] };

const revision = (syntax) => [
  scalar("level", "1.3.1", syntax),
  table("jobs", "1.3.5", { index: ["key"] }, [
    ["key", SYNTAX.integer, "not-accessible"],
    ["size", syntax, "read-create"],
    ["note", SYNTAX.text, "read-create"],
  ]),
];

describe.each([
  ["at once", (store) => store],
  [
    "later",
    (store) => ({
      kind: "shared",
      get: async (oid) => store.get(oid),
      scan: async (range, limit) => store.scan(range, limit),
      begin: () => store.begin(),
      watch: (listener) => store.watch(listener),
    }),
  ],
])("a value of an earlier type, in a store that answers %s", (_, wrap) => {
  async function upgraded(from, value, to) {
    const store = wrap(new MemoryStore());
    const old = serve(revision(from), {}, { store });
    await old.values.set("level", value);
    await old.values.putRow("jobs", { key: 1, size: value });
    const told = [];
    return { old, told, ...serve(revision(to), {}, { store, onError: ({ message }) => told.push(message) }) };
  }

  it.each([
    [SYNTAX.integer, 42, GAUGE, 42],
    [SYNTAX.counter, 2 ** 32 - 1, COUNTER64, 2n ** 32n - 1n],
    [COUNTER64, 7n, SYNTAX.integer, 7],
    [SYNTAX.integer, 101, GAUGE, 0],
    [COUNTER64, 2n ** 32n, SYNTAX.counter, 0],
    [SYNTAX.text, "12", SYNTAX.integer, 1],
  ])("is sent in the present type: case %#", async (from, stored, to, served) => {
    const { respond, values } = await upgraded(from, stored, to);
    const ask = async (type, ...oids) =>
      (await respond({ type, varbinds: oids.map((oid) => ({ oid })) })).varbinds.map(({ value }) => value);
    const expected = Array(2).fill({ type: to.wire, value: served });
    expect(await ask("get", [1, 3, 1, 0], [1, 3, 5, 1, 2, 1])).toEqual(expected);
    expect(await ask("getNext", [1, 3, 1], [1, 3, 5])).toEqual(expected);
    expect([await values.get("level"), await values.rows("jobs")]).toMatchObject([
      served,
      [{ size: served }],
    ]);
  });

  it("is told of once for each object and outcome", async () => {
    const { old, walk, told } = await upgraded(SYNTAX.integer, 5, GAUGE);
    await old.values.putRow("jobs", { key: 2, size: 500 });
    await walk();
    await walk();
    expect(told).toEqual([
      expect.stringMatching(/^TEST-MIB::level: .* INTEGER, .* Gauge32; .* the same number/),
      expect.stringMatching(/^TEST-MIB::size: .* the same number/),
      expect.stringMatching(/^TEST-MIB::size: .* the default value/),
    ]);
  });

  it("stays in the store until its own instance is written", async () => {
    const { old, set, values } = await upgraded(SYNTAX.text, "kept", SYNTAX.integer);
    expect(await set({ "1.3.5.1.3.1": "other" })).toBe("noError");
    expect(await old.walk()).toBe("1.3.1.0=kept 1.3.5.1.2.1=kept 1.3.5.1.3.1=other");
    expect(await set({ "1.3.5.1.2.1": 9 })).toBe("noError");
    expect(await values.rows("jobs")).toMatchObject([{ size: 9 }]);
  });

  it("reaches a watcher in the present type", async () => {
    const { old, values } = await upgraded(SYNTAX.counter, 1, COUNTER64);
    const heard = [];
    values.watch("level", (level) => heard.push(level));
    await old.values.set("level", 2);
    expect(heard).toEqual([2n]);
  });
});
