import { describe, expect, it, vi } from "vitest";
import { scalar, serve, SYNTAX } from "../../test/models.js";
import { integer } from "../../test/requests.js";
import { StatusError } from "../handler.js";

const NODES = [
  scalar("level", "1.3.1", SYNTAX.integer, "read-write", { defaultValue: integer(7) }),
  scalar("label", "1.3.2", SYNTAX.text),
  scalar("hits", "1.3.3", SYNTAX.counter, "read-only"),
  scalar("reason", "1.3.4", SYNTAX.text, "accessible-for-notify"),
];
const stuck = {
  apply() {
    throw new Error("stuck");
  },
};

describe("a default-instrumented scalar", () => {
  it("starts at its DEFVAL, or at the plainest value of its syntax", async () => {
    const ranged = (min, max) => ({ ...SYNTAX.integer, ranges: [{ min, max }] });
    const more = [
      scalar("a", "1.3.5", ranged(5, 9)),
      scalar("b", "1.3.6", ranged(-9, -5)),
      scalar("c", "1.3.7", ranged(-9, 9)),
      scalar("d", "1.3.8", { ...SYNTAX.text, sizes: [{ min: 2, max: 4 }] }),
    ];
    expect(await serve([NODES, more]).walk()).toBe(
      "1.3.1.0=7 1.3.2.0= 1.3.3.0=0 1.3.5.0=5 1.3.6.0=-5 1.3.7.0=0 1.3.8.0=  ",
    );
  });

  it("starts at zero or empty where a MIB's range lies outside its type", async () => {
    const only = (bound) => [{ min: bound, max: bound }];
    const impossible = [
      { ...SYNTAX.text, sizes: only(-1) },
      { ...SYNTAX.text, sizes: only(4e9) },
      { ...SYNTAX.integer, ranges: only(3e9) },
      { wire: "Counter64", chain: [], ranges: only(-3) },
    ].map((syntax, i) => scalar(`odd${i}`, `1.3.${i}`, syntax));
    expect(await serve(impossible).walk()).toBe("1.3.0.0= 1.3.1.0= 1.3.2.0=0 1.3.3.0=0");
  });

  it("tells a missing instance from a missing or inaccessible object", async () => {
    expect(await serve(NODES).get("1.3.1", "1.3.1.1", "1.3.1.0.0", "1.3.4.0")).toBe(
      "1.3.1=noSuchInstance 1.3.1.1=noSuchInstance 1.3.1.0.0=noSuchInstance 1.3.4.0=noSuchObject",
    );
  });

  it.each([
    [{ "1.3.3.0": "x" }, "notWritable@1"],
    [{ "1.3.1.5": "x" }, "wrongType@1"],
    [{ "1.3.2.5": "far too long" }, "wrongLength@1"],
    [{ "1.3.1.5": 0 }, "wrongValue@1"],
    [{ "1.3.1.0": 9, "1.3.1.5": 1 }, "noCreation@2"],
  ])("refuses %j with %s, in the order of RFC 3416", async (values, outcome) => {
    const { set, get } = serve(NODES);
    expect(await set(values)).toBe(outcome);
    expect(await get("1.3.1.0")).toBe("1.3.1.0=7");
  });

  it("counts as a TestAndIncr, and wraps", async () => {
    const { set, get, values, served } = serve([scalar("lock", "1.3.1", SYNTAX.lock)]);
    await served.ready;
    await values.set("lock", 2 ** 31 - 1);
    expect(await set({ "1.3.1.0": 5 })).toBe("inconsistentValue@1");
    expect(await set({ "1.3.1.0": 2 ** 31 - 1 })).toBe("noError");
    expect(await get("1.3.1.0")).toBe("1.3.1.0=0");
  });

  it("calls hooks and still keeps the value", async () => {
    const apply = vi.fn();
    const { set, get } = serve(NODES, { label: { apply } });
    await set({ "1.3.2.0": "hall" });
    expect(apply).toHaveBeenCalledWith("hall", expect.objectContaining({ requestId: 7, version: "v2c" }));
    expect(await get("1.3.2.0")).toBe("1.3.2.0=hall");
  });
});

describe("a program's scalar", () => {
  it("is read anew each time, at once or later, and is passed over while it has no value", async () => {
    let hits = 0;
    const foreignPromise = { then: (resolve) => resolve("late") };
    const { walk, get } = serve(NODES, {
      level: () => undefined,
      label: () => foreignPromise,
      hits: () => ++hits,
    });
    expect(await walk()).toBe("1.3.2.0=late 1.3.3.0=1");
    expect(await get("1.3.1.0", "1.3.3.0")).toBe("1.3.1.0=noSuchInstance 1.3.3.0=2");
  });

  it.each([
    [() => "warm", /^TEST-MIB::level: expected an integer in 1..1000000/],
    [async () => 0, /^TEST-MIB::level: expected an integer in 1..1000000/],
    [() => Promise.reject(new Error("no sensor")), /^TEST-MIB::level: no sensor/],
  ])("is genErr, with an error that names it, for a wrong value or a failure", async (level, message) => {
    const { get, errors } = serve(NODES, { level });
    expect(await get("1.3.1.0")).toBe("genErr@1");
    expect(errors).toEqual([expect.stringMatching(message)]);
  });

  it("is not writable without apply", async () => {
    expect(await serve(NODES, { level: () => 1 }).set({ "1.3.1.0": 2 })).toBe("notWritable@1");
  });

  it("is not applied when any check refuses", async () => {
    const apply = vi.fn();
    const check = () => Promise.reject(new StatusError("inconsistentValue"));
    const { set } = serve(NODES, { level: { get: () => 1, apply }, label: { check } });
    expect(await set({ "1.3.1.0": 2, "1.3.2.0": "x" })).toBe("inconsistentValue@2");
    expect(apply).not.toHaveBeenCalled();
  });

  it("is undone by its undo, or else by applying the earlier value", async () => {
    const [apply, undo] = [vi.fn(), vi.fn()];
    const both = { "1.3.1.0": 2, "1.3.2.0": "x" };
    expect(await serve(NODES, { level: { get: () => 1, apply }, label: stuck }).set(both)).toBe(
      "commitFailed@2",
    );
    expect(await serve(NODES, { level: { get: () => 1, apply, undo }, label: stuck }).set(both)).toBe(
      "commitFailed@2",
    );
    expect(apply.mock.calls.map(([value]) => value)).toEqual([2, 1, 2]);
    expect(undo.mock.calls.map(([value]) => value)).toEqual([1]);
  });

  it("may be an instance of a class", async () => {
    class Level {
      level = 3;
      get() {
        return this.level;
      }
      apply(level) {
        this.level = level;
      }
    }
    const { set, get } = serve(NODES, { level: new Level() });
    await set({ "1.3.1.0": 4 });
    expect(await get("1.3.1.0")).toBe("1.3.1.0=4");
  });
});
