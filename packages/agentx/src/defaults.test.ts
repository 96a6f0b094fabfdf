import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import {
  eventually,
  integers,
  masterRig,
  scriptedMaster,
  scriptedSubagent,
  subagentOf,
  varbind,
} from "../test/rig.js";
import { encodePacket } from "./codec/encode.js";

vi.mock("node:timers/promises", async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, setTimeout: vi.fn(original.setTimeout) };
});

afterEach(() => void vi.useRealTimers());

it("takes 256 sessions and 256 connections, and no more", async () => {
  const { address } = await masterRig();
  const peers = [];
  while (peers.length < 256) peers.push(await scriptedSubagent(address));
  const open = { type: "open", timeoutSeconds: 0, id: [], description: "" };
  expect((await peers[255].ask(open)).error).toBe("openFailed");
  await expect(scriptedSubagent(address)).rejects.toMatchObject({ code: "disconnected" });
});

it("still answers a connection that has had no session for just under 30 seconds", async () => {
  const { address } = await masterRig();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const socket = connect(address);
  onTestFinished(() => void socket.destroy());
  const header = { sessionId: 9, transactionId: 0, packetId: 1, bigEndian: true };
  const ping = () => {
    socket.write(encodePacket({ header, pdu: { type: "ping", context: "" } }));
    return Promise.race(["data", "close"].map((event) => once(socket, event).then(() => event)));
  };
  await ping();
  vi.advanceTimersByTime(29_999);
  expect(await ping()).toBe("data");
});

it("still commits a SET that the master has left for just under a minute", async () => {
  const { address, peers } = await scriptedMaster();
  await (await subagentOf(address)).register({ subtree: "1.3", handler: integers({ "1.3.1": 0 }) });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  await peers[0].ask({ type: "testSet", varbinds: [varbind("1.3.1", 1)] });
  vi.advanceTimersByTime(59_999);
  expect((await peers[0].ask({ type: "commitSet" })).error).toBe("noError");
});

it("registers at priority 127, pings every 5 seconds, and tries a lost master every second", async () => {
  const { address, peers } = await scriptedMaster();
  const waits = () => sleep.mock.calls.map(([ms]) => ms);
  sleep.mockClear();
  const subagent = await subagentOf(address, { reconnectMs: undefined });
  await subagent.register({ subtree: "1.3", handler: integers({}) });
  expect(peers[0].received[1].pdu.region.priority).toBe(127);
  expect(waits()[0]).toBe(5000);
  peers[0].socket.destroy();
  await eventually(() => expect(waits()).toContain(1000));
});
