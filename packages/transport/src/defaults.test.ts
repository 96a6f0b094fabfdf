import { Socket } from "node:dgram";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, it, vi } from "vitest";
import { messageOf, rawConnection, testListener, until } from "../test/peers.js";

afterEach(() => void vi.useRealTimers().restoreAllMocks());

it("serves 256 connections, and refuses the next", async () => {
  const { local, errors } = await testListener("tcp:127.0.0.1:0");
  const peers = [];
  while (peers.length < 257) peers.push(await rawConnection(local));
  await until(() => peers[256].socket.closed);
  peers[255].socket.write(messageOf(10));
  await until(() => peers[255].received().length);
  expect(errors).toMatchObject([{ code: "overloaded" }]);
});

it("closes a connection after 120 idle seconds, and no sooner", async () => {
  const { local } = await testListener("tcp:127.0.0.1:0");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { socket, received } = await rawConnection(local);
  for (const turn of [1, 2]) {
    socket.write(messageOf(10));
    while (received().length < 10 * turn && !socket.closed) await sleep(2);
    vi.advanceTimersByTime(119_999);
  }
  expect(received()).toHaveLength(20);
  vi.advanceTimersByTime(1);
  while (!socket.closed) await sleep(2);
});

it("asks the system for a receive buffer of 4 MiB", async () => {
  const asked = vi.spyOn(Socket.prototype, "setRecvBufferSize");
  await testListener("127.0.0.1:0");
  expect(asked.mock.calls[0]).toEqual([4 * 2 ** 20]);
});
