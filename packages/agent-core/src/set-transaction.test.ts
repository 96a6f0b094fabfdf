import { MemoryStore } from "@mibkit/oid-store";
import { expect, it } from "vitest";
import { client, fixed, integer, never } from "../test/requests.js";
import { StatusError } from "./handler.js";
import { HandlerTree } from "./handler-tree.js";
import { joinStore } from "./store-session.js";

const fail = (error) => () => {
  throw error;
};

/** Handlers a, b, … at 1.3.1, 1.3.2, …, which note each phase and then do what `quirks` says. */
function agentWith(quirks, options = {}) {
  const calls = [];
  const tree = new HandlerTree();
  for (const [i, quirk] of quirks.entries()) {
    const phase = (name) => async (kept) => {
      calls.push(`${"abc"[i]}.${name}${name === "release" ? `(${kept})` : ""}`);
      await quirk[name]?.();
    };
    const prepare = async () => {
      await phase("prepare")();
      return Object.fromEntries(["verify", "commit", "undo", "release"].map((name) => [name, phase(name)]));
    };
    tree.register({ subtree: [1, 3, i + 1], handler: { ...fixed({}), prepare } });
  }
  const { set, errors } = client(tree, options);
  const all = Object.fromEntries(quirks.map((_, i) => [`1.3.${i + 1}.0`, 1]));
  return { errors, set, setAll: () => set(all), calls: () => calls.join(" ") };
}

it("prepares all, verifies all, commits all and releases all", async () => {
  const { setAll, calls } = agentWith([{}, {}]);
  expect(await setAll()).toBe("noError");
  expect(calls()).toBe(
    "a.prepare b.prepare a.verify b.verify a.commit b.commit a.release(true) b.release(true)",
  );
});

it("commits nothing when one handler refuses", async () => {
  const { setAll, calls, errors } = agentWith([
    {},
    { prepare: fail(new StatusError("resourceUnavailable")) },
    {},
  ]);
  expect(await setAll()).toBe("resourceUnavailable@2");
  expect(calls()).toBe("a.prepare b.prepare a.release(false)");
  expect(errors).toEqual([]);
});

it.each([
  ["commitFailed@2", "nothing", {}],
  ["undoFailed@0", "something", { commit() {} }],
])("is %s when a step without undo has committed %s, and the next fails", async (answer, _, step) => {
  const tree = new HandlerTree();
  for (const [i, prepared] of [step, { commit: fail(new Error("x")) }].entries())
    tree.register({ subtree: [1, 3, i + 1], handler: { ...fixed({}), prepare: () => prepared } });
  expect(await client(tree).set({ "1.3.1.0": 1, "1.3.2.0": 1 })).toBe(answer);
});

it("lays a refusal at the varbind that it names", async () => {
  const { set } = agentWith([{ verify: fail(new StatusError("inconsistentValue", [1, 3, 1, 2])) }]);
  expect(await set({ "1.3.1.1": 1, "1.3.1.2": 1 })).toBe("inconsistentValue@2");
});

it("answers notWritable where nothing is registered", async () => {
  expect(await agentWith([{}]).set({ "1.3.1.0": 1, "1.3.9.0": 1 })).toBe("notWritable@2");
});

it("undoes in reverse what was committed before a commit failed", async () => {
  const { setAll, calls, errors } = agentWith([{}, {}, { commit: fail(new Error("relay stuck")) }]);
  expect(await setAll()).toBe("commitFailed@3");
  expect(calls()).toMatch(/c.commit b.undo a.undo a.release\(false\) b.release\(false\) c.release\(false\)$/);
  expect(errors).toEqual(["relay stuck"]);
});

it("answers undoFailed with index 0, having undone the rest", async () => {
  const { setAll, calls } = agentWith([
    {},
    { undo: fail(new Error("no way back")) },
    { commit: fail(new Error("x")) },
  ]);
  expect(await setAll()).toBe("undoFailed@0");
  expect(calls()).toContain("b.undo a.undo");
});

it.each([
  ["prepare", "genErr@2"],
  ["verify", "genErr@2"],
  ["commit", "undoFailed@0"],
  ["release", "noError"],
])("goes on to the next SET when %s hangs", async (phase, outcome) => {
  const { setAll, set } = agentWith([{}, { [phase]: never }], { timeoutMs: 20 });
  expect(await setAll()).toBe(outcome);
  expect(await set({ "1.3.1.0": 1 })).toBe("noError");
});

it("releases what a handler reserves after its SET has timed out", async () => {
  let finish;
  const { setAll, calls } = agentWith([{ prepare: () => new Promise((resolve) => (finish = resolve)) }], {
    timeoutMs: 5,
  });
  expect(await setAll()).toBe("genErr@1");
  finish();
  await expect.poll(calls).toBe("a.prepare a.release(false)");
});

it("never interleaves SETs", async () => {
  const pause = () => new Promise((resolve) => setImmediate(resolve));
  const { setAll, calls } = agentWith([{ prepare: pause, commit: pause }]);
  await Promise.all([setAll(), setAll(), setAll()]);
  expect(calls()).toBe(Array(3).fill("a.prepare a.verify a.commit a.release(true)").join(" "));
});

it.each([
  ["wrongType", "badValue"],
  ["inconsistentValue", "badValue"],
  ["noCreation", "noSuchName"],
  ["inconsistentName", "noSuchName"],
  ["resourceUnavailable", "genErr"],
])("tells SNMPv1 of %s as %s", async (status, v1Status) => {
  const { setAll } = agentWith([{ prepare: fail(new StatusError(status)) }], { version: "v1" });
  expect(await setAll()).toBe(`${v1Status}@1`);
});

it("commits no SET that holds an unreadable value or an exception", async () => {
  const { set, calls } = agentWith([{}]);
  const unreadable = { type: "unreadable", tag: 2, bytes: new Uint8Array(), reason: "empty" };
  expect(await set({ "1.3.1.0": 1, "1.3.1.1": unreadable })).toBe("wrongEncoding@2");
  expect(await set({ "1.3.1.0": { type: "noSuchObject" } })).toBe("wrongType@1");
  expect(await set({ "1.3.9.0": unreadable })).toBe("notWritable@1");
  expect(calls()).not.toContain("commit");
});

function storeWriter(store, step = {}) {
  return {
    ...fixed({}),
    async prepare(changes, request) {
      const writer = await joinStore(store, request);
      for (const { oid, value } of changes) writer.put(oid, value);
      return step;
    },
  };
}

it("writes a store once for all the handlers that share it, and only after they have committed", async () => {
  const store = new MemoryStore();
  const commits = [];
  store.watch((changes) => commits.push(changes.length));
  const tree = new HandlerTree();
  tree.register({ subtree: "1.3.1", handler: storeWriter(store) });
  tree.register({ subtree: "1.3.2", handler: storeWriter(store) });
  tree.register({
    subtree: "1.3.3",
    handler: storeWriter(store, { commit: fail(new Error("x")) }),
  });
  expect(await client(tree).set({ "1.3.1.0": 1, "1.3.3.0": 1 })).toBe("commitFailed@2");
  expect(await client(tree).set({ "1.3.1.0": 1, "1.3.2.0": 1 })).toBe("noError");
  expect(commits).toEqual([2]);
});

it("takes a store's commit back for a caller that drives the phases", async () => {
  const store = new MemoryStore([{ oid: [1, 3, 1], value: integer(1) }]);
  const transaction = await client(fixed({})).responder.beginSet({
    requestId: 1,
    version: "agentx",
    contextName: "",
  });
  await transaction.prepare(
    storeWriter(store),
    [1, 2].map((arc) => ({ oid: [1, 3, arc], value: integer(9) })),
  );
  await transaction.commit();
  expect(store.get([1, 3, 2])).toEqual(integer(9));
  await transaction.undo();
  await transaction.release();
  expect([store.get([1, 3, 1]), store.get([1, 3, 2])]).toEqual([integer(1), undefined]);
});

it("lays a refusal at the second of two varbinds for one instance, when that is at fault", async () => {
  const prepare = (changes) => fail(new StatusError("wrongValue", changes[1].oid))();
  const varbinds = [1, 2].map((value) => ({ oid: [1, 3, 1, 0], value: integer(value) }));
  const response = await client({ ...fixed({}), prepare }).respond({ type: "set", varbinds });
  expect(response).toMatchObject({ errorStatus: "wrongValue", errorIndex: 2 });
});

it.each(["noError", "wrongvalue"])("answers genErr when a handler refuses with %s", async (status) => {
  const { setAll, errors } = agentWith([{ verify: () => fail(new StatusError(status))() }]);
  expect(await setAll()).toBe("genErr@1");
  expect(errors).toEqual([`"${status}" is no error-status to refuse with`]);
});

it.each([
  ["v2c", "resourceUnavailable@1"],
  ["local", "noError"],
])("ends the SET under way at close, and answers a waiting %s one with %s", async (version, answer) => {
  let closed;
  const commit = () => void (closed ??= responder.close());
  const { set, responder } = client({ ...fixed({}), prepare: () => ({ commit }) }, { version });
  expect(await Promise.all([set({ "1.3.1.0": 1 }), set({ "1.3.1.0": 2 })])).toEqual(["noError", answer]);
  await closed;
});
