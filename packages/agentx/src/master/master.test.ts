import { once } from "node:events";
import { existsSync, linkSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { StatusError } from "@mibkit/agent-core";
import { NO_SUCH_INSTANCE, toOid } from "@mibkit/oid";
import { describe, expect, it, vi } from "vitest";
import { eventually, integer, integers, masterRig, scriptedSubagent, shown } from "../../test/rig.js";
import { socketPath, subagentOf, varbind } from "../../test/rig.js";
import { response } from "../codec/pdu.js";
import { decodePacket, encodePacket } from "../index.js";

const found = (...varbinds) => response("noError", 0, varbinds);
const fail = (status) => () => Promise.reject(status ? new StatusError(status) : new Error("broken"));

async function serve(address, subtree, values, { hooks, ...more } = {}) {
  const [subagent, handler] = [await subagentOf(address), integers(values, hooks)];
  return { subagent, handler, claim: await subagent.register({ subtree, handler, ...more }) };
}

describe("listening", () => {
  it("serves over TCP", async () => {
    const { address, read } = await masterRig({ listen: "tcp:127.0.0.1:0" });
    await serve(address, "1.3.1", { "1.3.1.0": 1 });
    expect(await read("get", ["1.3.1.0"])).toEqual(["1.3.1.0=1"]);
  });

  it("makes a socket and its folder for the owner alone, and removes the socket at the end", async () => {
    const path = join(socketPath(), "master");
    const { master } = await masterRig({ listen: path });
    expect([dirname(path), path].map((name) => statSync(name).mode & 0o777)).toEqual([0o700, 0o600]);
    await master.close();
    expect(existsSync(path)).toBe(false);
  });

  it("replaces a stale socket, but not a live one or a file", async () => {
    const [{ master, address }, stale, file] = [await masterRig(), socketPath(), socketPath()];
    await expect(masterRig({ listen: address })).rejects.toThrow(/another program listens there/);
    linkSync(address, stale);
    await master.close();
    expect((await subagentOf((await masterRig({ listen: stale })).address)).connected).toBe(true);
    writeFileSync(file, "keep");
    await expect(masterRig({ listen: file })).rejects.toThrow(/no socket/);
    expect(readFileSync(file, "utf8")).toBe("keep");
  });

  it("takes as many sessions and connections as its limit, and no more", async () => {
    const { address } = await masterRig({ maxSessions: 2 });
    const [first] = [await scriptedSubagent(address), await scriptedSubagent(address)];
    const open = { type: "open", timeoutSeconds: 0, id: [], description: "" };
    expect((await first.ask(open)).error).toBe("openFailed");
    await expect(scriptedSubagent(address)).rejects.toMatchObject({ code: "disconnected" });
  });
});

describe("the stream", () => {
  const header = { sessionId: 9, transactionId: 0, packetId: 1, bigEndian: true };
  const ping = encodePacket({ header, pdu: { type: "ping", context: "" } });

  it("may cut packets anywhere, and goes on after one that cannot be parsed", async () => {
    const socket = connect((await masterRig()).address);
    const stream = Buffer.concat([ping.with(1, 99), ping.with(1, 3), ping]);
    for (const octet of stream)
      await new Promise((written) => socket.write(Buffer.of(octet), () => setImmediate(written)));
    const answers = Buffer.concat(await socket.end().toArray());
    const errors = [0, 28, 56].map((start) => decodePacket(answers.subarray(start, start + 28)).pdu.error);
    expect(errors).toEqual(["parseError", "parseError", "notOpen"]);
  });

  it.each([
    ["is no AgentX", Buffer.from("GET / HTTP/1.1\r\nHost: example.com\r\n\r\n")],
    ["announces too large a packet", ping.with(16, 1)],
  ])("is closed when it %s", async (_, bytes) => {
    const socket = connect((await masterRig()).address);
    socket.write(bytes);
    expect(await socket.toArray()).toEqual([]);
  });

  it("is closed after 30 seconds without a session", async () => {
    const { address } = await masterRig();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const socket = connect(address);
    socket.write(ping);
    await once(socket, "data");
    vi.advanceTimersByTime(30_000).useRealTimers();
    expect(await once(socket, "close")).toEqual([false]);
  });

  it("does not let one connection use another's session", async () => {
    const { address } = await masterRig();
    const [first, second] = [await scriptedSubagent(address), await scriptedSubagent(address)];
    expect((await second.ask({ type: "ping" }, { sessionId: first.sessionId })).error).toBe("notOpen");
  });
});

describe("registration", () => {
  it("gives an OID to the longest subtree, then to the lowest priority, and back when that leaves", async () => {
    const { address, read } = await masterRig();
    await serve(address, "1.3", { "1.3.1.0": 1 }, { priority: 1 });
    const weak = await serve(address, "1.3.1", { "1.3.1.0": 2 }, { priority: 200 });
    const strong = await serve(address, "1.3.1", { "1.3.1.0": 3 });
    expect(await read("get", ["1.3.1.0"])).toEqual(["1.3.1.0=3"]);
    await strong.claim.close();
    expect(await read("get", ["1.3.1.0"])).toEqual(["1.3.1.0=2"]);
    await weak.subagent.close();
    expect(await read("get", ["1.3.1.0", "1.3.1.1", "1.4"])).toEqual([
      "1.3.1.0=1",
      "1.3.1.1=noSuchInstance",
      "1.4=noSuchObject",
    ]);
  });

  it("lets subagents share a table by rows, and refuses a range whole if a part is taken", async () => {
    const { address, read, master } = await masterRig();
    const range = { position: 3, upperBound: 2 };
    await serve(address, "1.3.2.9", {});
    for (const row of [8, 7])
      await serve(
        address,
        `1.3.1.${row}`,
        { [`1.3.1.${row}`]: 1, [`1.3.2.${row}`]: 2 },
        { range, instance: row === 8 },
      );
    await expect(serve(address, "1.3.1.9", { "1.3.1.9": 1 }, { range })).rejects.toThrow(
      /1\.3\.\[1-2\]\.9: duplicateRegistration/,
    );
    expect(await read("getBulk", ["1.3"], { maxRepetitions: 9 })).toEqual([
      "1.3.1.7=1",
      "1.3.1.8=1",
      "1.3.2.7=2",
      "1.3.2.8=2",
      "1.3.2.8=endOfMibView",
    ]);
    expect(master.sessions.map(({ regions }) => regions.length)).toEqual([1, 1, 1, 0]);
  });

  it("takes a range of 4,096 subtrees and 65,536 from a session, and no more", async () => {
    const peer = await scriptedSubagent((await masterRig()).address);
    const register = (arc, upperBound) =>
      peer.register([1, 3, arc, 1], { range: { position: 4, upperBound } });
    expect([await register(0, 4097), await register(0, 0)]).toEqual(["requestDenied", "requestDenied"]);
    for (let arc = 0; arc < 16; arc++) expect(await register(arc, 4096)).toBe("noError");
    expect(await register(16, 1)).toBe("requestDenied");
  });

  it("keeps contexts apart, and refuses an unknown one", async () => {
    const { address, read } = await masterRig();
    const { subagent } = await serve(address, "1.3.1", { "1.3.1.0": 1 });
    const registration = { subtree: "1.3.1", handler: integers({ "1.3.1.0": 2 }) };
    await subagent.register({ ...registration, contextName: "lab" });
    expect([await read("get", ["1.3.1.0"]), await read("get", ["1.3.1.0"], { contextName: "lab" })]).toEqual([
      ["1.3.1.0=1"],
      ["1.3.1.0=2"],
    ]);
    await expect(subagent.register({ ...registration, contextName: "other" })).rejects.toMatchObject({
      code: "unsupportedContext",
    });
  });

  it("refuses what the agent keeps for itself, and the removal of another session's region", async () => {
    const { address } = await masterRig({ mayRegister: (subtree) => subtree[2] !== 6 });
    const [owner, other] = [await scriptedSubagent(address), await scriptedSubagent(address)];
    expect([
      await owner.register("1.3.6"),
      await owner.register("7.1"),
      await owner.register("1.3.1"),
    ]).toEqual(["requestDenied", "requestDenied", "noError"]);
    const unregister = { type: "unregister", region: { subtree: [1, 3, 1], priority: 127 } };
    expect([(await other.ask(unregister)).error, (await owner.ask(unregister)).error]).toEqual([
      "unknownRegistration",
      "noError",
    ]);
  });
});

describe("reading", () => {
  it("walks across boundaries, and past what a subagent has in another's region", async () => {
    const { address, read, tree } = await masterRig();
    await serve(address, "1.3", { "1.3.1.0": 1, "1.3.2.0": -1, "1.3.3.0": -1, "1.3.5.0": 5 });
    await serve(address, "1.3.2", { "1.3.2.1": 2 });
    await serve(address, "1.3.3", {});
    tree.register({ subtree: "1.3.4", handler: integers({ "1.3.4.0": 4 }) });
    const all = ["1.3.1.0=1", "1.3.2.1=2", "1.3.4.0=4", "1.3.5.0=5", "1.3.5.0=endOfMibView"];
    expect(await read("getNext", ["1.1", "1.3.1.0", "1.3.2.1", "1.3.4.0", "1.3.5.0"])).toEqual(all);
    expect(await read("getBulk", ["1.1"], { maxRepetitions: 9 })).toEqual(all);
  });

  it("fills a long GETBULK from several PDUs of one transaction, in the subagent's byte order", async () => {
    const { address, read } = await masterRig();
    const next = ({ ranges: [{ from }] }) =>
      found(...[1, 2].map((step) => varbind([1, 3, (from[2] ?? 0) + step], 0)));
    const peer = await scriptedSubagent(address, next, { bigEndian: false });
    await peer.register("1.3");
    expect(await read("getBulk", ["1.3"], { maxRepetitions: 5 })).toEqual(
      [1, 2, 3, 4, 5].map((arc) => `1.3.${arc}=0`),
    );
    await read("getNext", ["1.3"]);
    expect(peer.received.map(({ header }) => [header.transactionId, header.bigEndian])).toEqual(
      [1, 1, 1, 2].map((id) => [id, false]),
    );
  });

  it.each([
    ["refuses", response("parseError")],
    ["gives nothing for", found()],
    ["repeats one instance for", found(varbind("1.3.1", 1), varbind("1.3.1", 1))],
  ])("uses GetNext for a subagent that %s a GetBulk, and passes over exceptions", async (_, toBulk) => {
    const { address, read } = await masterRig();
    const answers = [
      toBulk,
      found({ oid: [1, 3, 1], value: NO_SUCH_INSTANCE }),
      found(varbind("1.3.2", 2)),
      found(varbind("1.4", 9)),
    ];
    const peer = await scriptedSubagent(address, () => answers.shift());
    await peer.register("1.3");
    expect(await read("getBulk", ["1.3"], { maxRepetitions: 5 })).toEqual(["1.3.2=2", "1.3.2=endOfMibView"]);
    expect(peer.types()).toEqual(["getBulk", "getNext", "getNext", "getNext"]);
  });

  it.each([
    ["goes backwards", found(varbind("1.3.1", 1)), /gave 1\.3\.1 as the next after 1\.3\.5/],
    ["gives nothing", found(), /without a varbind/],
    ["fails", response("processingError"), /subagent 1 \("scripted"\) answered processingError/],
  ])("answers genErr when a subagent %s", async (_, answer, message) => {
    const { address, read, errors } = await masterRig();
    await (await scriptedSubagent(address, () => answer)).register("1.3");
    expect(await read("getNext", ["1.9", "1.3.5"])).toBe("genErr at 2");
    expect(errors).toEqual([expect.stringMatching(message)]);
  });

  it("closes a session after three requests in a row have timed out", async () => {
    const { address, read } = await masterRig({ timeoutMs: 10 });
    const peer = await scriptedSubagent(address, () => undefined);
    await peer.register("1.3");
    for (let i = 0; i < 3; i++) expect(await read("get", ["1.3.1", "1.3.2", "1.3.3"])).toBe("genErr at 1");
    expect(await read("get", ["1.3.1"])).toEqual(["1.3.1=noSuchObject"]);
    await eventually(() => expect(peer.received.at(-1).pdu).toEqual({ type: "close", reason: "timeouts" }));
  });

  it("waits as long as a region has asked for", async () => {
    const { address, read } = await masterRig({ timeoutMs: 1 });
    const peer = await scriptedSubagent(
      address,
      () => new Promise((answer) => setTimeout(answer, 50, found(varbind("1.3.1", 1)))),
    );
    await peer.register("1.3", { timeoutSeconds: 30 });
    expect(await read("get", ["1.3.1"])).toEqual(["1.3.1=1"]);
  });
});

describe("a SET", () => {
  async function threeParties(hooks) {
    const rig = await masterRig();
    const local = integers({ "1.3.1.0": 0 });
    rig.tree.register({ subtree: "1.3.1", handler: local });
    const first = (await serve(rig.address, "1.3.2", { "1.3.2.0": 0 })).handler;
    const second = (await serve(rig.address, "1.3.3", { "1.3.3.0": 0 }, { hooks })).handler;
    const outcome = await rig.set({ "1.3.1.0": 1, "1.3.2.0": 1, "1.3.3.0": 1 });
    await eventually(() => expect(first.phases.at(-1)).toBe("release"));
    return [
      outcome,
      [local, first, second].map((handler, i) => handler.valueOf(`1.3.${i + 1}.0`)),
      first.phases.join(" "),
    ];
  }

  it.each([
    ["is applied everywhere", {}, "noError at 0", [1, 1, 1], "prepare commit release"],
    [
      "changes nothing when a subagent refuses",
      { prepare: fail("wrongValue") },
      "wrongValue at 3",
      [0, 0, 0],
      "prepare release",
    ],
    [
      "is undone everywhere when a commit fails",
      { commit: fail() },
      "commitFailed at 3",
      [0, 0, 0],
      "prepare commit undo release",
    ],
  ])("%s", async (_, hooks, ...expected) => expect(await threeParties(hooks)).toEqual(expected));

  it.each([
    [{}, "noError at 0", "testSet commitSet cleanupSet"],
    [{ testSet: response("noCreation", 2) }, "noCreation at 2", "testSet cleanupSet"],
    [{ testSet: response("parseError") }, "genErr at 1", "testSet cleanupSet"],
    [{ commitSet: response("commitFailed", 2) }, "commitFailed at 2", "testSet commitSet undoSet"],
    [
      { commitSet: response("commitFailed", 2), undoSet: response("undoFailed") },
      "undoFailed at 0",
      "testSet commitSet undoSet",
    ],
  ])("over two regions follows RFC 2741's sequences (%#)", async (answers, outcome, sequence) => {
    const { address, set } = await masterRig();
    const peer = await scriptedSubagent(address, ({ type }) => answers[type] ?? response());
    for (const subtree of ["1.3.1", "1.3.2"]) await peer.register(subtree);
    expect(await set({ "1.3.2.0": 1, "1.3.1.0": 2 })).toBe(outcome);
    await peer.ask({ type: "ping" });
    expect(peer.types().join(" ")).toBe(sequence);
    expect(shown(peer.received[0].pdu.varbinds)).toEqual(["1.3.2.0=1", "1.3.1.0=2"]);
    expect(new Set(peer.received.map(({ header }) => header.transactionId)).size).toBe(1);
  });

  it("is taken back at a subagent whose commit the agent has stopped waiting for", async () => {
    const { address, set } = await masterRig({ handlerTimeoutMs: 20_000 });
    const peer = await scriptedSubagent(address, ({ type }) => {
      if (type !== "commitSet") return response();
      vi.advanceTimersByTime(20_000).useRealTimers();
    });
    await peer.register("1.3.2");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    expect(await set({ "1.3.2.0": 1 })).toBe("undoFailed at 0");
    await peer.ask({ type: "ping" });
    expect(peer.types()).toEqual(["testSet", "commitSet", "undoSet"]);
  });

  it("is undoFailed when a subagent dies while it commits, and the rest is undone", async () => {
    const { address, set, tree } = await masterRig();
    const local = integers({ "1.3.1.0": 0 });
    tree.register({ subtree: "1.3.1", handler: local });
    const peer = await scriptedSubagent(address, ({ type }) =>
      type === "commitSet" ? void peer.socket.destroy() : response(),
    );
    await peer.register("1.3.2");
    expect([await set({ "1.3.1.0": 1, "1.3.2.0": 1 }), local.valueOf("1.3.1.0")]).toEqual([
      "undoFailed at 0",
      0,
    ]);
  });
});

describe("index allocation", () => {
  const index = (value, oid = "1.3.1") => ({
    oid,
    value: typeof value === "number" ? integer(value) : value,
  });
  const allocate = (subagent, indexes, options) =>
    subagent.allocateIndexes(indexes, options).then(
      ({ varbinds }) => varbinds.map(({ value }) => value.value).join(),
      ({ code }) => code,
    );

  it("gives a chosen value once, a free one, or one that was never used", async () => {
    const { address } = await masterRig();
    const [first, second] = [await subagentOf(address), await subagentOf(address)];
    const held = await first.allocateIndexes([index(1), index(5)]);
    expect(await allocate(second, [index(2), index(5)])).toBe("indexAlreadyAllocated");
    expect(await allocate(second, [index(0), index(0)], { choice: "any" })).toBe("2,3");
    expect(await allocate(second, [index(5)], { contextName: "lab" })).toBe("5");
    await held.close();
    expect(await allocate(second, [index(0)], { choice: "new" })).toBe("6");
    expect(await allocate(second, [index(0)], { choice: "any" })).toBe("1");
    await second.close();
    expect(await allocate(first, [index(6)])).toBe("6");
  });

  it("refuses a wrong type, a value that it cannot make up, and the release of another's", async () => {
    const { address } = await masterRig();
    const [subagent, other] = [await subagentOf(address), await scriptedSubagent(address)];
    const name = { type: "OCTET STRING", value: Uint8Array.of(65) };
    await subagent.allocateIndexes([index(2 ** 31 - 1), index(name, "1.3.2")]);
    expect(await allocate(subagent, [index(name)])).toBe("indexWrongType");
    expect(await allocate(subagent, [index({ type: "NULL" }, "1.3.3")])).toBe("indexWrongType");
    expect(await allocate(subagent, [index(0)], { choice: "new" })).toBe("indexNoneAvailable");
    expect(await allocate(subagent, [index(name, "1.3.2")], { choice: "any" })).toBe("indexNoneAvailable");
    const varbinds = [varbind("1.3.1", 2 ** 31 - 1)];
    expect(await other.ask({ type: "indexDeallocate", varbinds })).toMatchObject({
      error: "indexNotAllocated",
      index: 1,
      varbinds,
    });
  });

  it("holds 65,536 values, and no more", async () => {
    const subagent = await subagentOf((await masterRig()).address);
    for (const half of [1, 2])
      await subagent.allocateIndexes(Array(32_768).fill(index(half, [1])), { choice: "new" });
    expect(await allocate(subagent, [index(0)])).toBe("indexNoneAvailable");
  });
});

describe("the rest of administration", () => {
  it("adds and removes capabilities, and those that are left when the session ends", async () => {
    const rows = new Set();
    const addCapability = (id, description) => (rows.add(description), () => rows.delete(description));
    const subagent = await subagentOf((await masterRig({ addCapability })).address);
    const first = await subagent.addCapability("1.3.1", "first");
    await subagent.addCapability("1.3.2", "second");
    await first.close();
    expect([...rows]).toEqual(["second"]);
    await subagent.close();
    expect([...rows]).toEqual([]);
  });

  it("takes 1,024 capabilities from a session, and removes no unknown one", async () => {
    const peer = await scriptedSubagent((await masterRig()).address);
    const added = await Promise.all(
      Array.from({ length: 1025 }, (_, i) =>
        peer.ask({ type: "addAgentCaps", id: [1, 3, i], description: "" }),
      ),
    );
    expect(added.slice(-2).map(({ error }) => error)).toEqual(["noError", "processingError"]);
    expect((await peer.ask({ type: "removeAgentCaps", id: [1, 4] })).error).toBe("unknownAgentCaps");
  });

  it("passes on a notification, and refuses one without snmpTrapOID.0 in its place", async () => {
    const onNotification = vi.fn();
    const { address } = await masterRig({ onNotification });
    await (
      await subagentOf(address)
    ).notify("1.3.9", [varbind("1.3.1.0", 1)], { uptime: 5, contextName: "lab" });
    const peer = await scriptedSubagent(address);
    const uptime = { oid: toOid("1.3.6.1.2.1.1.3.0"), value: { type: "TimeTicks", value: 1 } };
    for (const varbinds of [[varbind("1.3.1.0", 1)], [uptime, varbind("1.3.1.0", 1)]]) {
      expect(await peer.ask({ type: "notify", varbinds })).toMatchObject({
        error: "processingError",
        index: varbinds.length,
      });
    }
    expect(onNotification.mock.calls).toEqual([
      [{ oid: [1, 3, 9], varbinds: [varbind("1.3.1.0", 1)], uptime: 5, contextName: "lab" }],
    ]);
  });

  it("answers a ping with sysUpTime, and keeps a subagent's escapes out of the log", async () => {
    const log = vi.fn();
    const { address } = await masterRig({ uptime: () => 4711, log });
    expect(await (await subagentOf(address, { description: "a\n\x1b[2J" })).ping()).toBe(4711);
    expect(log.mock.calls).toEqual([["info", 'AgentX subagent 1 ("a\\x0a\\x1b[2J") has connected']]);
  });
});
