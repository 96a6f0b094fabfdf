import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { messageOf, testClient, testListener, until } from "../test/peers.js";
import { formatEndpoint } from "./index.js";

it("reaches many UDP peers from one socket", async () => {
  const peers = await Promise.all([1, 2, 3].map(() => testListener("127.0.0.1:0")));
  const { client, messages } = testClient();
  for (const { local } of peers) client.send(messageOf(10), local);
  await until(() => messages.length === 3);
  expect(new Set(peers.map((peer) => peer.messages[0].from.port)).size).toBe(1);
});

it.runIf(process.platform === "linux").each(["udp", "tcp"])("sends %s from localHost", async (protocol) => {
  const { local, messages } = await testListener(`${protocol}:127.0.0.1:0`);
  testClient({ localHost: "127.0.0.2" }).client.send(messageOf(10), local);
  await until(() => messages.length);
  expect(messages[0].from.host).toBe("127.0.0.2");
});

it("reports a message that is too large for a datagram, with its peer", async () => {
  const { local } = await testListener("127.0.0.1:0");
  const { client, errors } = testClient();
  client.send(messageOf(65_508), local);
  await until(() => errors.length);
  expect(errors).toMatchObject([
    { peer: local, message: expect.stringContaining("too large for a datagram") },
  ]);
});

it("tells of a closed and of a refused connection, and connects again on demand", async () => {
  const first = await testListener("tcp:127.0.0.1:0");
  const { client, messages, errors } = testClient();
  client.send(messageOf(10), first.local);
  await until(() => messages.length === 1);
  await first.listener.close();
  await until(() => errors.length === 1);
  client.send(messageOf(10), first.local);
  await until(() => errors.length === 2);
  await testListener(formatEndpoint(first.local));
  client.send(messageOf(10), first.local);
  await until(() => messages.length === 2);
  expect(errors).toMatchObject([
    { code: "closed", peer: first.local },
    { code: "network", peer: first.local, message: expect.stringContaining("connection refused") },
  ]);
});

it.each([
  [0, "network"],
  [1, "closed"],
])("takes a reset after %i answers for the error %s", async (answers, code) => {
  let left = answers;
  const server = createServer((socket) =>
    socket.on("data", (bytes) => (left-- > 0 ? socket.write(bytes) : socket.resetAndDestroy())),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const peer = { protocol: "tcp", host: "127.0.0.1", port: server.address().port };
  const { client, messages, errors } = testClient();
  for (let turn = 1; turn <= answers + 1; turn++) {
    client.send(messageOf(10), peer);
    await until(() => messages.length + errors.length === turn);
  }
  expect(errors).toMatchObject([{ code, peer }]);
});

it("closes its least recently used connection at its limit", async () => {
  const [a, b, c] = await Promise.all([1, 2, 3].map(() => testListener("tcp:127.0.0.1:0")));
  const { client, messages } = testClient({ maxConnections: 2 });
  for (const [turn, peer] of [a, b, a, c, a, b].entries()) {
    client.send(messageOf(10), peer.local);
    await until(() => messages.length > turn);
  }
  const connections = (peer) => new Set(peer.messages.map(({ from }) => from.port)).size;
  expect([a, b, c].map(connections)).toEqual([1, 2, 1]);
});

it("drops what would make more than 4 MiB wait for one connection", async () => {
  const { local, messages } = await testListener("tcp:127.0.0.1:0", { onMessage() {} });
  const { client, errors } = testClient();
  for (let turn = 0; turn < 130; turn++) client.send(messageOf(32_768), local);
  expect(errors).toMatchObject([{ code: "overloaded", peer: local }]);
  await until(() => messages.length === 129);
});
