import { scratchFolder } from "@mibkit/harness";
import { describe, expect, it, vi } from "vitest";
import { notifyingAgent, responseTo, startSink } from "../../test/notifications.js";
import type { NotificationOutcome, TargetOptions } from "../index.js";

const ACME = "1.3.6.1.4.1.32473";
const WARM_START = "1.3.6.1.6.3.1.1.5.2";
const INTEGER = { type: "INTEGER", value: 1 } as const;
const statuses = (outcomes: NotificationOutcome[]) =>
  Object.fromEntries(outcomes.map(({ target, status }) => [target, status]));

describe("informs", () => {
  async function setUp(target: Partial<TargetOptions> = {}, maxPendingInforms?: number) {
    const sink = await startSink();
    const trapTargets = [
      { address: sink.address, community: "public", type: "inform", timeoutMs: 60_000, ...target } as const,
    ];
    return { sink, agent: await notifyingAgent({ trapTargets, notifications: { maxPendingInforms } }) };
  }

  it("tell the targets first, and then each outcome", async () => {
    const { sink, agent } = await setUp();
    const [onTargets, onOutcome] = [vi.fn(), vi.fn()];
    const outcomes = agent.notify("warmStart", {}, { onTargets, onOutcome });
    const [{ message, from }] = await sink.waitFor(1);
    const recipient = { target: "target1", address: `udp:${sink.address}`, type: "inform", version: "v2c" };
    expect(onTargets.mock.calls).toEqual([[[recipient]]]);
    expect(onOutcome).not.toHaveBeenCalled();
    sink.send(responseTo(message), from);
    expect(await outcomes).toEqual([{ ...recipient, status: "acknowledged" }]);
    expect(onOutcome.mock.calls).toEqual([await outcomes]);
  });

  it("are sent once and once for each retry, then time out", async () => {
    const { sink, agent } = await setUp({ timeoutMs: 10, retries: 2 });
    expect(statuses(await agent.notify("warmStart"))).toEqual({ target1: "timeout" });
    expect(await sink.waitFor(3)).toHaveLength(3);
    expect(agent.info().counters).toMatchObject({ informsTimedOut: 1, informsPending: 0, snmpOutPkts: 3 });
    expect(agent.logged).toMatchObject([
      { level: "warn", message: expect.stringMatching(/warmStart to target1 .*timeout/) },
    ]);
  });

  it("take a late answer to an earlier try", async () => {
    const { sink, agent } = await setUp({ timeoutMs: 100, retries: 255 });
    const outcomes = agent.notify("warmStart");
    const [first] = await sink.waitFor(2);
    sink.send(responseTo(first!.message), first!.from);
    expect(statuses(await outcomes)).toEqual({ target1: "acknowledged" });
  });

  it("pass over answers from another address, community or request, and fail on an error", async () => {
    const { sink, agent } = await setUp();
    const outcomes = agent.notify("warmStart");
    const [{ message, from }] = await sink.waitFor(1);
    (await startSink()).send(responseTo(message), from);
    sink.send({ ...responseTo(message), community: Uint8Array.of(1) }, from);
    sink.send(responseTo(message, { requestId: 0 }), from);
    await expect.poll(() => agent.info().counters.snmpInPkts, { timeout: 20_000 }).toBe(3);
    sink.send(responseTo(message, { errorStatus: "tooBig" }), from);
    expect(await outcomes).toMatchObject([{ status: "failed", reason: "the receiver answered tooBig" }]);
  });

  it("are refused past the limit of pending ones, and end when the agent closes", async () => {
    const { sink, agent } = await setUp({}, 2);
    const pending = [agent.notify("warmStart"), agent.notify("warmStart")];
    expect(await agent.notify("warmStart")).toMatchObject([
      { status: "failed", reason: expect.stringMatching(/^2 informs wait/) },
    ]);
    expect(await sink.waitFor(2)).toHaveLength(2);
    await agent.close();
    expect((await Promise.all(pending)).flat()).toMatchObject(
      Array(2).fill({ reason: expect.stringMatching(/closed/) }),
    );
    await expect(agent.notify("warmStart")).rejects.toThrow("the agent is closed");
  });
});

describe("choosing targets", () => {
  it("goes by notify name and by context", async () => {
    const { address } = await startSink();
    const agent = await notifyingAgent({
      trapTargets: [
        { name: "a", address, community: "public", notifyName: "ops" },
        { name: "b", address, community: "public" },
        { name: "c", address, community: "lab", context: "lab" },
      ],
    });
    expect(statuses(await agent.notify("warmStart"))).toEqual({ a: "sent", b: "sent", c: "notInView" });
    expect(statuses(await agent.notify("warmStart", {}, { notifyName: "ops" }))).toEqual({ a: "sent" });
    expect(statuses(await agent.context("lab").notify("warmStart"))).toEqual({
      a: "notInView",
      b: "notInView",
      c: "sent",
    });
  });

  it("holds a notification to each filter profile", async () => {
    const { address } = await startSink();
    const filters = {
      included: { include: [`${ACME}.0`] },
      other: { include: ["snmpTraps"] },
      nothing: { include: [] },
      objectExcluded: { exclude: [`${ACME}.1.*.7`] },
      otherExcluded: { exclude: [`${ACME}.1.*.8`, "snmpTraps"] },
      longestWins: { include: [`${ACME}.0.1`, `${ACME}.1.2.7`], exclude: [ACME] },
    };
    const trapTargets = Object.entries(filters).map(([name, filter]) => ({
      name,
      filter,
      address,
      community: "public",
    }));
    const agent = await notifyingAgent({ trapTargets });
    const sent = (await agent.notify(`${ACME}.0.1`, { [`${ACME}.1.2.7`]: INTEGER })).filter(
      ({ status }) => status === "sent",
    );
    expect(sent.map(({ target }) => target)).toEqual(["included", "longestWins", "otherExcluded"]);
  });

  it("keeps a Counter64 from a v1 target alone, and refuses what fits no datagram", async () => {
    const { address } = await startSink();
    const agent = await notifyingAgent({
      trapTargets: [{ address, community: "public", version: "v1" }, `public@${address}`],
    });
    expect(
      await agent.notify(`${ACME}.0.1`, { [`${ACME}.1.0`]: { type: "Counter64", value: 1n } }),
    ).toMatchObject([{ status: "failed", reason: "SNMPv1 cannot carry a Counter64" }, { status: "sent" }]);
    const huge = await agent.notify(`${ACME}.0.1`, {
      [`${ACME}.1.0`]: { type: "OCTET STRING", value: new Uint8Array(65_500) },
    });
    expect(huge).toMatchObject(Array(2).fill({ reason: expect.stringMatching(/do not fit a datagram/) }));
  });

  it.each([
    ["127.0.0.1:162", /^trap target 1: a trap target is COMMUNITY@HOST:PORT$/],
    [{ address: "127.0.0.1" }, /need a community/],
    [{ address: "127.0.0.1", community: "c", version: "v1", type: "inform" }, /SNMPv1 has no informs/],
    [{ address: "127.0.0.1", user: "nobody" }, /no user is named "nobody"/],
    [{ address: "127.0.0.1", community: "c", retries: 256 }, /retries must be .* 0 to 255/],
    [{ address: "127.0.0.1", community: "c", name: "n".repeat(33) }, /1 to 32 octets/],
  ] as const)("refuses the target %j", async (target, message) => {
    await expect(notifyingAgent({ trapTargets: [target] })).rejects.toThrow(message);
  });

  it("forgets a configured target that has left the options", async () => {
    const [stateDir, { address }] = [scratchFolder(), await startSink()];
    await (await notifyingAgent({ stateDir, trapTargets: [`public@${address}`] })).close();
    expect(await (await notifyingAgent({ stateDir })).notify("warmStart")).toEqual([]);
  });
});

describe("the program's filters", () => {
  it("run in their order: first, last, before or after another", async () => {
    const agent = await notifyingAgent({});
    const calls: string[] = [];
    const add = (id: string, position?: Parameters<typeof agent.notificationFilters.add>[2]) =>
      agent.notificationFilters.add(id, () => void calls.push(id), position);
    add("c");
    add("a", "first");
    add("e", "last");
    add("b", { before: "c" });
    add("d", { after: "c" });
    expect(() => add("a")).toThrow(/already/);
    expect(() => add("f", { after: "x" })).toThrow(/no notification filter "x"/);
    expect([agent.notificationFilters.remove("e"), agent.notificationFilters.remove("e")]).toEqual([
      true,
      false,
    ]);
    await agent.notify("warmStart");
    expect([calls, agent.notificationFilters.list()]).toEqual(Array(2).fill(["a", "b", "c", "d"]));
  });

  it("drop or replace a notification, and one that throws is passed over", async () => {
    const sink = await startSink();
    const agent = await notifyingAgent({ trapTargets: [`public@${sink.address}`] });
    agent.notificationFilters.add("broken", () => JSON.parse("{"));
    agent.notificationFilters.add("drop", ({ oid }) => oid.at(-1) !== 1);
    agent.notificationFilters.add("mark", (given) => ({
      ...given,
      varbinds: [{ oid: [1, 3, 9], value: INTEGER }],
    }));
    expect(await agent.notify("coldStart")).toEqual([]);
    await agent.notify("warmStart");
    expect(await sink.contents(1)).toEqual([[WARM_START, "1.3.9=1"]]);
    expect(agent.logged[0]?.message).toMatch(/"broken" was passed over/);
  });
});

describe.each(["trap", "inform"] as const)("snmpTargetAddrMMS of a target for %ss", (type) => {
  it("refuses a longer message once a manager has written it, until it is 0", async () => {
    const sink = await startSink();
    const agent = await notifyingAgent({
      trapTargets: [
        { name: "nms", address: sink.address, community: "public", type, retries: 0, timeoutMs: 10 },
      ],
    });
    const limit = (value) => agent.set([{ oid: "snmpTargetAddrMMS.110.109.115", value }]);
    const notify = async (length) => {
      const value = { type: "OCTET STRING", value: new Uint8Array(length) };
      return (await agent.notify("warmStart", { [`${ACME}.1.0`]: value }))[0];
    };
    const left = { status: type === "trap" ? "sent" : "timeout" };
    expect(await notify(600)).toMatchObject(left);
    await limit(484);
    expect(await notify(601)).toMatchObject({
      status: "failed",
      reason: expect.stringMatching(/^its \d+ octets .* snmpTargetAddrMMS of 484$/),
    });
    expect(await notify(300)).toMatchObject(left);
    await limit(0);
    expect(await notify(602)).toMatchObject(left);
    const lengths = (await sink.waitFor(3)).map(({ message }) => message.pdu.varbinds[2].value.value.length);
    expect(lengths).toEqual([600, 300, 602]);
  });
});

describe("order", () => {
  it("is that of the calls, though an earlier one waits for a value and the agent is closing", async () => {
    const sink = await startSink();
    const agent = await notifyingAgent({ trapTargets: [`public@${sink.address}`] });
    agent.register(ACME, {
      get: () => new Promise((resolve) => setTimeout(resolve, 20, INTEGER)),
      scan: () => [],
    });
    void agent.notify(`${ACME}.0.1`, { [`${ACME}.1.0`]: undefined });
    void agent.notify("warmStart");
    await agent.close();
    expect(await sink.contents(2)).toEqual([[`${ACME}.0.1`, `${ACME}.1.0=1`], [WARM_START]]);
  });
});

describe("a nested subagent", () => {
  it("notifies once through its master and the master's filters, until they part", async () => {
    const sink = await startSink();
    const master = await notifyingAgent({
      trapTargets: [{ address: sink.address, community: "lab", context: "lab" }],
    });
    const subagent = await notifyingAgent({ system: { name: "inner" } });
    const parts = [1, 2].map((arc) =>
      master.registerSubagent(`${ACME}.${arc}`, subagent, { context: "lab" }),
    );
    const filter = vi.fn();
    master.notificationFilters.add("watch", filter);
    expect(statuses(await subagent.notify("warmStart", { sysName: undefined }))).toEqual({ target1: "sent" });
    for (const part of parts) part();
    expect(await subagent.notify("warmStart")).toEqual([]);
    expect(await sink.contents(1)).toEqual([[WARM_START, "1.3.6.1.2.1.1.5.0=inner"]]);
    expect(filter).toHaveBeenCalledOnce();
  });
});

describe("authenticationFailure", () => {
  it("is sent at most ten times a second, and not while it is disabled", async () => {
    const [sink, manager] = [await startSink(), await startSink()];
    const agent = await notifyingAgent({ listen: "127.0.0.1:0", trapTargets: [`public@${sink.address}`] });
    const pdu = { type: "get", requestId: 1, errorStatus: "noError", errorIndex: 0, varbinds: [] } as const;
    const knock = async (count: number) => {
      const before = agent.info().counters.snmpInBadCommunityNames!;
      // A target's community allows no request.
      for (let i = 0; i < count; i++)
        manager.send({ version: "v2c", community: Buffer.from("public"), pdu }, agent.addresses[0]!);
      await expect
        .poll(() => agent.info().counters.snmpInBadCommunityNames, { timeout: 20_000 })
        .toBe(before + count);
      return agent.info();
    };
    await agent.set([{ oid: "snmpEnableAuthenTraps.0", value: "disabled" }]);
    expect((await knock(3)).counters.trapsSent).toBe(0);
    await agent.set([{ oid: "snmpEnableAuthenTraps.0", value: "enabled" }]);
    const { counters, uptimeSeconds } = await knock(100);
    expect(counters.trapsSent).toBeLessThanOrEqual(10 * (Math.floor(uptimeSeconds) + 1));
    expect((await sink.contents(10))[0]).toEqual(["1.3.6.1.6.3.1.1.5.5"]);
  });
});
