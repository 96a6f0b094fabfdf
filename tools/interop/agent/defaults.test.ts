// The limits that an agent has when no option sets them.
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { scratchFolder } from "@mibkit/harness";
import { afterEach, expect, it, vi } from "vitest";
import { startSink } from "../../../packages/agent/test/notifications.js";
import { request, startSecuredAgent, SYS_DESCR, withCommunity } from "./secured-agent.js";

const ROOT = "1.3.6.1.4.1.32473";
const PUBLIC = { communities: { public: "read" } };
const get = (oid, community = "public") => withCommunity(community, request("get", oid));
const text = (length) => ({ type: "OCTET STRING", value: new Uint8Array(length) });

afterEach(() => void vi.useRealTimers().restoreAllMocks());

async function withTarget(target, options = {}) {
  const sink = await startSink();
  const trapTargets = [{ address: sink.address, community: "c", ...target }];
  return {
    sink,
    ...(await startSecuredAgent({ trapTargets, notifications: { coldStart: false }, ...options })),
  };
}

it.each([
  [2999, "noError"],
  [3001, "genErr"],
])("answers for a handler that takes %i ms with %s", async (ms, status) => {
  const { agent } = await startSecuredAgent({});
  vi.useFakeTimers();
  agent.register(ROOT, {
    get: () => new Promise((resolve) => setTimeout(resolve, ms, text(1))),
    scan: () => [],
  });
  const outcome = agent.get([`${ROOT}.0`]).then(
    () => "noError",
    (error) => error.status,
  );
  await vi.advanceTimersByTimeAsync(ms);
  expect(await outcome).toBe(status);
});

it("sends a response of 65,507 octets, and tooBig for one more", async () => {
  const { agent, send } = await startSecuredAgent(PUBLIC);
  agent.register(ROOT, { get: (oid) => text(oid.at(-1)), scan: () => [] });
  const sized = async (length) => (await send(get(`${ROOT}.${length}`)))[0];
  const fitting = 60_000 + 65_507 - (await sized(60_000)).bytes.length;
  expect((await sized(fitting)).bytes).toHaveLength(65_507);
  expect((await sized(fitting + 1)).pdu.errorStatus).toBe("tooBig");
});

it("lets 1,000 requests wait, and sheds the next", async () => {
  const { agent, send, counters } = await startSecuredAgent({ ...PUBLIC, handlerTimeoutMs: 60_000 });
  let release;
  const released = new Promise((resolve) => (release = resolve));
  agent.register(ROOT, { get: () => released, scan: () => [] });
  for (let burst = 0; burst < 20; burst++) await send(...Array(50).fill(get(`${ROOT}.0`)));
  const atLimit = counters();
  await send(get(`${ROOT}.0`));
  const past = counters();
  release(text(1));
  expect([atLimit, past]).toMatchObject(
    [0, 1].map((requestsShed) => ({ requestsInFlight: 1000, requestsShed })),
  );
});

it("lets 1,000 informs wait, and fails the next at once", async () => {
  const { agent, counters } = await withTarget({ type: "inform", timeoutMs: 600_000 });
  for (let i = 0; i < 1000; i++) void agent.notify("warmStart");
  expect(await agent.notify("warmStart")).toMatchObject([
    { reason: expect.stringMatching(/^1,?000 informs/) },
  ]);
  expect(counters().informsPending).toBe(1000);
});

it("gives an inform 4 tries of 15 seconds", async () => {
  const { agent, sink, counters } = await withTarget({ type: "inform" });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const outcomes = agent.notify("warmStart");
  for (const tries of [1, 2, 3, 4]) {
    while (sink.received.length < tries) await sleep(2);
    await vi.advanceTimersByTimeAsync(14_999);
    expect(counters()).toMatchObject({ snmpOutPkts: tries, informsPending: 1 });
    await vi.advanceTimersByTimeAsync(1);
  }
  expect(await outcomes).toMatchObject([{ status: "timeout" }]);
});

it("sends ten authenticationFailures in a second, and more in the next", async () => {
  const { agent, send, counters } = await withTarget({});
  const start = performance.now();
  const sentAfter = async (count, ms) => {
    vi.spyOn(performance, "now").mockReturnValue(start + ms);
    await send(...Array(count).fill(get(SYS_DESCR, "wrong")));
    // Notifications leave in order, so this waits for those before it.
    await agent.notify("warmStart", {}, { notifyName: "none" });
    return counters().trapsSent;
  };
  expect([await sentAfter(10, 0), await sentAfter(1, 0), await sentAfter(1, 1001)]).toEqual([10, 10, 11]);
});

it("keeps an audit trail in 10 files of 10 MiB", async () => {
  const { agent } = await startSecuredAgent({ auditLog: scratchFolder() });
  expect(agent.info().auditLog).toMatchObject({ maxBytes: 10 * 2 ** 20, maxFiles: 10 });
});

it.each([
  [512 * 2 ** 20, "the line is longer than"],
  [512 * 2 ** 20 + 1, "at most 536870912 bytes"],
])(
  "reads a recording of up to 512 MiB: of %i octets without a line end, it says %j",
  async (size, message) => {
    const file = join(scratchFolder({ sparse: "1.3.1|2|1\n" }), "sparse");
    truncateSync(file, size);
    await expect(startSecuredAgent({ recordings: [file] })).rejects.toThrow(message);
  },
);

it.each([
  ["a community of 255 octets", (length) => ({ communities: { ["c".repeat(length)]: "read" } }), 255, 256],
  [
    "a password of 8 characters",
    (length) => ({ users: [{ name: "u", auth: { protocol: "sha", password: "p".repeat(length) } }] }),
    8,
    7,
  ],
  [
    "an AgentX priority of 1",
    (agentxPriority) => ({ agentxMaster: join(scratchFolder(), "none"), agentxPriority }),
    1,
    0,
  ],
])("takes %s, and none past that", async (_, optionsWith, limit, past) => {
  await startSecuredAgent(optionsWith(limit));
  await expect(startSecuredAgent(optionsWith(past))).rejects.toThrow(new RegExp(`\\b${limit}\\b`));
});
