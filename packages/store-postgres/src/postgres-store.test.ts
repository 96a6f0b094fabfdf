import { inspect } from "node:util";
import { hasPostgres, startPostgres } from "@mibkit/harness";
import { STORE_SUITE, transact } from "@mibkit/oid-store";
import pg from "pg";
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { startRelay } from "../test/relay.js";
import { openPostgresStore } from "./index.js";

const integer = (value) => ({ type: "INTEGER", value });
const put = (store, arc) => transact(store, (transaction) => transaction.put([arc], integer(arc)));
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

it.each([
  "mysql://user:hunter2@127.0.0.1/db",
  "postgres://user:hunter2",
  "postgres://127.0.0.1:12/hunter2@127.0.0.1/db",
  "postgres://user:x#hunter2@127.0.0.1/db",
])("refuses the URL %s without repeating it", async (url) => {
  const error = await openPostgresStore(url).catch((thrown) => thrown);
  expect(error.message).toMatch(/not of the form postgres:/);
  expect(inspect(error)).not.toContain("hunter2");
});

describe.runIf(hasPostgres())("on a PostgreSQL server", () => {
  let server;
  let namespace;
  let tests = 0;
  beforeAll(async () => void (server = await startPostgres()));
  beforeEach(() => void (namespace = `test${++tests}`));
  afterAll(() => server.close());

  async function open(options = {}, url = server.url) {
    const store = await openPostgresStore(url, { namespace, timeoutMs: 20_000, ...options });
    onTestFinished(() => store.close());
    return store;
  }

  async function sql(text) {
    const client = new pg.Client(server.url);
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }

  it("takes a transaction's reads together, without a warning from the driver", async () => {
    const warn = vi.spyOn(process, "emitWarning");
    onTestFinished(() => warn.mockRestore());
    const store = await open();
    await put(store, 2);
    const values = await transact(store, (transaction) =>
      Promise.all([1, 2, 3].map((arc) => transaction.get([arc]))),
    );
    expect(values).toEqual([undefined, integer(2), undefined]);
    expect(warn).not.toHaveBeenCalled();
  });

  async function openThroughRelay() {
    const relay = await startRelay(server.port);
    onTestFinished(() => relay.close());
    const url = server.url.replace(`:${server.port}`, `:${relay.port}`);
    return { relay, store: await eventually(() => open({ timeoutMs: 400 }, url)) };
  }

  function heardBy(store) {
    const commits = [];
    store.watch((changes) => commits.push(changes));
    return commits;
  }

  it.each(STORE_SUITE.map(({ name, run }) => [name, run]))("%s", async (_, run) => run(await open()));

  it("lets one of several agents that start together create a row", async () => {
    const stores = await Promise.all([open(), open(), open()]);
    const create = (store, row) =>
      transact(store, async (transaction) => {
        if (await transaction.get([row])) return false;
        transaction.put([row], integer(1));
        return true;
      });
    for (let row = 0; row < 10; row++) {
      const created = await Promise.all(stores.map((store) => create(store, row)));
      expect(created.filter(Boolean)).toHaveLength(1);
    }
  });

  it("shows a write to the other agents at once, and not to another namespace", async () => {
    const [writer, reader, stranger] = [await open(), await open(), await open({ namespace: "other" })];
    await put(writer, 1);
    expect([await reader.get([1]), await stranger.get([1])]).toEqual([integer(1), undefined]);
  });

  it("tells every agent's watchers of the same commits in the same order, a large one whole", async () => {
    const stores = [await open(), await open()];
    const heard = stores.map(heardBy);
    await Promise.all([1, 2, 3, 4, 5, 6].map((arc) => put(stores[arc % 2], arc)));
    await transact(stores[0], (transaction) => {
      transaction.delete([1]);
      for (let i = 0; i < 2000; i++) transaction.put([9, i], integer(i));
    });
    await eventually(() => expect(heard[1].map(({ length }) => length)).toEqual([1, 1, 1, 1, 1, 1, 2001]));
    expect(heard[1]).toEqual(heard[0]);
  });

  it("keeps 10,000 rows of history, and tells a watcher that is further behind of all entries", async () => {
    const writer = await open();
    for (const arc of [1, 2]) await put(writer, arc);
    const heard = heardBy(await open());
    await sql(`UPDATE ${namespace}_state SET position = 10000`);
    await eventually(() =>
      expect(heard).toEqual([[1, 2].map((arc) => ({ oid: [arc], value: integer(arc) }))]),
    );
    await put(writer, 3);
    const kept = await sql(`SELECT position::int FROM ${namespace}_changes ORDER BY 1`);
    expect(kept).toEqual([{ position: 2 }, { position: 10_001 }]);
  });

  it.each([
    [{ nameSpace: "other" }, 'no option "nameSpace"'],
    ["other", "the options are an object"],
    [{ namespace: null }, "a store's namespace is"],
    [{ timeoutMs: 2 ** 31 }, "timeoutMs must be a whole number from 1 to"],
  ])("refuses the options %j rather than open some other store", async (options, message) => {
    await expect(openPostgresStore(server.url, options)).rejects.toThrow(message);
  });

  it("gives up waiting for another agent's transaction", async () => {
    const [holder, waiter] = [await open(), await open({ lockTimeoutMs: 50 })];
    const held = await holder.begin();
    await expect(waiter.begin()).rejects.toMatchObject({ code: "locked" });
    await held.rollback();
    await eventually(() => put(waiter, 1));
  });

  it("serves 20 reads at once through 5 connections", async () => {
    const store = await open({}, `${server.url}?application_name=${namespace}`);
    await Promise.all(Array.from({ length: 20 }, (_, arc) => store.get([arc])));
    expect(await sql(`SELECT FROM pg_stat_activity WHERE application_name = '${namespace}'`)).toHaveLength(5);
  });

  it("has the server end a transaction that stands idle for 30 seconds", async () => {
    const store = await open();
    const query = vi.spyOn(pg.Client.prototype, "query");
    onTestFinished(() => query.mockRestore());
    const transaction = await store.begin();
    const client =
      query.mock.contexts[query.mock.calls.findIndex(([sent]) => /BEGIN/.test(sent.text ?? sent))];
    const { rows } = await client.query("SHOW idle_in_transaction_session_timeout");
    await transaction.rollback();
    expect(rows).toEqual([{ idle_in_transaction_session_timeout: "30s" }]);
  });

  it("waits 10 seconds for a lock, and 2 seconds for a connection or an answer, by default", async () => {
    const [query, timers] = [vi.spyOn(pg.Client.prototype, "query"), vi.spyOn(globalThis, "setTimeout")];
    const connect = vi.spyOn(pg.Pool.prototype, "connect");
    onTestFinished(() => [query, timers, connect].forEach((spy) => spy.mockRestore()));
    const store = await eventually(() => open({ timeoutMs: undefined }));
    const transaction = await eventually(() => store.begin());
    const client =
      query.mock.contexts[query.mock.calls.findLastIndex(([sent]) => /BEGIN/.test(sent.text ?? sent))];
    const { rows } = await client.query("SHOW lock_timeout");
    await transaction.rollback();
    expect(rows).toEqual([{ lock_timeout: "10s" }]);
    expect(connect.mock.contexts.at(-1).options.connectionTimeoutMillis).toBe(2000);
    // The answer that grants the lock has both waits; 200 ms lie between two polls.
    expect(timers.mock.calls.map(([, ms]) => ms)).toEqual(expect.arrayContaining([2000, 12_000, 200]));
  });

  it("fails while the server is down, loses no commit, and recovers by itself", async () => {
    const [store, other] = [await open(), await open()];
    const heard = heardBy(other);
    await put(store, 1);
    const interrupted = await store.begin();
    interrupted.put([2], integer(2));
    await server.crash();
    for (const work of [() => interrupted.commit(), () => store.get([1]), () => store.begin(), open]) {
      await expect(work()).rejects.toMatchObject({ code: "unavailable" });
    }
    await server.restart();
    await put(store, 3);
    expect([await other.get([1]), await other.get([2])]).toEqual([integer(1), undefined]);
    await eventually(() => expect(heard.flat().map(({ oid }) => oid)).toEqual([[1], [3]]));
  });

  it("fails a whole queue of requests while the server hangs, and recovers by itself", async () => {
    const { relay, store } = await openThroughRelay();
    relay.frozen = true;
    // One time-out each would take far longer than a test may.
    const requests = Array.from({ length: 1000 }, (_, i) => (i % 2 ? store.get([1]) : put(store, 1)));
    const codes = await Promise.all(requests.map((request) => request.catch(({ code }) => code)));
    expect(new Set(codes)).toEqual(new Set(["unavailable"]));
    relay.frozen = false;
    await eventually(() => put(store, 2));
  });

  it("says so when the answer to a commit is lost", async () => {
    const { relay, store } = await openThroughRelay();
    const transaction = await eventually(() => store.begin());
    relay.frozen = true;
    await expect(transaction.commit()).rejects.toThrow(/no answer within 400 ms; read back to see/);
  });

  it("closes while the server hangs", async () => {
    const { relay, store } = await openThroughRelay();
    relay.frozen = true;
    await store.close();
    await expect(store.get([1])).rejects.toMatchObject({ code: "closed" });
  });

  it("reports a full disk, and applies nothing of the commit", async () => {
    const store = await open();
    await sql(`
      CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
      CREATE TRIGGER no_room BEFORE INSERT ON ${namespace}_changes EXECUTE FUNCTION no_room()`);
    await expect(put(store, 1)).rejects.toMatchObject({ code: "full" });
    expect(await store.get([1])).toBeUndefined();
  });

  it("reports a value that was overwritten with nonsense", async () => {
    const store = await open();
    await put(store, 1);
    await sql(`UPDATE ${namespace}_entries SET value = 'nonsense'`);
    await expect(store.get([1])).rejects.toMatchObject({ code: "damaged" });
  });

  it("refuses a newer format by name, also when it arrives while open", async () => {
    const store = await open();
    await sql(`UPDATE ${namespace}_state SET format_version = 2`);
    const message = /the store postgres:\/\/127\.0\.0\.1:\d+\/postgres has format version 2/;
    await expect(open()).rejects.toThrow(message);
    await expect(put(store, 1)).rejects.toThrow(message);
  });

  it.each([
    ["a wrong password", (url) => url.replace("@", "-wrong@"), /password authentication failed/],
    [
      "a password as a parameter",
      (url) => `${url}?password=${server.password}-wrong`,
      /authentication failed/,
    ],
    ["a missing database", (url) => `${url}_missing`, /does not exist/],
  ])("names the cause and not the password for %s", async (_, spoil, cause) => {
    const error = await open({}, spoil(server.url)).catch((thrown) => thrown);
    expect(error.message).toMatch(cause);
    expect(inspect(error, { depth: null })).not.toContain(server.password);
  });

  it("takes a namespace of 40 characters, and no longer or stranger one", async () => {
    await put(await open({ namespace: "n".repeat(40) }), 1);
    for (const name of ["n".repeat(41), "a b", "a'", ""]) {
      await expect(open({ namespace: name })).rejects.toThrow(RangeError);
    }
  });
});
