import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, it, vi } from "vitest";
import { messageOf, rawConnection, testListener, until } from "../test/peers.js";

const ADDRESS = "tcp:127.0.0.1:0";

afterEach(() => vi.useRealTimers());

it("answers messages that arrive together or in pieces", async () => {
  const { local, messages } = await testListener(ADDRESS);
  const { socket, received } = await rawConnection(local);
  const stream = Buffer.concat([messageOf(10, 1), messageOf(10, 2), messageOf(300, 3)]);
  socket.write(stream.subarray(0, 23));
  await until(() => messages.length === 2);
  socket.write(stream.subarray(23));
  await until(() => received().length === stream.length);
  expect(received()).toEqual(stream);
});

it("still answers a requester that has closed its half", async () => {
  const { local } = await testListener(ADDRESS, {
    onMessage: (bytes, from, self) => setTimeout(() => self.send(bytes, from), 30),
  });
  const { socket, received } = await rawConnection(local);
  socket.end(messageOf(10));
  await until(() => socket.closed);
  expect(received()).toEqual(messageOf(10));
});

it("takes a message of the largest size, and hangs up at the header of a larger one", async () => {
  const { local, errors } = await testListener(ADDRESS);
  const { socket, received } = await rawConnection(local);
  socket.write(Buffer.concat([messageOf(65_535), messageOf(65_536).subarray(0, 4)]));
  await until(() => socket.closed);
  expect(received()).toHaveLength(65_535);
  expect(errors).toMatchObject([{ code: "tooLarge" }]);
});

it.each([
  ["another protocol", Buffer.from("GET / HTTP/1.1\r\n")],
  ["half a message", messageOf(10).subarray(0, 5)],
])("reports %s as malformed", async (_, stream) => {
  const { local, errors, messages } = await testListener(ADDRESS);
  const { socket } = await rawConnection(local);
  socket.end(stream);
  await until(() => socket.closed);
  expect({ errors, messages }).toMatchObject({ errors: [{ code: "malformed" }], messages: [] });
});

it("refuses a connection past its limit, and goes on serving the others", async () => {
  const { local, errors } = await testListener(ADDRESS, { maxConnections: 2 });
  const [, second, third] = [
    await rawConnection(local),
    await rawConnection(local),
    await rawConnection(local),
  ];
  await until(() => third.socket.closed);
  second.socket.write(messageOf(10));
  await until(() => second.received().length);
  expect(errors).toMatchObject([{ code: "overloaded" }]);
});

it("closes a connection on which a message only trickles in", async () => {
  const { local, messages } = await testListener(ADDRESS, { idleTimeoutMs: 50 });
  const { socket } = await rawConnection(local);
  socket.write(messageOf(60_000).subarray(0, 4));
  await until(() => socket.closed || void socket.write("x"));
  expect(messages).toEqual([]);
});

it("counts idle time from the last message", async () => {
  const { local } = await testListener(ADDRESS, { idleTimeoutMs: 60_000 });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { socket, received } = await rawConnection(local);
  for (let turn = 1; turn <= 3; turn++) {
    socket.write(messageOf(10));
    while (received().length < 10 * turn && !socket.closed) await sleep(2);
    vi.advanceTimersByTime(59_000);
  }
  expect(received()).toHaveLength(30);
  vi.advanceTimersByTime(1000);
  while (!socket.closed) await sleep(2);
});

it("stops reading from a peer that does not read its answers, and loses nothing", async () => {
  const COUNT = 1000;
  const answer = messageOf(60_000);
  const { local, messages, errors } = await testListener(ADDRESS, {
    onMessage: (_, from, self) => self.send(answer, from),
  });
  const { socket } = await rawConnection(local);
  socket.pause().removeAllListeners("data");
  socket.end(Buffer.concat(Array(COUNT).fill(messageOf(4))));
  await until(() => messages.length);
  expect(messages.length).toBeLessThan(COUNT);
  socket.resume();
  await until(() => socket.closed);
  expect({ read: socket.bytesRead, errors }).toEqual({ read: COUNT * answer.length, errors: [] });
});

it("survives a reset, and drops the answer that comes after it", async () => {
  const { local, listener, messages, errors } = await testListener(ADDRESS, { onMessage() {} });
  const { socket } = await rawConnection(local);
  socket.write(messageOf(10));
  await until(() => messages.length);
  socket.resetAndDestroy();
  await until(() => errors.length);
  listener.send(messageOf(10), messages[0].from);
  expect(errors).toMatchObject([{ code: "network", peer: messages[0].from }]);
});
