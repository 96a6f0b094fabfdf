// What docs/from-erlang.md promises of a running agent, where no other test shows it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formatVersions, versions } from "@mibkit/agent";
import { hasPrograms, MIBKIT, run, scratchFolder } from "@mibkit/harness";
import { MemoryStore } from "@mibkit/oid-store";
import { afterEach, expect, it, vi } from "vitest";
import { compiled, MODE, NAME, OBJECTS, testAgent } from "./acme.js";
import { request, startSecuredAgent, withCommunity } from "./secured-agent.js";

const acme = await compiled();
const localAgent = async (options = {}) => (await testAgent({ listen: [], ...options })).agent;
const valueAt = async (agent, oid) => (await agent.get([oid]))[0].value;
const sharedStore = () => Object.defineProperty(new MemoryStore(), "kind", { value: "shared" });

afterEach(() => void vi.restoreAllMocks());

it.each([
  ["volatile", false, false],
  ["persistent", true, false],
  ["shared", true, true],
])("keeps the values of a module that was compiled for the %s store there", async (db, isKept, isShared) => {
  const options = { mibs: [{ ...acme, instrumentation: { db } }], stores: { shared: sharedStore() } };
  const stateDir = scratchFolder();
  const first = await localAgent({ ...options, stateDir });
  await first.set([{ oid: MODE, value: "full" }]);
  await first.close();
  const isFullWith = async (more) =>
    (await valueAt(await localAgent({ ...options, ...more }), MODE)).value === 3;
  expect([await isFullWith({ stateDir }), await isFullWith({ stateDir: scratchFolder() })]).toEqual([
    isKept,
    isShared,
  ]);
});

it("tells instrumentation the request's own ID, context and community", async () => {
  const { agent, send } = await startSecuredAgent({
    communities: { bench: { access: "read", context: "lab" } },
  });
  const acmeName = vi.fn(() => "x");
  agent.context("lab").implement(acme, { acmeName });
  await send(withCommunity("bench", { ...request("get", NAME), requestId: 4711 }));
  expect(acmeName.mock.calls).toMatchObject([[{ requestId: 4711, contextName: "lab", community: "bench" }]]);
});

it("makes local requests in the context that is asked for", async () => {
  const agent = await localAgent({ mibs: [acme] });
  agent.context("lab").implement(acme, { acmeMode: () => "quiet" });
  const modesIn = async (context) =>
    [...(await context.get([MODE])), ...(await context.getNext(["acmeMode"]))].map(
      ({ value }) => value.value,
    );
  expect([await modesIn(agent), await modesIn(agent.context("lab"))]).toEqual([
    [2, 2],
    [1, 1],
  ]);
});

it("serves a subagent's subagent, until that is unregistered", async () => {
  const [top, middle, bottom] = [await localAgent(), await localAgent(), await localAgent({ mibs: [acme] })];
  top.registerSubagent(OBJECTS, middle);
  const unregister = middle.registerSubagent(OBJECTS, bottom);
  await top.set([{ oid: MODE, value: { type: "INTEGER", value: 3 } }]);
  expect([await valueAt(top, MODE), await bottom.values.get("acmeMode")]).toEqual([
    { type: "INTEGER", value: 3 },
    "full",
  ]);
  unregister();
  expect(await valueAt(top, MODE)).toEqual({ type: "noSuchObject" });
});

it("moves sysORLastChange to the sysUpTime of each change, and only then", async () => {
  const agent = await localAgent();
  let now = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const secondsSinceChange = async (act) => {
    now += 5000;
    act();
    const [uptime, lastChange] = await agent.get(["sysUpTime.0", "sysORLastChange.0"]);
    return Math.round((uptime.value.value - lastChange.value.value) / 100);
  };
  const acts = [
    () => agent.addCapability("1.3.9", "a"),
    () => agent.removeCapability(9),
    () => agent.removeCapability(1),
  ];
  const ages = [];
  for (const act of acts) ages.push(await secondsSinceChange(act));
  expect(ages).toEqual([0, 5, 0]);
});

it("backs up both stores of a SET that is under way, as that SET leaves them", async () => {
  const start = () => localAgent({ mibs: [{ mib: acme, db: "shared" }], stores: { shared: sharedStore() } });
  const [agent, copy, file] = [await start(), await start(), join(scratchFolder(), "backup")];
  let backup;
  agent.implement(acme, { acmeName: { check: () => void (backup = agent.backup(file)) } });
  await agent.set(["sysLocation.0", "acmeName.0"].map((oid) => ({ oid, value: "attic" })));
  await backup;
  await copy.restore(file);
  expect([await copy.values.get("sysLocation"), await copy.values.get("acmeName")]).toEqual([
    "attic",
    "attic",
  ]);
});

it("tells the process's memory", async () => {
  const agent = await localAgent();
  vi.spyOn(process, "memoryUsage").mockReturnValue({ rss: 7, heapUsed: 5 });
  expect(agent.info().memory).toEqual({ resident: 7, heapUsed: 5 });
});

it("logs by the verbosity that one component is given while it runs", async () => {
  const { agent, lines } = await testAgent({ listen: [] });
  for (const verbosity of [{ store: "info" }, { agent: "info" }, { agent: "warn" }]) {
    agent.setVerbosity(verbosity);
    await agent.loadMibs([acme]);
    agent.unloadMibs(["ACME-MIB"]);
  }
  expect(lines).toEqual(["info agent: loaded ACME-MIB", "info agent: unloaded ACME-MIB"]);
});

it("neither times nor names a call while tracing is off", async () => {
  const agent = await localAgent({ mibs: [acme] });
  const spies = [vi.spyOn(performance, "now"), vi.spyOn(agent.registry, "formatName")];
  const usedByGet = async () => {
    for (const spy of spies) spy.mockClear();
    await agent.get([MODE]);
    return spies.map(({ mock }) => mock.calls.length > 0);
  };
  agent.startTrace({});
  expect(await usedByGet()).toEqual([true, true]);
  agent.stopTrace();
  expect(await usedByGet()).toEqual([false, false]);
});

it("gives a program the versions, as data and as text", async () => {
  const found = await versions();
  expect(JSON.stringify(found)).toContain(process.versions.node);
  expect(formatVersions(found)).toMatch(/^@mibkit\/agent +\d/m);
});

it.runIf(process.platform === "linux" && hasPrograms("script"))(
  "sets a manager up by questions",
  async () => {
    const cwd = scratchFolder();
    const answers = ["manager", "v2c", "lab", "192.0.2.1", "core", "127.0.0.1:1162"];
    const command = `'${process.execPath}' '${MIBKIT}' config init --out manager.json`;
    await run("script", ["-qec", command, "/dev/null"], { cwd, input: `${answers.join("\n")}\n` });
    expect(JSON.parse(readFileSync(join(cwd, "manager.json"), "utf8")).manager).toMatchObject({
      defaults: { community: "lab" },
      targets: { core: { address: "192.0.2.1" } },
      listen: { addresses: ["127.0.0.1:1162"] },
    });
  },
);
