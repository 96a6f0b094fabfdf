import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { JOBS, serve, SYNTAX, table } from "../../test/models.js";
import { FULL_VIEW } from "../view.js";

const PORTS = table("ports", "1.3.1", { index: ["slot", "name"] }, [
  ["slot", SYNTAX.integer, "not-accessible"],
  ["name", SYNTAX.text, "not-accessible"],
  ["speed", SYNTAX.integer, "read-only"],
  ["constructor", SYNTAX.integer, "read-only"],
]);
const numbered = (count) => Array.from({ length: count }, (_, i) => ({ key: i + 1, size: i + 1, runs: 0 }));
const inIndexOrder = (a, b) => a.slot - b.slot || a.name.length - b.name.length || (a.name < b.name ? -1 : 1);

function* fromStart(rows, { slot = 0 }) {
  yield* rows.toSorted(inIndexOrder).filter((row) => row.slot >= slot);
}

describe.each([
  ["a list", (rows) => ({ rows: () => rows })],
  ["a promised list", (rows) => ({ rows: async () => new Set(rows) })],
  ["a cursor", (rows) => ({ cursor: (start) => fromStart(rows, start) })],
  [
    "an asynchronous cursor",
    (rows) => ({
      async *cursor(start) {
        yield* fromStart(rows, start);
      },
    }),
  ],
])("a table from %s", (_, hooksFor) => {
  it("is walked by column and index, passing over missing values", async () => {
    const row = fc.record({
      slot: fc.integer({ min: 1, max: 3 }),
      name: fc.constantFrom("", "b", "aa", "ab"),
      speed: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined }),
    });
    const lists = fc.uniqueArray(row, { selector: ({ slot, name }) => `${slot}${name}` });
    const property = fc.asyncProperty(lists, fc.integer({ min: 1, max: 5 }), async (rows, repetitions) => {
      const expected = rows
        .filter(({ speed }) => speed)
        .sort(inIndexOrder)
        .map(
          ({ slot, name, speed }) =>
            `${["1.3.1.1.3", slot, name.length, ...Buffer.from(name)].join(".")}=${speed}`,
        );
      expect(await serve([PORTS], { ports: hooksFor(rows) }).walk("1.3", repetitions)).toBe(
        expected.join(" "),
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });

  const { get, next } = serve([PORTS], {
    ports: hooksFor([1, 2].map((slot) => ({ slot, name: "a", speed: slot }))),
  });

  it("answers noSuchInstance for a missing row, and noSuchObject for an index or unknown column", async () => {
    expect(await get("1.3.1.1.3.2.1.97", "1.3.1.1.3.2", "1.3.1.1.1.2.1.97", "1.3.1.1.9.1")).toBe(
      "1.3.1.1.3.2.1.97=2 1.3.1.1.3.2=noSuchInstance 1.3.1.1.1.2.1.97=noSuchObject 1.3.1.1.9.1=noSuchObject",
    );
  });

  it.each(["1.3.1.1.3.2", "1.3.1.1.3.1.1.97.5", "1.3.1.1.3.1.9.999", "1.3.1.1.3.2.1"])(
    "finds what follows %s, which is no index",
    async (oid) => {
      expect(await next(oid)).toBe("1.3.1.1.3.2.1.97=2");
    },
  );
});

describe("a list of rows", () => {
  it("shows each change to the next request, however long it is", async () => {
    const rows = numbered(500);
    const { get, next } = serve([JOBS], { jobs: { rows: () => rows } });
    expect(await next("1.3.5.1.2.6")).toBe("1.3.5.1.2.7=7");
    rows[6].key = 700;
    rows.push({ key: 501, size: 9 });
    expect(await next("1.3.5.1.2.6")).toBe("1.3.5.1.2.8=8");
    expect(await get("1.3.5.1.2.700", "1.3.5.1.2.501")).toBe("1.3.5.1.2.700=7 1.3.5.1.2.501=9");
  });

  it.each([1, 25])("is read once for a whole walk in steps of %i when it is long", async (repetitions) => {
    const rows = vi.fn(() => numbered(101));
    expect((await serve([JOBS], { jobs: { rows } }).walk("1.3", repetitions)).split(" ")).toHaveLength(202);
    expect(rows).toHaveBeenCalledTimes(1);
  });

  it("is read for each request of a walk while it has at most 100 rows", async () => {
    const rows = vi.fn(() => numbered(100));
    await serve([JOBS], { jobs: { rows } }).walk("1.3", 25);
    expect(rows).toHaveBeenCalledTimes(9);
  });

  it("never shows one requester the list that was read for another", async () => {
    const rows = vi.fn(({ securityName }) =>
      numbered(101).map((row) => ({ ...row, size: securityName.length })),
    );
    const { responder, tree } = serve([JOBS], { jobs: { rows } });
    const sizeAfter = async (key, securityName) => {
      const pdu = { type: "getNext", varbinds: [{ oid: [1, 3, 5, 1, 2, key], value: { type: "NULL" } }] };
      const scope = { handler: tree, view: FULL_VIEW, room: 1000 };
      const { varbinds } = await responder.respond(pdu, scope, {
        version: "v3",
        contextName: "",
        securityName,
      });
      return varbinds[0].value.value;
    };
    expect(await sizeAfter(1, "ops")).toBe(3);
    expect(await sizeAfter(2, "admin")).toBe(5);
    expect(await sizeAfter(2, "ops")).toBe(3);
    expect(await sizeAfter(3, "admin")).toBe(5);
    expect(rows).toHaveBeenCalledTimes(2);
  });

  it("is read anew for a walk that paused", async () => {
    let now = 0;
    const rows = vi.fn(() => numbered(101));
    const { next } = serve([JOBS], { jobs: { rows } }, { clock: () => now });
    await next("1.3.5.1.2.1");
    now += 2000;
    await next("1.3.5.1.2.2");
    expect(rows).toHaveBeenCalledTimes(2);
  });

  it.each([
    [[{ key: 1 }, { key: 1 }], /TEST-MIB::jobs: two rows have the index 1/],
    [[{ size: 1 }], /TEST-MIB::key: expected an integer/],
    [[{ key: 1, size: "big" }], /TEST-MIB::size: expected an integer/],
    [7, /TEST-MIB::jobs: .*not iterable/],
  ])("is genErr for %j, naming the object", async (rows, message) => {
    const { walk, errors } = serve([JOBS], { jobs: { rows: () => rows } });
    expect(await walk()).toBe("genErr@1");
    expect(errors).toEqual([expect.stringMatching(message)]);
  });
});

describe("a cursor", () => {
  it("is read no further than a request needs, and is then ended", async () => {
    const seen = [];
    function* cursor({ key = 1 }) {
      try {
        for (; ; key++) yield { key, size: seen.push(key) };
      } finally {
        seen.push("ended");
      }
    }
    await serve([JOBS], { jobs: { cursor } }).bulk(0, 2, "1.3.5.1.2.5000");
    expect(seen).toEqual([5000, 5001, 5002, "ended"]);
  });

  it("is genErr when its rows are out of order", async () => {
    const { walk, errors } = serve([JOBS], { jobs: { cursor: () => numbered(2).reverse() } });
    expect(await walk()).toBe("genErr@1");
    expect(errors).toEqual(["TEST-MIB::jobs: the cursor gave the index 1 after 2"]);
  });
});
