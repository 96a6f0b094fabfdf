import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { integers, masterRig, socketPath, subagentOf, varbind } from "../test/rig.js";

vi.mock("node:timers/promises", async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, setTimeout: vi.fn(original.setTimeout) };
});

it.each([
  [{ pingIntervalMs: 0 }, "pingIntervalMs must be a number above 0"],
  [{ reconnectMs: "1s" }, "reconnectMs must be a number above 0"],
  [{ timeoutMs: NaN }, "timeoutMs must be a number above 0"],
  [{ description: 5 }, "description must be a string"],
  [{ master: undefined }, "an AgentX address is a string"],
  [{ timeout: 5 }, 'there is no option "timeout"'],
])("starts no subagent with %o", async (options, message) => {
  await expect(subagentOf(socketPath(), options)).rejects.toThrow(message);
});

it.each([
  [{ mayregister: () => false }, 'there is no option "mayregister"'],
  [{ treeOf: undefined }, "treeOf must be a function"],
  [{ maxSessions: NaN }, "maxSessions must be a number above 0"],
  [{ timeoutMs: 0 }, "timeoutMs must be a number above 0"],
])("starts no master with %o", async (options, message) => {
  await expect(masterRig(options)).rejects.toThrow(message);
});

it("waits as long as a timer can for what is longer, and not a millisecond", async () => {
  const { address, read } = await masterRig({ timeoutMs: Infinity });
  const subagent = await subagentOf(address, { pingIntervalMs: Infinity, timeoutMs: 2 ** 31 });
  const handler = { ...integers({}), get: () => sleep(20, { type: "INTEGER", value: 7 }) };
  await subagent.register({ subtree: "1.3", handler });
  expect(await read("get", ["1.3.1"])).toEqual(["1.3.1=7"]);
  expect(sleep.mock.calls.map(([ms]) => ms)).toContain(2 ** 31 - 1);
});

it("claims and sends nothing under a misspelt option", async () => {
  const onNotification = vi.fn();
  const { address, master } = await masterRig({ onNotification });
  const subagent = await subagentOf(address);
  const [region, indexes] = [{ subtree: "1.3.1", handler: integers({}) }, [varbind("1.3.1", 7)]];
  const context = "lab";
  await expect(subagent.register({ ...region, context })).rejects.toThrow('no option "context"');
  await expect(subagent.addCapability("1.3", "", { context })).rejects.toThrow('no option "context"');
  await expect(subagent.allocateIndexes(indexes, { context })).rejects.toThrow('no option "context"');
  await expect(subagent.notify("1.3", [], { context })).rejects.toThrow('no option "context"');
  await expect(subagent.allocateIndexes(indexes, { choice: "Given" })).rejects.toThrow("given, new or any");
  await expect(subagent.register({ subtree: "1.3" })).rejects.toThrow("needs a handler");
  const range = { position: 3, upperBound: 2.5 };
  await expect(subagent.register({ ...region, range })).rejects.toThrow("the range of");
  expect([master.sessions[0].regions, onNotification.mock.calls]).toEqual([[], []]);
});

it("refuses a claim once it is closed, since no session will follow", async () => {
  const subagent = await subagentOf(socketPath());
  await subagent.close();
  const closed = { code: "disconnected", message: "the subagent is closed" };
  await expect(subagent.register({ subtree: "1.3", handler: integers({}) })).rejects.toMatchObject(closed);
  await expect(subagent.addCapability("1.3", "")).rejects.toMatchObject(closed);
  await expect(subagent.addCapability("1.3", "", { keepTrying: true })).resolves.toHaveProperty("close");
});
