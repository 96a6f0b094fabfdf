import { createSocket } from "node:dgram";
import { inspect } from "node:util";
import { openAuditLog, readAuditLog } from "@mibkit/audit-log";
import { decodeMessage, encodeMessage, toNotificationVarbinds } from "@mibkit/ber-codec";
import { scratchFolder } from "@mibkit/harness";
import { bindMib, MibRegistry } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { integer } from "../test/scripted-agent.js";
import { createSession, startReceiver } from "./index.js";
import { RecentInforms } from "./recent-informs.js";

const IF_MIB = bindMib(standardMib("IF-MIB"));
const LINK = { ifIndex: 3, ifAdminStatus: "up", ifOperStatus: "down" };
const user = {
  name: "ops",
  auth: { protocol: "sha256", password: "authentication" },
  priv: { protocol: "aes", password: "confidential" },
};
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 2 });

async function listening(options = {}) {
  const [taken, dropped] = [[], []];
  const receiver = await startReceiver({
    listen: "127.0.0.1:0",
    communities: ["s3cret"],
    users: [user],
    onNotification: (notification) => void taken.push(notification),
    onDropped: (each) => dropped.push(each),
    ...options,
  });
  onTestFinished(() => receiver.close());
  const sender = (credentials, address = receiver.addresses[0]) => {
    const session = createSession(address, { timeoutMs: 30_000, ...credentials });
    onTestFinished(() => session.close());
    return session;
  };
  return { receiver, taken, dropped, sender };
}

/** A sender that retries only when told to. */
function rawSender({ addresses: [{ host, port }] }) {
  const socket = createSocket("udp4");
  onTestFinished(() => void socket.close());
  const acknowledged = [];
  socket.on("message", (bytes) => acknowledged.push(decodeMessage(bytes).pdu.requestId));
  const sendBytes = (bytes) => socket.send(bytes, port, host);
  const send = (
    type,
    requestId,
    varbinds = toNotificationVarbinds({ oid: [1, 3, 9], uptime: 1, varbinds: [] }),
  ) => {
    const pdu = { type, requestId, errorStatus: "noError", errorIndex: 0, varbinds };
    sendBytes(encodeMessage({ version: "v2c", community: Buffer.from("s3cret"), pdu }));
  };
  return { send, sendBytes, acknowledged };
}

describe("a receiver", () => {
  it.each([
    ["v1", "trap", { version: "v1", community: "s3cret" }],
    ["v2c", "trap", { community: "s3cret" }],
    ["v2c", "inform", { community: "s3cret" }],
    ["v3", "trap", { user }],
    ["v3", "inform", { user }],
  ])("decodes a %s %s by MIB", async (version, type, credentials) => {
    const { taken, sender } = await listening({ registry: new MibRegistry([IF_MIB.$module]) });
    await sender(credentials)[type](IF_MIB.linkDown, LINK, { uptime: 55 });
    await until(() => expect(taken).toHaveLength(1));
    const [notification] = taken;
    expect(notification).toMatchObject({
      type,
      uptime: 55,
      name: "IF-MIB::linkDown",
      principal: { version },
    });
    expect(notification.varbinds.map(({ name, text }) => `${name} ${text}`).at(-1)).toBe(
      "IF-MIB::ifOperStatus.3 down",
    );
    expect(notification.payload(IF_MIB.linkDown)).toEqual(LINK);
    expect(notification.payload(IF_MIB.linkUp)).toBeUndefined();
    expect(inspect(notification, { depth: 9 })).not.toContain("s3cret");
  });

  it("listens on several addresses, and on none if one is taken", async () => {
    const { receiver, taken, sender } = await listening({ listen: ["127.0.0.1:0", "tcp:127.0.0.1:0"] });
    await sender({ community: "s3cret" }, receiver.addresses[1]).inform("1.3.9");
    expect(taken[0].from.protocol).toBe("tcp");
    await expect(listening({ listen: ["127.0.0.1:0", receiver.addresses[0]] })).rejects.toThrow(/in use/);
  });

  it("makes a trap's sender authoritative, and itself for an inform", async () => {
    const { receiver, taken, sender } = await listening();
    for (const engineId of ["8000000001aa", "8000000001bb"]) await sender({ user, engineId }).trap("1.3.9");
    await sender({ user }).inform("1.3.9");
    const engines = taken.map(({ principal }) => Buffer.from(principal.engineId).toString("hex"));
    expect(engines).toEqual(["8000000001aa", "8000000001bb", Buffer.from(receiver.engineId).toString("hex")]);
  });

  it.each([
    [{ community: "s3cres" }, /community is unknown/],
    [{ user: { ...user, name: "eve" } }, /user is unknown/],
    [{ user: { ...user, auth: { ...user.auth, password: "a wrong guess" } } }, /authentication password/],
    [{ user: { ...user, priv: { ...user.priv, password: "a wrong guess" } } }, /privacy password/],
    [{ user: { name: "ops" } }, /security level/],
  ])("drops a trap with other credentials, and says why", async (credentials, reason) => {
    const { taken, dropped, sender } = await listening();
    await sender(credentials).trap("1.3.9");
    await until(() =>
      expect(dropped).toMatchObject([{ cause: "unauthorized", reason: expect.stringMatching(reason) }]),
    );
    expect(taken).toEqual([]);
  });

  it("does not start without a community or a user", async () => {
    await expect(listening({ communities: [], users: [] })).rejects.toThrow("at least one community or user");
  });

  it("counts and drops what is no notification, and answers none of it", async () => {
    const { receiver, taken } = await listening();
    const { send, sendBytes, acknowledged } = rawSender(receiver);
    for (const bytes of [[], [0x30, 0x20, 2], [9, 9, 9]]) sendBytes(Uint8Array.from(bytes));
    send("get", 1);
    send("inform", 2, [{ oid: [1, 3], value: integer(1) }]);
    send("inform", 3);
    await until(() => expect(acknowledged).toEqual([3]));
    expect([receiver.counters.malformed, taken.length]).toEqual([5, 1]);
  });

  it("writes the audit trail, with the contents of what was encrypted", async () => {
    const folder = scratchFolder();
    const auditLog = await openAuditLog({ folder });
    const { sender } = await listening({ auditLog });
    await sender({ community: "wrong" }).trap("1.3.9");
    await sender({ user }).inform("1.3.9");
    await auditLog.close();
    const entries = [];
    for await (const { direction, message } of readAuditLog(folder)) {
      entries.push(`${direction} ${(message.pdu ?? message.scopedPdu.pdu).type}`);
    }
    expect(entries).toEqual(["in trap", "in get", "out report", "in inform", "out response"]);
  });
});

describe("an inform", () => {
  function gate() {
    const waiting = [];
    return {
      waiting,
      onNotification: () => new Promise((resolve, reject) => waiting.push({ resolve, reject })),
    };
  }

  it("is acknowledged only once the program has taken it, and is delivered once", async () => {
    const { waiting, onNotification } = gate();
    const { receiver } = await listening({ onNotification });
    const { send, acknowledged } = rawSender(receiver);
    for (const id of [1, 1, 2]) send("inform", id);
    await until(() => expect(waiting).toHaveLength(2));
    waiting[1].resolve();
    await until(() => expect(acknowledged).toEqual([2]));
    waiting[0].resolve();
    await until(() => expect(acknowledged).toEqual([2, 1]));
    send("inform", 1);
    await until(() => expect(acknowledged).toEqual([2, 1, 1]));
    expect(receiver.counters).toMatchObject({ delivered: 2, repeated: 2 });
  });

  it("that the program fails on is not acknowledged, and is delivered again", async () => {
    const onNotification = vi.fn().mockRejectedValueOnce(new Error("disk full"));
    const onError = vi.fn();
    const { receiver } = await listening({ onNotification, onError });
    const { send, acknowledged } = rawSender(receiver);
    send("inform", 1);
    await until(() => expect(onError).toHaveBeenCalledWith(new Error("disk full")));
    for (const id of [1, 2]) send("inform", id);
    await until(() => expect(acknowledged).toEqual([1, 2]));
    expect(onNotification).toHaveBeenCalledTimes(3);
  });

  it("is no repeat if only its request-id is the same", async () => {
    const { receiver, taken } = await listening();
    const { send } = rawSender(receiver);
    for (const uptime of [1, 2])
      send("inform", 1, toNotificationVarbinds({ oid: [1, 3, 9], uptime, varbinds: [] }));
    await until(() => expect(taken.map(({ uptime }) => uptime)).toEqual([1, 2]));
  });

  it("is dropped past maxPending, and closing waits for those in hand", async () => {
    const { waiting, onNotification } = gate();
    const { receiver, dropped } = await listening({ onNotification, maxPending: 2 });
    const { send, acknowledged } = rawSender(receiver);
    for (const id of [1, 2, 3]) send("inform", id);
    await until(() => expect(dropped).toMatchObject([{ cause: "overloaded" }]));
    const closing = receiver.close();
    for (const { resolve } of waiting) resolve();
    await closing;
    await until(() => expect(acknowledged).toEqual([1, 2]));
  });

  it("is remembered for a minute and for 10,000 others, and not for ever", () => {
    let now = 0;
    const recent = new RecentInforms(() => now);
    recent.add("old");
    now = 60_000;
    expect(recent.has("old")).toBe(true);
    now = 120_000;
    expect(recent.has("old")).toBe(false);
    for (let key = 0; key <= 10_000; key++) recent.add(String(key));
    expect(recent.has("0")).toBe(true);
    for (let key = 0; key < 10_000; key++) recent.add(`more ${key}`);
    expect(recent.has("0")).toBe(false);
  });
});
