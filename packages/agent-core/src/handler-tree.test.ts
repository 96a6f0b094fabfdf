import { compareOids, formatOid, isWithin, MAX_ARC, NO_SUCH_INSTANCE } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { client, fixed, slow } from "../test/requests.js";
import { DuplicateRegistrationError, HandlerTree } from "./handler-tree.js";
import { overlay } from "./overlay.js";

const ARCS = [0, 1, MAX_ARC];
const below = (oid, depth) => [
  oid,
  ...(depth === 0 ? [] : ARCS.flatMap((arc) => below([...oid, arc], depth - 1))),
];
const UNIVERSE = below([1, 3], 3).sort(compareOids);
const handlerOf = (oids, value, isSlow) => {
  const handler = fixed(Object.fromEntries(oids.map((oid) => [formatOid(oid), value])));
  return isSlow ? slow(handler) : handler;
};

describe("HandlerTree", () => {
  it("gives each instance to the longest subtree, then to the lowest priority number", async () => {
    const claim = fc.record({
      subtree: fc.constantFrom(...UNIVERSE),
      priority: fc.nat(2),
      isSlow: fc.boolean(),
    });
    const claims = fc.uniqueArray(claim, {
      maxLength: 8,
      selector: ({ subtree, priority }) => `${subtree}/${priority}`,
    });
    const property = fc.asyncProperty(claims, fc.integer({ min: 1, max: 9 }), async (all, repetitions) => {
      const tree = new HandlerTree();
      all.forEach((each, i) => tree.register({ ...each, handler: handlerOf(UNIVERSE, i, each.isSlow) }));
      const expected = UNIVERSE.flatMap((oid) => {
        const [winner] = all
          .filter(({ subtree }) => isWithin(oid, subtree))
          .sort((a, b) => b.subtree.length - a.subtree.length || a.priority - b.priority);
        return winner ? [`${formatOid(oid)}=${all.indexOf(winner)}`] : [];
      });
      const { walk, get } = client(tree);
      expect(await walk("0.0", repetitions)).toBe(expected.join(" "));
      expect(await get(...expected.map((each) => each.split("=")[0]))).toBe(expected.join(" "));
    });
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it("refuses a second registration of a subtree at one priority, until the first is gone", async () => {
    const tree = new HandlerTree();
    const changed = vi.fn();
    tree.watch(changed);
    const unregister = tree.register({ subtree: "1.3", handler: fixed({ "1.3.1": 1 }) });
    const second = { subtree: "1.3", handler: fixed({ "1.3.1": 2 }) };
    expect(() => tree.register(second)).toThrow(DuplicateRegistrationError);
    unregister();
    tree.register(second);
    unregister();
    expect(await client(tree).walk()).toBe("1.3.1=2");
    expect(changed).toHaveBeenCalledTimes(3);
  });

  it("does not ask a handler whose one instance is answered elsewhere", async () => {
    const tree = new HandlerTree();
    for (const arc of [1, 2, 3, 4]) {
      tree.register({
        subtree: [1, 3, arc],
        handler: { ...fixed({ [`1.3.${arc}.0`]: arc }), instance: [1, 3, arc, 0] },
      });
    }
    tree.passOver((instance) => instance[2] === 2 || instance[2] === 3);
    expect(await client(tree).walk()).toBe("1.3.1.0=1 1.3.4.0=4");
  });

  it("refuses a priority that has no place in the order", () => {
    const registration = { subtree: "1.3", handler: fixed({}), priority: NaN };
    expect(() => new HandlerTree().register(registration)).toThrow("a priority is a whole number, not NaN");
  });

  it("nests as a subagent, seen only within its subtree", async () => {
    const [master, subagent] = [new HandlerTree(), new HandlerTree()];
    subagent.register({ subtree: "1.3", handler: fixed({ "1.3.1.0": 1, "1.3.2.0": 2 }) });
    master.register({ subtree: "1.3.2", handler: subagent });
    expect(await client(master).walk()).toBe("1.3.2.0=2");
  });
});

describe("overlay", () => {
  it("serves the instances of both, and the upper one's where they meet", async () => {
    const some = fc.subarray(UNIVERSE);
    const property = fc.asyncProperty(
      some,
      some,
      fc.boolean(),
      fc.integer({ min: 1, max: 9 }),
      async (upper, lower, isSlow, repetitions) => {
        const { walk } = client(overlay(handlerOf(upper, 1, isSlow), handlerOf(lower, 2, false)));
        const expected = UNIVERSE.filter((oid) => upper.includes(oid) || lower.includes(oid));
        expect(await walk("0.0", repetitions)).toBe(
          expected.map((oid) => `${formatOid(oid)}=${upper.includes(oid) ? 1 : 2}`).join(" "),
        );
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it("answers noSuchInstance when either knows the object", async () => {
    const knowing = { ...fixed({}), get: () => NO_SUCH_INSTANCE };
    expect(await client(overlay(knowing, fixed({}))).get("1.3")).toBe("1.3=noSuchInstance");
    expect(await client(overlay(fixed({}), knowing)).get("1.3")).toBe("1.3=noSuchInstance");
    expect(await client(overlay(knowing, fixed({ "1.3": 1 }))).get("1.3")).toBe("1.3=1");
  });

  it("gives a write to the one that has the instance", async () => {
    const { set } = client(overlay(fixed({ "1.3.1": 1 }), { ...fixed({}), prepare: () => ({}) }));
    expect(await set({ "1.3.2": 1 })).toBe("noError");
    expect(await set({ "1.3.2": 1, "1.3.1": 1 })).toBe("notWritable@2");
  });
});
