import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { MemoryStore } from "@mibkit/oid-store";
import { expect, it } from "vitest";
import { notifyingAgent } from "../../test/notifications.js";

const KINDS = ["volatile", "persistent", "shared"];
const INTEGER = { wire: "INTEGER", chain: [] };

/** Two scalars and a table, below 1.3.ARC. */
function mibAt(arc, module) {
  const node = (kind, name, oid, more) => ({ kind, module, name, oid: [1, 3, arc, ...oid], ...more });
  const leaf = { syntax: INTEGER, access: "read-write" };
  const key = node("column", "key", [3, 1, 1], { ...leaf, access: "not-accessible" });
  const nodes = [
    node("scalar", "level", [1], leaf),
    node("scalar", "limit", [2], leaf),
    node("table", "jobs", [3]),
    node("row", "job", [3, 1], { index: [key] }),
    key,
    node("column", "size", [3, 1, 2], leaf),
  ];
  return { name: module, types: [], nodes };
}
const [MIB, OTHER_MIB] = [mibAt(9, "ACME-MIB"), mibAt(10, "OTHER-MIB")];

const storesFor = (...kinds) =>
  Object.fromEntries(kinds.filter((kind) => kind !== "volatile").map((kind) => [kind, new MemoryStore()]));
const stateOf = ({ values }) => [values.get("level"), values.get("limit"), values.rows("jobs")];

async function backupOf(agent) {
  const file = join(scratchFolder(), "backup");
  await agent.backup(file);
  return file;
}

it.each(KINDS.flatMap((from) => KINDS.filter((to) => to !== from).map((to) => [from, to])))(
  "restores what was in the %s store to an agent that has the %s one",
  async (from, to) => {
    const recordings = [join(scratchFolder({ rec: "1.3.8.0|2:writecache|value=1\n" }), "rec")];
    const mibs = [MIB, { mib: MIB, context: "lab" }];
    const start = (db) =>
      notifyingAgent({ db, stores: storesFor(db), mibs, recordings, communities: { public: "read" } });
    const [source, target] = [await start(from), await start(to)];
    await source.set([
      { oid: "level.0", value: 1 },
      { oid: "sysLocation.0", value: "cellar" },
      { oid: "1.3.8.0", value: { type: "INTEGER", value: 8 } },
      { oid: "vacmViewTreeFamilyStatus.1.118.1.1", value: "createAndGo" },
    ]);
    await source.values.putRow("jobs", { key: 1, size: 2 });
    await source.context("lab").values.set("level", 3);
    await target.values.set("limit", 9);
    await target.values.putRow("jobs", { key: 9 });

    await target.restore(await backupOf(source));
    expect(stateOf(target)).toEqual([1, 0, [{ key: 1, size: 2 }]]);
    expect(stateOf(target.context("lab"))).toEqual([3, 0, []]);
    const others = ["sysLocation.0", "1.3.8.0", "vacmViewTreeFamilyStatus.1.118.1.1"];
    expect(await target.get(others)).toEqual(await source.get(others));
    expect(target.logged).toEqual([]);
  },
);

it("leaves other agents' modules in a shared store that the backup does not have", async () => {
  const stores = storesFor("shared");
  const neighbour = await notifyingAgent({ db: "shared", stores, mibs: [OTHER_MIB] });
  await neighbour.values.set("level", 7);
  const source = await notifyingAgent({ mibs: [MIB] });
  await source.values.set("level", 1);
  const target = await notifyingAgent({ db: "shared", stores, mibs: [MIB] });
  await target.restore(await backupOf(source));
  expect([target.values.get("level"), neighbour.values.get("level")]).toEqual([1, 7]);
});

it("takes a module out of the shared store without taking it from the agents that stay", async () => {
  const stores = storesFor("shared");
  const staying = await notifyingAgent({ db: "shared", stores, mibs: [MIB] });
  await staying.values.set("level", 1);
  const leaving = await notifyingAgent({ stores, mibs: [MIB] });
  await leaving.restore(await backupOf(staying));
  expect([leaving.values.get("level"), staying.values.get("level")]).toEqual([1, 1]);
});

it("never brings to life the values that lay unused in another store at the backup", async () => {
  const stores = storesFor("shared");
  const neighbour = await notifyingAgent({ db: "shared", stores, mibs: [MIB] });
  await neighbour.values.set("limit", 7);
  await neighbour.values.putRow("jobs", { key: 7 });
  const agent = await notifyingAgent({ stores, mibs: [MIB] });
  await agent.values.putRow("jobs", { key: 1, size: 2 });
  const [file, own, neighbours] = [await backupOf(agent), stateOf(agent), stateOf(neighbour)];

  await agent.restore(file);
  expect([stateOf(agent), stateOf(neighbour), agent.logged]).toEqual([own, neighbours, []]);

  const other = await notifyingAgent({ db: "shared", stores: storesFor("shared"), mibs: [MIB] });
  await other.restore(file);
  expect(stateOf(other)).toEqual(own);
  expect(other.logged).toMatchObject([
    { level: "warn", message: expect.stringMatching(/ACME-MIB in its shared store .* not restored/) },
  ]);
});

it("refuses values of a module that is not loaded when their store is missing, and warns when it is not the default", async () => {
  const source = await notifyingAgent({ db: "shared", stores: storesFor("shared"), mibs: [MIB] });
  await source.values.set("level", 1);
  await source.values.set("sysLocation", "cellar");
  const file = await backupOf(source);

  const lacking = await notifyingAgent({});
  await expect(lacking.restore(file)).rejects.toThrow(/no shared store.* 1\.3\.9\.1\.0.* load its MIB/);
  expect(lacking.values.get("sysLocation")).toBe("");

  const having = await notifyingAgent({ stores: storesFor("shared") });
  await having.restore(file);
  expect(having.logged).toMatchObject([{ message: expect.stringMatching(/1\.3\.9\.1\.0.* shared store/) }]);
});

it("writes no backup over the agent's own state, a link or a folder", async () => {
  const folder = scratchFolder();
  const options = { stateDir: join(folder, "state"), control: false };
  const agent = await notifyingAgent(options);
  symlinkSync(options.stateDir, join(folder, "link"));
  for (const [file, reason] of [
    ["state/store/store.mdb", "the agent keeps its own state there"],
    ["link/engine.json", "the agent keeps its own state there"],
    ["link", "it is not a regular file"],
    ["state", "it is not a regular file"],
    ["gone/backup", "no such file or directory"],
  ]) {
    const path = join(folder, file);
    await expect(agent.backup(path)).rejects.toThrow(`cannot write the backup ${path}: ${reason}`);
  }
  for (let i = 0; i < 2; i++) await agent.backup(join(options.stateDir, "backup"));
  await agent.close();
  expect(readdirSync(options.stateDir).sort()).toEqual(["backup", "engine.json", "store"]);
  await (await notifyingAgent(options)).restore(join(options.stateDir, "backup"));
});

it("tells by a StoreError's code why a restore failed", async () => {
  const folder = scratchFolder({ notes: "This is no backup, though long enough for one." });
  const agent = await notifyingAgent({});
  const failureOf = (file) => agent.restore(join(folder, file)).catch(({ name, code }) => `${name} ${code}`);
  expect([await failureOf("notes"), await failureOf("gone")]).toEqual([
    "StoreError damaged",
    "StoreError unavailable",
  ]);
});
