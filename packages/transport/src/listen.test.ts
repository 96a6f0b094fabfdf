import { describe, expect, it } from "vitest";
import { HAS_IPV6, hex, messageOf, testClient, testListener, until } from "../test/peers.js";
import { formatEndpoint, startListener } from "./index.js";

const ADDRESSES = [
  "udp:127.0.0.1:0",
  "tcp:127.0.0.1:0",
  ...(HAS_IPV6 ? ["udp6:[::1]:0", "tcp6:[::1]:0"] : []),
];

describe.each(ADDRESSES)("on %s", (address) => {
  it("answers a client, from the port that the system chose", async () => {
    const { local } = await testListener(address);
    const { client, messages } = testClient();
    client.send(messageOf(20_000, 1), local);
    await until(() => messages.length);
    expect(messages).toEqual([{ hex: hex(messageOf(20_000, 1)), from: local }]);
  });

  it("is done with the bytes when send returns", async () => {
    const { local, messages } = await testListener(address);
    const { client } = testClient();
    const reused = messageOf(10);
    for (let turn = 1; turn <= 20; turn++) client.send(reused.fill(turn, 4), local);
    await until(() => messages.length === 20);
    expect(messages.map((each) => each.hex)).toEqual(messages.map((_, i) => hex(messageOf(10, i + 1))));
  });

  it("gets what a client sent just before it closed", async () => {
    const { local, messages } = await testListener(address);
    const { client } = testClient({ unref: true });
    client.send(messageOf(10), local);
    await client.close();
    await until(() => messages.length);
    expect(messages).toHaveLength(1);
  });

  it("goes on after onMessage throws", async () => {
    const cause = new Error("broken");
    const { local, errors } = await testListener(address, {
      onMessage() {
        throw cause;
      },
    });
    const { client } = testClient();
    client.send(messageOf(10), local);
    client.send(messageOf(10), local);
    await until(() => errors.length === 2);
    expect(errors[1]).toMatchObject({ code: "receiver", cause });
  });

  it("says in one line that the port is in use, and frees it on close", async () => {
    const { local, listener } = await testListener(address);
    await expect(startListener(local, { onMessage() {} })).rejects.toMatchObject({
      code: "cannotListen",
      message: `cannot listen on ${formatEndpoint(local)}: the address is already in use; stop the program that has it, or choose another port`,
    });
    await Promise.all([listener.close(), listener.close()]);
    listener.send(messageOf(10), local);
    expect((await testListener(formatEndpoint(local))).local).toEqual(local);
  });
});

describe("UDP", () => {
  it("carries an empty datagram and the largest one", async () => {
    const { local, listener } = await testListener("127.0.0.1:0");
    const { client, messages } = testClient();
    client.send(new Uint8Array(), local);
    client.send(messageOf(listener.maxMessageSize), local);
    await until(() => messages.length === 2);
    expect(messages.map((each) => each.hex.length / 2)).toEqual([0, 65_507]);
  });

  it("survives an answer to port 0 and one to a closed port", async () => {
    const gone = await testListener("127.0.0.1:0");
    await gone.listener.close();
    const { local, listener, errors } = await testListener("127.0.0.1:0");
    listener.send(messageOf(10), { ...local, port: 0 });
    listener.send(messageOf(10), gone.local);
    const { client, messages } = testClient();
    client.send(messageOf(10), local);
    await until(() => messages.length);
    expect(errors).toMatchObject([{ code: "network", peer: { port: 0 } }]);
  });
});
