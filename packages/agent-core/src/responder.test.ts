import { compareOids, isWithin, NULL, subtreeEnd } from "@mibkit/oid";
import { describe, expect, it, vi } from "vitest";
import { client, fixed, integer, never, octets, slow, summary } from "../test/requests.js";
import { HandlerTree } from "./handler-tree.js";

const counter64 = { type: "Counter64", value: 5n };
const INSTANCES = { "1.3.1.0": 1, "1.3.2.1": 21, "1.3.2.2": 22, "1.3.3.1": counter64, "1.3.4.0": 4 };

describe.each([
  ["at once", fixed(INSTANCES)],
  ["later", slow(fixed(INSTANCES))],
])("with a handler that answers %s", (_, handler) => {
  const v2c = client(handler);
  const v1 = client(handler, { version: "v1" });

  it("answers GET with values and exceptions", async () => {
    expect(await v2c.get("1.3.1.0", "1.3.9")).toBe("1.3.1.0=1 1.3.9=noSuchObject");
  });

  it("answers GETNEXT past the end with endOfMibView under the name that was asked", async () => {
    expect(await v2c.next("1.3", "1.3.2.1", "1.3.4.0")).toBe("1.3.1.0=1 1.3.2.2=22 1.3.4.0=endOfMibView");
  });

  it("interleaves GETBULK's repeaters after its non-repeaters", async () => {
    expect(await v2c.bulk(1, 2, "1.3.1", "1.3.2", "1.3.3.1")).toBe(
      "1.3.1.0=1 1.3.2.1=21 1.3.4.0=4 1.3.2.2=22 1.3.4.0=endOfMibView",
    );
  });

  it("ends GETBULK after one repetition of nothing but endOfMibView", async () => {
    expect(await v2c.bulk(0, 2 ** 31 - 1, "1.3.3.1")).toBe("1.3.4.0=4 1.3.4.0=endOfMibView");
  });

  it("takes negative and excessive counts in GETBULK as their nearest meaning", async () => {
    expect(await v2c.bulk(-1, -1, "1.3")).toBe("");
    expect(await v2c.bulk(9, 9, "1.3", "1.4")).toBe("1.3.1.0=1 1.4=endOfMibView");
    expect(await v2c.bulk(1, 0, "1.3", "1.3")).toBe("1.3.1.0=1");
    expect(await v2c.bulk(0, 5)).toBe("");
  });

  it("answers SNMPv1 noSuchName for exceptions and Counter64, and skips Counter64 in GETNEXT", async () => {
    expect(await v1.get("1.3.1.0", "1.3.9")).toBe("noSuchName@2");
    expect(await v1.get("1.3.3.1")).toBe("noSuchName@1");
    expect(await v1.next("1.3.2.2")).toBe("1.3.4.0=4");
    expect(await v1.next("1.3", "1.3.4.0")).toBe("noSuchName@2");
  });
});

it("makes no promise when all handlers answer at once", () => {
  const pdu = {
    type: "getBulk",
    nonRepeaters: 0,
    maxRepetitions: 1,
    varbinds: [{ oid: [1, 3], value: NULL }],
  };
  expect(summary(client(fixed(INSTANCES)).respond(pdu))).toBe("1.3.1.0=1");
});

it("passes a long run of Counter64 in few calls for SNMPv1", async () => {
  const counters = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`1.3.1.${i}`, counter64]));
  const handler = fixed({ ...counters, "1.3.2.0": 2 });
  const scan = vi.spyOn(handler, "scan");
  expect(await client(handler, { version: "v1" }).next("1.3")).toBe("1.3.2.0=2");
  expect(scan.mock.calls.length).toBeLessThan(40);
});

describe("size", () => {
  // Each of these varbinds takes 19 octets.
  const handler = fixed({ "1.3.1.0": octets("0123456789"), "1.3.2.0": octets("0123456789") });
  const varbinds = [1, 2].map((arc) => ({ oid: [1, 3, arc, 0], value: NULL }));

  it("answers tooBig one octet past the room: without varbinds, but in SNMPv1 with the request's", () => {
    expect(client(handler, { room: 38 }).respond({ type: "get", varbinds }).errorStatus).toBe("noError");
    const tooBig = { errorStatus: "tooBig", errorIndex: 0 };
    expect(client(handler, { room: 37 }).respond({ type: "get", varbinds })).toMatchObject({
      ...tooBig,
      varbinds: [],
    });
    expect(client(handler, { room: 37, version: "v1" }).respond({ type: "get", varbinds })).toMatchObject({
      ...tooBig,
      varbinds,
    });
  });

  it("truncates GETBULK, even to nothing", async () => {
    expect(await client(handler, { room: 37 }).bulk(0, 9, "1.3")).toBe("1.3.1.0=0123456789");
    expect(await client(handler, { room: 18 }).bulk(0, 9, "1.3")).toBe("");
  });

  it("gives no more repetitions than its limit", async () => {
    expect(await client(fixed(INSTANCES), { maxRepetitions: 2 }).bulk(0, 3, "1.3")).toBe(
      "1.3.1.0=1 1.3.2.1=21",
    );
  });

  it("answers a SET that could not be echoed with tooBig, before any handler sees it", async () => {
    const prepare = vi.fn();
    expect(await client({ ...handler, prepare }, { room: 5 }).set({ "1.3.1.0": 1 })).toBe("tooBig@0");
    expect(prepare).not.toHaveBeenCalled();
  });
});

describe("a handler that fails", () => {
  const withBroken = (answer, options = {}) => {
    const tree = new HandlerTree();
    tree.register({ subtree: "1.3", handler: slow(fixed(INSTANCES)) });
    tree.register({ subtree: "1.3.2", handler: { get: answer, scan: answer } });
    return client(tree, options);
  };
  const thrower = () => {
    throw new Error("sensor is gone");
  };

  it.each([
    ["throws", thrower, /sensor is gone/],
    ["rejects", async () => thrower(), /sensor is gone/],
    ["hangs", never, /did not finish within 20 ms/],
  ])("costs only its own request when it %s", async (_, answer, cause) => {
    const { get, bulk, errors } = withBroken(answer, { timeoutMs: 20 });
    expect(await get("1.3.1.0", "1.3.2.1", "1.3.2.2")).toBe("genErr@2");
    expect(await bulk(1, 3, "1.3.3", "1.3.1.0")).toBe("genErr@2");
    expect(await get("1.3.1.0")).toBe("1.3.1.0=1");
    expect(errors).toEqual([expect.stringMatching(cause), expect.stringMatching(cause)]);
  });

  it.each([
    ["an OID that does not advance", [{ oid: [1, 3, 2, 1], value: integer(1) }], /not after/],
    ["no OID", [{ oid: [1, 3, 2, 1.5], value: integer(1) }], /no OID/],
    ["a value out of bounds", [{ oid: [1, 3, 2, 2], value: integer(2 ** 40) }], /no valid value/],
  ])("is genErr when it gives %s", async (_, batch, cause) => {
    const { next, errors } = withBroken(() => batch);
    expect(await next("1.3.2.1")).toBe("genErr@1");
    expect(errors).toEqual([expect.stringMatching(cause)]);
  });

  it("is not heard outside its subtree", async () => {
    expect(await withBroken(() => [{ oid: [1, 3, 7], value: integer(1) }]).next("1.3.2.1")).toBe("1.3.3.1=5");
  });

  it.each([[42], ["text"], [null], [{ type: "Gauge32", value: -1 }]])(
    "is genErr when GET gives %j",
    async (value) => {
      expect(await withBroken(() => value).get("1.3.2.1")).toBe("genErr@1");
    },
  );
});

describe("a view", () => {
  const hidden = [1, 3, 2];
  const view = {
    includes: (oid) => !isWithin(oid, hidden),
    span: (from) =>
      compareOids(from, hidden) < 0
        ? { start: [], before: hidden, whole: true }
        : { start: subtreeEnd(hidden), before: undefined, whole: true },
  };

  it("hides a subtree from every request without asking its handler", async () => {
    const secret = { get: vi.fn(), scan: vi.fn(), prepare: vi.fn() };
    const tree = new HandlerTree();
    tree.register({ subtree: "1.3", handler: fixed(INSTANCES) });
    tree.register({ subtree: hidden, handler: secret });
    const { get, walk, set } = client(tree, { view });
    expect(await get("1.3.2.1")).toBe("1.3.2.1=noSuchObject");
    expect(await walk()).toBe("1.3.1.0=1 1.3.3.1=5 1.3.4.0=4");
    expect(await set({ "1.3.1.0": 1, "1.3.2.1": 1 })).toBe("noAccess@2");
    expect(await client(tree, { view, version: "v1" }).set({ "1.3.2.1": 1 })).toBe("noSuchName@1");
    for (const call of Object.values(secret)) expect(call).not.toHaveBeenCalled();
  });

  it("is asked about each instance where a stretch is only partly visible", async () => {
    const masked = {
      includes: (oid) => oid[3] === 1,
      span: () => ({ start: [], before: undefined, whole: false }),
    };
    expect(await client(fixed(INSTANCES), { view: masked }).walk("1.3", 1)).toBe("1.3.2.1=21 1.3.3.1=5");
  });
});

it.each([
  [16, 16, /^1.3.1.0=1 /],
  [17, 4, /^genErr@5$/],
])("of %i varbinds that each block for a second, looks up %i", async (count, lookups, answer) => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  const get = () => ((now += 1000), integer(1));
  const answered = client({ ...fixed({}), get }).get(...Array(count).fill("1.3.1.0"));
  clock.mockRestore();
  expect(await answered).toMatch(answer);
  expect(now).toBe(lookups * 1000);
});
