import { createSocket, Socket } from "node:dgram";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { startListener } from "./index.js";

afterEach(() => vi.restoreAllMocks());

async function listenerAndPeer() {
  const listener = await startListener("127.0.0.1:0", { onMessage() {} });
  const socket = createSocket({ type: "udp4", recvBufferSize: 1 << 20 });
  const received = [];
  socket.on("message", (bytes) => received.push(`${bytes.length} of ${[...new Set(bytes)]}`));
  await new Promise((bound) => socket.bind(0, "127.0.0.1", bound));
  onTestFinished(() => Promise.all([listener.close(), socket.close()]));
  return { listener, received, peer: { protocol: "udp", host: "127.0.0.1", port: socket.address().port } };
}

it("sends a burst whole and in order, past the size of its buffer and up to a close", async () => {
  const { listener, received, peer } = await listenerAndPeer();
  const reused = new Uint8Array(30_000);
  for (const octet of [1, 2, 3, 4]) listener.send(reused.fill(octet), peer);
  await listener.close();
  await expect.poll(() => received).toEqual([1, 2, 3, 4].map((octet) => `30000 of ${octet}`));
});

it("holds no answer back behind a slow request", async () => {
  const { listener, peer } = await listenerAndPeer();
  const send = vi.spyOn(Socket.prototype, "send");
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  listener.send(Uint8Array.of(1), peer);
  expect(send).not.toHaveBeenCalled();
  now.mockReturnValue(2);
  listener.send(Uint8Array.of(2), peer);
  expect(send).toHaveBeenCalledTimes(2);
});

it("leaves the bytes of a datagram alone while the system has it queued", async () => {
  const { listener, peer } = await listenerAndPeer();
  const send = vi.spyOn(Socket.prototype, "send").mockImplementation(() => {});
  const queued = vi.spyOn(Socket.prototype, "getSendQueueCount").mockReturnValue(1);
  for (const octet of [1, 2]) {
    listener.send(Uint8Array.of(octet), peer);
    await new Promise((resolve) => setImmediate(resolve));
  }
  queued.mockRestore();
  expect(send.mock.calls.map(([bytes]) => [...bytes])).toEqual([[1], [2]]);
});
