import { Responder } from "@mibkit/agent-core";
import { toOid } from "@mibkit/oid";
import { describe, expect, it, vi } from "vitest";
import { eventually, integer, integers, masterRig, scriptedMaster, shown } from "../../test/rig.js";
import { socketPath, subagentOf, varbind } from "../../test/rig.js";
import { response } from "../codec/pdu.js";
import { encodePacket } from "../index.js";

const range = (from, before, inclusive = false) => ({
  from: toOid(from),
  inclusive,
  before: before && toOid(before),
});
const never = () => new Promise(() => {});

async function underScriptedMaster(handler, options) {
  const { address, peers } = await scriptedMaster();
  const subagent = await subagentOf(address, options);
  await subagent.register({ subtree: "1.3", handler });
  return { subagent, master: peers[0] };
}

describe("reading", () => {
  const handler = integers({ "1.3.1": 1, "1.3.2": 2, "1.3.3": 3 });

  it("keeps to the start and the end of each search range", async () => {
    const { master } = await underScriptedMaster(handler);
    const ranges = [range("1.3.1"), range("1.3.1", undefined, true), range("1.3.1", "1.3.2")];
    expect(shown((await master.ask({ type: "getNext", ranges })).varbinds)).toEqual([
      "1.3.2=2",
      "1.3.1=1",
      "1.3.1=endOfMibView",
    ]);
  });

  it("interleaves a GetBulk, and stops when every repeater has ended", async () => {
    const { master } = await underScriptedMaster(handler);
    const ranges = [range("1.3.2"), range("1.3.1"), range("1.3", "1.3.2")];
    const { varbinds } = await master.ask({
      type: "getBulk",
      nonRepeaters: 1,
      maxRepetitions: 65_535,
      ranges,
    });
    expect(shown(varbinds).join(" ")).toBe(
      "1.3.3=3 1.3.2=2 1.3.1=1 1.3.3=3 1.3.1=endOfMibView 1.3.3=endOfMibView 1.3.1=endOfMibView",
    );
  });

  it("cuts a GetBulk short that would not fit a packet, and answers tooBig to such a Get", async () => {
    const value = { type: "OCTET STRING", value: new Uint8Array(60_000) };
    const scan = (_, limit) => Array.from({ length: limit }, (_, i) => ({ oid: [1, 3, i + 1], value }));
    const { master } = await underScriptedMaster({ get: () => value, scan });
    expect(
      (await master.ask({ type: "getBulk", nonRepeaters: 0, maxRepetitions: 50, ranges: [range("1.3")] }))
        .varbinds,
    ).toHaveLength(17);
    expect((await master.ask({ type: "get", ranges: Array(18).fill(range("1.3.1")) })).error).toBe("tooBig");
  });

  it.each([
    ["throws", () => JSON.parse("")],
    ["hangs", never],
    ["gives no SNMP value", () => integer(0.5)],
  ])("answers genErr at the range whose handler %s", async (_, get) => {
    const onError = vi.fn();
    const { master } = await underScriptedMaster(
      { get },
      { responder: new Responder({ timeoutMs: 10, onError }) },
    );
    expect(await master.ask({ type: "get", ranges: [range("1.4"), range("1.3.1")] })).toEqual(
      response("genErr", 2),
    );
    expect(onError.mock.calls[0].slice(1)).toEqual([
      [1, 3, 1],
      { requestId: 0, version: "agentx", contextName: "" },
    ]);
  });

  it("has nothing in another context, and no other session", async () => {
    const { master } = await underScriptedMaster(handler);
    const get = { type: "get", ranges: [range("1.3.1")] };
    expect(shown((await master.ask({ ...get, context: "lab" })).varbinds)).toEqual(["1.3.1=noSuchObject"]);
    expect((await master.ask(get, { sessionId: 8 })).error).toBe("notOpen");
  });
});

describe("a SET", () => {
  const testSet = { type: "testSet", context: "", varbinds: [varbind("1.3.1", 1)] };

  async function tested(hooks, options) {
    const handler = integers({ "1.3.1": 0 }, hooks);
    const { master } = await underScriptedMaster(handler, options);
    expect((await master.ask(testSet)).error).toBe("noError");
    const ends = (phases, value) =>
      eventually(() => expect([handler.phases.join(" "), handler.valueOf("1.3.1")]).toEqual([phases, value]));
    return { master, ends, errorOf: async (type, more) => (await master.ask({ type }, more)).error };
  }

  it("is undone when the session is lost before the CleanupSet", async () => {
    const { master, ends, errorOf } = await tested();
    expect(await errorOf("commitSet")).toBe("noError");
    master.socket.destroy();
    await ends("prepare commit undo release", 0);
  });

  it("is kept when the session is lost just after the CleanupSet", async () => {
    const { master, ends, errorOf } = await tested();
    await errorOf("commitSet");
    master.send({ type: "cleanupSet" });
    master.socket.end();
    await ends("prepare commit release", 1);
  });

  it("does not commit for another transaction, or twice", async () => {
    const { errorOf } = await tested();
    const errors = [
      await errorOf("commitSet", { transactionId: 9 }),
      await errorOf("commitSet"),
      await errorOf("commitSet"),
    ];
    expect(errors).toEqual(["commitFailed", "noError", "commitFailed"]);
  });

  it("carries out once a PDU that the master sends again", async () => {
    const { master, ends, errorOf } = await tested();
    const header = { sessionId: master.sessionId, transactionId: 0, packetId: 1, bigEndian: false };
    master.socket.write(encodePacket({ header, pdu: testSet }));
    await errorOf("commitSet");
    await ends("prepare commit", 1);
  });

  it("gives up a SET that the master has left for the next", async () => {
    const { master, ends } = await tested();
    await master.ask(testSet, { transactionId: 1 });
    await ends("prepare release prepare", 0);
  });

  it("gives up a SET that the master has left for a minute", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const { ends } = await tested({}, { pingIntervalMs: 600_000 });
    vi.advanceTimersByTime(60_000).useRealTimers();
    await ends("prepare release", 0);
  });

  it("tells of an undo that fails", async () => {
    const { errorOf } = await tested({ undo: () => JSON.parse("") });
    expect([await errorOf("commitSet"), await errorOf("undoSet")]).toEqual(["noError", "undoFailed"]);
  });

  it("refuses a value that cannot be read, and an OID that is not registered", async () => {
    const { master } = await underScriptedMaster(integers({}));
    const unreadable = { oid: [1, 3, 2], value: { type: "IpAddress", value: "1.2" } };
    expect(await master.ask({ ...testSet, varbinds: [varbind("1.3.1", 1), unreadable] })).toEqual(
      response("wrongEncoding", 2),
    );
    expect(await master.ask({ ...testSet, varbinds: [varbind("1.4.1", 1)] })).toEqual(
      response("notWritable", 1),
    );
  });
});

describe("the session", () => {
  it("waits for a master that is not there yet, and says so once", async () => {
    const [address, log] = [socketPath(), vi.fn()];
    const subagent = await subagentOf(address, { log, reconnectMs: 1 });
    await subagent.register({ subtree: "1.3", handler: integers({ "1.3.1": 1 }) });
    await expect(subagent.notify("1.3.9")).rejects.toMatchObject({ code: "disconnected" });
    await new Promise((waited) => setTimeout(waited, 30));
    expect(log.mock.calls).toEqual([
      ["warn", expect.stringMatching(/cannot reach the AgentX master at .*ENOENT/)],
    ]);
    const { read } = await masterRig({ listen: address });
    await eventually(async () => expect(await read("get", ["1.3.1"])).toEqual(["1.3.1=1"]));
  });

  it("gets its indexes, regions and capabilities again from a master that has restarted", async () => {
    const { master, address } = await masterRig();
    const subagent = await subagentOf(address);
    await subagent.allocateIndexes([varbind("1.3.1", 0)], { choice: "new" });
    await (await subagent.register({ subtree: "1.4", handler: integers({}) })).close();
    await subagent.register({ subtree: "1.3", handler: integers({}) });
    await subagent.addCapability("1.3.9", "ACME");
    await master.close();
    const asked = [];
    await masterRig({
      listen: address,
      onPacket: (direction, { pdu }) => direction === "received" && asked.push(pdu),
    });
    await eventually(() =>
      expect(asked.slice(0, 4)).toMatchObject([
        { type: "open" },
        { type: "indexAllocate", choice: "given", varbinds: [varbind("1.3.1", 1)] },
        { type: "register", region: { subtree: [1, 3] } },
        { type: "addAgentCaps", description: "ACME" },
      ]),
    );
  });

  it.each([
    ["does not answer a ping", undefined],
    ["has forgotten it", response("notOpen")],
  ])("is opened anew when the master %s", async (_, answer) => {
    const { address, peers } = await scriptedMaster(({ type }) => (type === "ping" ? answer : response()));
    await subagentOf(address, { pingIntervalMs: 1, timeoutMs: 100 });
    await eventually(() =>
      expect(peers.filter((peer) => peer.types().join() === "open,ping").length).toBeGreaterThan(1),
    );
  });

  it("keeps trying for a region that another subagent still has", async () => {
    const [{ address, read }, log] = [await masterRig(), vi.fn()];
    const [old, fresh] = [await subagentOf(address), await subagentOf(address, { pingIntervalMs: 5, log })];
    await old.register({ subtree: "1.3", handler: integers({ "1.3.1": 1 }) });
    await fresh.register({ subtree: "1.3", handler: integers({ "1.3.1": 2 }), keepTrying: true });
    await old.close();
    await eventually(async () => expect(await read("get", ["1.3.1"])).toEqual(["1.3.1=2"]));
    expect(log.mock.calls.filter(([level]) => level === "warn")).toEqual([
      ["warn", "the AgentX master refused the region 1.3: duplicateRegistration"],
    ]);
  });

  it.each([{ priority: 0 }, { priority: 256 }, { range: { position: 3, upperBound: 5 } }])(
    "refuses to register with %j",
    async (bad) => {
      const subagent = await subagentOf(socketPath());
      await expect(subagent.register({ subtree: "1.3", handler: integers({}), ...bad })).rejects.toThrow(
        /priority|range/,
      );
    },
  );
});
