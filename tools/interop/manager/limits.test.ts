import { createSocket } from "node:dgram";
import { startAgent } from "@mibkit/agent";
import { encodeMessage } from "@mibkit/ber-codec";
import { MIBKIT, start } from "@mibkit/harness";
import { createManager } from "@mibkit/manager";
import { expect, it, onTestFinished } from "vitest";

async function managerAndAgent(options) {
  const [manager, agent] = [createManager(), await startAgent({ listen: "127.0.0.1:0", ...options })];
  onTestFinished(() => Promise.all([manager.close(), agent.close()]));
  const session = (who) =>
    manager.session(`127.0.0.1:${agent.addresses[0].port}`, { ...who, timeoutMs: 30_000 });
  return { agent, session };
}

it("remembers the engine for 16 users of a target, and no more", async () => {
  const users = Array.from({ length: 17 }, (_, i) => ({ name: `user${i}`, access: "read" }));
  const { agent, session } = await managerAndAgent({ users });
  const discoveriesAfter = async (...numbers) => {
    for (const i of numbers) await session({ user: { name: users[i].name } }).get("1.3.6.1.2.1.1.3.0");
    return agent.info().counters.usmStatsUnknownEngineIDs;
  };
  expect(await discoveriesAfter(...Array(16).keys(), 0)).toBe(16);
  expect(await discoveriesAfter(16, 0)).toBe(18);
});

it("sends a message of 65,507 octets, and no longer one", async () => {
  const { session } = await managerAndAgent({ communities: { c: "write" } });
  const writer = session({ community: "c" });
  const set = (size) =>
    writer
      .set("1.3.6.1.2.1.1.5.0", { type: "OCTET STRING", value: new Uint8Array(size) })
      .catch((error) => error);
  const envelope = Number(/takes (\d+)/.exec((await set(65_480)).message)[1]) - 65_480;
  expect((await set(65_507 - envelope)).status).toBe("wrongLength");
  expect((await set(65_508 - envelope)).message).toContain("takes 65508 octets");
});

it("has listen explain 20 dropped messages a minute, and no more", async () => {
  const listen = start(process.execPath, [MIBKIT, "listen", "-c", "right", "--count", "1", "127.0.0.1:0"]);
  const socket = createSocket("udp4");
  onTestFinished(() => void [socket.close(), listen.stop()]);
  const [, port] = await listen.waitFor(/listening on udp:[\d.]+:(\d+)[,\n]/);
  const varbinds = [
    { oid: [1, 3, 6, 1, 2, 1, 1, 3, 0], value: { type: "TimeTicks", value: 1 } },
    { oid: [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0], value: { type: "OBJECT IDENTIFIER", value: [1, 3, 9] } },
  ];
  const pdu = { type: "trap", requestId: 1, errorStatus: "noError", errorIndex: 0, varbinds };
  for (const community of [...Array(21).fill("wrong"), "right"]) {
    socket.send(
      encodeMessage({ version: "v2c", community: Buffer.from(community), pdu }),
      Number(port),
      "127.0.0.1",
    );
  }
  const { stderr } = await listen.finished;
  expect(stderr.match(/^mibkit: .*127\.0\.0\.1.*community.*$/gm)).toHaveLength(20);
  expect(stderr).toContain("no more of these");
});
