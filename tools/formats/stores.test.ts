import { readFileSync, writeFileSync } from "node:fs";
import { startAgent, type Agent, type AgentContext, type AgentOptions } from "@mibkit/agent";
import { hasPostgres, hasPrograms, run, startPostgres, type RunningPostgres } from "@mibkit/harness";
import { parseCompiledModule } from "@mibkit/mib";
import { formatOid } from "@mibkit/oid";
import { MemoryStore, restoreStores, type OidStore } from "@mibkit/oid-store";
import { openLmdbStore } from "@mibkit/store-lmdb";
import { openPostgresStore } from "@mibkit/store-postgres";
import { open as openLmdb } from "lmdb";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { copyOfSamples, expected, replaceInFile, toComparable } from "./samples.js";

const ENGINE_ID = "80007ed90473616d706c65";
const ENTRIES = expected("entries.json") as Record<OidStore["kind"], unknown>;

async function entriesOf(store: OidStore) {
  const entries = await store.scan({ from: [], inclusive: true, before: undefined }, 10_000);
  await store.close();
  return toComparable(entries.map(({ oid, value }) => [formatOid(oid), value.type, value.value]));
}

/** An agent with the settings under which the samples were stored. */
async function sampleAgent(sample: (path: string) => string, options: AgentOptions) {
  const mib = parseCompiledModule(readFileSync(sample("compiled/SAMPLE-MIB.mib.json"), "utf8"));
  const agent = await startAgent({
    listen: "127.0.0.1:0",
    stores: { shared: new MemoryStore() },
    mibs: [
      mib,
      { mib, context: "lab" },
      { mib, context: "fleet", db: "shared" },
      { mib, context: "scratch", db: "volatile" },
    ],
    recordings: [sample("sources/device.snmprec")],
    communities: { "sample-public": "read" },
    users: [
      {
        name: "ops",
        auth: { protocol: "sha256", password: "sample-auth-secret" },
        priv: { protocol: "aes", password: "sample-priv-secret" },
        access: "write",
        view: "all",
      },
    ],
    verbosity: "error",
    ...options,
  });
  onTestFinished(() => agent.close());
  return agent;
}

async function expectSampleValues({ values }: AgentContext, noteLength: number) {
  const scalars = {
    sampleLevel: -400,
    sampleName: "kept",
    sampleKind: [1, 3, 251, 252, 65536, 16777216, 4294967295],
    sampleAddress: "198.51.100.7",
    sampleCount: 4294967295,
    sampleLoad: 252,
    sampleDelay: 65536,
    sampleBlob: Uint8Array.of(4, 1, 255),
    sampleTotal: 2n ** 64n - 1n,
    sampleFlags: ["red", "green"],
  };
  for (const [name, value] of Object.entries(scalars)) expect(await values.get(name), name).toEqual(value);
  expect(await values.rows("samplePortTable")).toEqual([
    { samplePortSlot: 2, samplePortName: "b", samplePortMode: "off", samplePortStatus: "notInService" },
    { samplePortSlot: 300, samplePortName: "a", samplePortMode: "on", samplePortStatus: "active" },
  ]);
  const notes = (await values.rows("sampleNoteTable")).map(({ sampleNote }) => sampleNote);
  expect(notes).toEqual([new Uint8Array(0), new Uint8Array(noteLength).fill(0x6e)]);
}

async function snmpget({ addresses }: Agent, credentials: string, oids: readonly string[]) {
  const args = [...credentials.split(" "), "-Oqv", `127.0.0.1:${addresses[0].port}`, ...oids];
  const { stdout, stderr } = await run("snmpget", args);
  return (stdout + stderr).trim().split("\n");
}

const asUser = (name: string, auth: string, priv: string) =>
  `-v3 -l authPriv -u ${name} -a SHA-256 -A sample-${auth}-secret -x AES -X sample-${priv}-secret`;

async function expectPersistentState(agent: Agent) {
  await expectSampleValues(agent, 2500);
  expect(await agent.context("lab").values.get("sampleName")).toBe("in the lab");
  const [location, recordedRow] = ["1.3.6.1.2.1.1.6.0", "1.3.6.1.4.1.32473.5.1.0"];
  const targetStatus = "1.3.6.1.6.3.12.1.2.1.9.110.109.115";
  expect(await snmpget(agent, "-v2c -c sample-public", [location, recordedRow])).toEqual([
    '"cellar"',
    '"written"',
  ]);
  // A manager created the one user, and changed the privacy key of the other, who is configured.
  expect(await snmpget(agent, asUser("guest", "guest", "priv"), [targetStatus])).toEqual(["2"]);
  expect(await snmpget(agent, asUser("ops", "auth", "changed"), [targetStatus])).toEqual(["2"]);
}

describe("a state folder of version 1", () => {
  it("gives all its entries", async () => {
    expect(await entriesOf(await openLmdbStore(copyOfSamples()("state/store")))).toEqual(ENTRIES.persistent);
  });

  it.runIf(hasPrograms("snmpget"))("gives an agent its engine, users, rows and values", async () => {
    const sample = copyOfSamples();
    const agent = await sampleAgent(sample, { stateDir: sample("state") });
    const engine = await agent.get(["snmpEngineID.0", "snmpEngineBoots.0"]);
    expect(toComparable(engine.map(({ value }) => value.value))).toEqual([`0x${ENGINE_ID}`, 3]);
    await expectPersistentState(agent);
  });

  it("is refused by name when its engine's state is newer", async () => {
    const sample = copyOfSamples();
    replaceInFile(sample("state/engine.json"), '"format":1', '"format":1000');
    await expect(sampleAgent(sample, { stateDir: sample("state") })).rejects.toThrow(
      "engine.json has format 1000",
    );
  });

  it("is refused by name when its store is newer", async () => {
    const sample = copyOfSamples();
    const path = sample("state/store/store.mdb");
    const file = openLmdb({ path, encoding: "binary", keyEncoding: "binary", overlappingSync: false });
    const header = Buffer.from(file.getBinary(Uint8Array.of(0))!);
    header.writeUInt32BE(1000);
    file.putSync(Uint8Array.of(0), header);
    await file.close();
    await expect(sampleAgent(sample, { stateDir: sample("state") })).rejects.toThrow(
      /store\.mdb.*version 1000/,
    );
  });
});

describe("a backup of version 1", () => {
  it("gives all its entries", async () => {
    const stores = { persistent: new MemoryStore(), shared: new MemoryStore(), volatile: new MemoryStore() };
    await restoreStores(stores, readFileSync(copyOfSamples()("agent.backup")));
    for (const [kind, store] of Object.entries(stores)) expect(await entriesOf(store)).toEqual(ENTRIES[kind]);
  });

  it.runIf(hasPrograms("snmpget"))("brings a new agent with the same engine ID to that state", async () => {
    const sample = copyOfSamples();
    const agent = await sampleAgent(sample, { stateDir: sample("new"), engineId: ENGINE_ID });
    await agent.restore(sample("agent.backup"));
    await expectPersistentState(agent);
    await expectSampleValues(agent.context("fleet"), 3);
    expect(await agent.context("scratch").values.get("sampleName")).toBe("in memory");
  });

  it("gives a module that had moved to the volatile store its live values, not those it left", async () => {
    const sample = copyOfSamples();
    const agent = await sampleAgent(sample, { stateDir: sample("new") });
    await agent.restore(sample("moved-module.backup"));
    expect(await agent.values.get("sampleName")).toBe("after the move");
  });

  it("is refused by name when its version is newer", async () => {
    const sample = copyOfSamples();
    const backup = readFileSync(sample("agent.backup"));
    backup.writeUInt32BE(1000, "MIBKITBK".length);
    writeFileSync(sample("agent.backup"), backup);
    const agent = await sampleAgent(sample, {});
    await expect(agent.restore(sample("agent.backup"))).rejects.toThrow(/agent\.backup.*version 1000/);
  });
});

describe.runIf(hasPostgres())("PostgreSQL tables of version 1", () => {
  let postgres: RunningPostgres;
  beforeAll(async () => void (postgres = await startPostgres()));
  afterAll(() => postgres.close());

  async function loadTables(amendment = "") {
    const client = new pg.Client(postgres.url);
    await client.connect();
    const sample = readFileSync(copyOfSamples()("postgres.sql"), "utf8");
    await client.query(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${sample} ${amendment}`);
    await client.end();
  }

  it("give all their entries", async () => {
    await loadTables();
    expect(await entriesOf(await openPostgresStore(postgres.url))).toEqual(ENTRIES.shared);
  });

  it("give an agent its rows and values, and take its writes", async () => {
    await loadTables();
    const fleet = (await sampleAgent(copyOfSamples(), { stores: { shared: postgres.url } })).context("fleet");
    await expectSampleValues(fleet, 3);
    await fleet.set([{ oid: "samplePortStatus.2.98", value: "destroy" }]);
    expect(await fleet.values.rows("samplePortTable")).toHaveLength(1);
  });

  it("are refused by name when their version is newer", async () => {
    await loadTables("UPDATE mibkit_state SET format_version = 1000");
    await expect(openPostgresStore(postgres.url)).rejects.toThrow(/127\.0\.0\.1.*version 1000/);
  });
});
