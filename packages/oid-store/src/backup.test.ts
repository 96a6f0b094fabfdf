import { expect, it, vi } from "vitest";
import { backupStores, bufferedTransaction, MemoryStore, readBackup, restoreStores } from "./index.js";

const entry = (arc, value = arc) => ({ oid: [1, arc], value: { type: "INTEGER", value } });
const storeOf = (...arcs) => new MemoryStore(arcs.map((arc) => entry(arc)));
const contentOf = (store) => store.scan({ from: [], inclusive: true, before: undefined }, Infinity);

it("restores each store by its name, and leaves alone one that the backup lacks", async () => {
  const backup = await backupStores({ a: storeOf(1), b: storeOf(2), unused: storeOf() });
  const stores = { b: storeOf(7), a: storeOf(), c: storeOf(9) };
  await restoreStores(stores, backup);
  expect(Object.values(stores).map(contentOf)).toEqual([[entry(2)], [entry(1)], [entry(9)]]);
});

it("copies a store that takes several scans", async () => {
  const entries = Array.from({ length: 20_001 }, (_, i) => entry(i));
  const copied = readBackup(await backupStores({ a: new MemoryStore(entries) })).get("a");
  expect(copied.map(({ value }) => value.value).join()).toBe(entries.map((_, i) => i).join());
});

it("takes one store under two names", async () => {
  const [from, to] = [storeOf(1, 2), storeOf(3)];
  await restoreStores({ a: to, b: to }, await backupStores({ a: from, b: from }));
  expect(contentOf(to)).toEqual(contentOf(from));
});

it("tells watchers only of what differs", async () => {
  const store = new MemoryStore([entry(1), entry(2, 0), entry(3)]);
  const listener = vi.fn();
  store.watch(listener);
  await restoreStores({ store }, await backupStores({ store: storeOf(1, 2) }));
  expect(listener.mock.calls).toEqual([[[entry(2), { oid: [1, 3], value: undefined }]]]);
});

it("refuses a backup with any octet changed or missing, and changes nothing", async () => {
  const backup = await backupStores({ store: storeOf(1, 2) });
  const store = storeOf(3);
  for (let i = 0; i < backup.length; i++) {
    await expect(restoreStores({ store }, backup.with(i, backup[i] ^ 1))).rejects.toThrow(/backup/);
    await expect(restoreStores({ store }, backup.subarray(0, i))).rejects.toThrow(/backup/);
  }
  expect(contentOf(store)).toEqual([entry(3)]);
});

it("refuses a newer format by name", async () => {
  const backup = (await backupStores({})).with(11, 2);
  expect(() => readBackup(backup)).toThrow(/the backup has format version 2, .* up to version 1/);
});

it("refuses to drop the values of a store that is not there", async () => {
  const backup = await backupStores({ a: storeOf(1), shared: storeOf(2) });
  const a = storeOf();
  await expect(restoreStores({ a }, backup)).rejects.toThrow(/"shared", which is not among these: a/);
  expect(contentOf(a)).toEqual([]);
});

it("takes back the first store when the second cannot commit", async () => {
  const a = storeOf(1, 5);
  const commit = () => Promise.reject(new Error("no room"));
  const b = { kind: "volatile", begin: () => bufferedTransaction({ scan: () => [], commit }) };
  const backup = await backupStores({ a: storeOf(1, 2), b: storeOf(3) });
  await expect(restoreStores({ a, b }, backup)).rejects.toThrow("no room");
  expect(contentOf(a)).toEqual([entry(1), entry(5)]);
});

it("takes back all that it can, and names the store that it cannot", async () => {
  function failingAfter(commits) {
    const commit = () => (commits-- > 0 ? undefined : Promise.reject(new Error("no room")));
    return { kind: "volatile", begin: () => bufferedTransaction({ scan: () => [], commit }) };
  }
  const stores = { a: failingAfter(1), b: storeOf(5), c: failingAfter(0) };
  const backup = await backupStores({ a: storeOf(1), b: storeOf(2), c: storeOf(3) });
  await expect(restoreStores(stores, backup)).rejects.toThrow(
    'no room; the store "a" was restored already and could not be taken back (no room): restore again',
  );
  expect(contentOf(stores.b)).toEqual([entry(5)]);
});
