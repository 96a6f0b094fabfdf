import { expect, it, onTestFinished, vi } from "vitest";
import { network, numbered, serving } from "../test/scripted-agent.js";
import { scripted } from "../test/sessions.js";
import { createManager, LimitError, startReceiver } from "./index.js";
import { countOption } from "./options.js";

// Two million varbinds take too long, so here that number, and no other, stands for 3.
vi.mock("./options.js", async (importOriginal) => {
  const original = await importOriginal();
  const shrink = (count) => (count === 2_000_000 ? 3 : count);
  return { ...original, countOption: vi.fn((...args) => shrink(original.countOption(...args))) };
});

const ROOT = "1.3.6.1.9";

async function drain(walk) {
  const readings = [];
  for await (const reading of walk) readings.push(reading);
  return readings;
}

it.each([
  ["toArray()", (session) => session.walk(ROOT).toArray()],
  ["a tolerant walk", (session) => drain(session.walk(ROOT, { tolerant: true }))],
  ["a table's column", (session) => session.rawTable("1.3.6", { columns: [9] })],
])("holds 2,000,000 varbinds of %s, and no more", async (_, read) => {
  expect(await read(scripted(serving(numbered(3))).session)).toHaveLength(3);
  await expect(read(scripted(serving(numbered(4))).session)).rejects.toThrow(LimitError);
});

it("sets no limit to a walk that holds nothing", async () => {
  expect(await drain(scripted(serving(numbered(4))).session.walk(ROOT))).toHaveLength(4);
});

it("remembers 20,000 idle targets, and lets 10,000 notifications wait", async () => {
  const manager = createManager({ createTransport: network().createTransport });
  const receiver = await startReceiver({ listen: "127.0.0.1:0", communities: ["c"], onNotification() {} });
  onTestFinished(() => Promise.all([manager.close(), receiver.close()]));
  expect(countOption).toHaveBeenCalledWith("maxCachedTargets", undefined, 20_000);
  expect(countOption).toHaveBeenCalledWith("maxPending", undefined, 10_000);
});
