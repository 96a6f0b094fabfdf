import { compareOids, MAX_ARC, subtreeRange, type Oid, type OidRange, type Value } from "@mibkit/oid";
import { backupStores, restoreStores } from "../backup.js";
import type { OidStore, StoreChange, StoreReader } from "../store.js";
import { applyChanges, MAX_KEY_LENGTH, transact } from "../transaction.js";
import { assertFails, assertSame } from "./assertions.js";
import { compareWithModel, EDGE_ARCS } from "./model.js";

/** One behaviour that every store has. */
export interface StoreTest {
  readonly name: string;
  /** Takes an empty store, which the caller closes afterwards. It rejects when the store is wrong. */
  readonly run: (store: OidStore) => Promise<void>;
}

const EVERYTHING: OidRange = { from: [], inclusive: true, before: undefined };

const integer = (value: number): Value => ({ type: "INTEGER", value });

function write(store: OidStore, changes: readonly StoreChange[]): Promise<void> {
  return transact(store, (transaction) => applyChanges(transaction, changes));
}

function fill(store: OidStore, keys: readonly Oid[]): Promise<void> {
  const changes = keys.map((oid) => ({ oid, value: integer(1) }));
  return write(store, changes);
}

async function keysIn(reader: StoreReader, range = EVERYTHING, limit = Infinity): Promise<Oid[]> {
  return (await reader.scan(range, limit)).map(({ oid }) => oid);
}

function edgeValues(): Value[] {
  return [
    ...[-(2 ** 31), -1, 0, 2 ** 31 - 1].map(integer),
    { type: "Counter32", value: MAX_ARC },
    { type: "Gauge32", value: 2 ** 31 },
    { type: "TimeTicks", value: 0 },
    { type: "Counter64", value: 2n ** 64n - 1n },
    { type: "OCTET STRING", value: new Uint8Array() },
    { type: "OCTET STRING", value: Uint8Array.from({ length: 65_535 }, (_, i) => i) },
    { type: "Opaque", value: Uint8Array.of(0, 255) },
    { type: "OBJECT IDENTIFIER", value: [2, ...EDGE_ARCS] },
    { type: "IpAddress", value: "255.0.2.252" },
    { type: "NULL" },
  ];
}

const TESTS: Readonly<Record<string, StoreTest["run"]>> = {
  async "gives back every type of value exactly"(store) {
    const entries = edgeValues().map((value, i) => ({ oid: [1, i], value }));
    await write(store, entries);
    for (const { oid, value } of entries) assertSame(await store.get(oid), value, value.type);
    assertSame(await store.scan(EVERYTHING, 100), entries, "a scan");
  },

  async "orders keys by their arcs, a prefix first"(store) {
    const keys = [[], ...EDGE_ARCS.flatMap((arc) => [[arc], [arc, 0], [arc, MAX_ARC]])];
    await fill(store, keys.toReversed());
    assertSame(await keysIn(store), keys.toSorted(compareOids), "the keys");
  },

  async "keeps to a scan's start, end and limit"(store) {
    await fill(store, [[1], [2], [2, 0], [2, 9], [3]]);
    const subtree = subtreeRange([2]);
    assertSame(await keysIn(store, subtree), [[2], [2, 0], [2, 9]], "a subtree");
    assertSame(await keysIn(store, { ...subtree, inclusive: false }, 1), [[2, 0]], "the next");
    assertSame(await keysIn(store, subtree, 0), [], "a limit of 0");
    assertSame(await keysIn(store, { ...subtree, before: [1] }), [], "a range that ends before it starts");
  },

  async "takes a key of 256 arcs, and refuses a longer one or an ill-formed value"(store) {
    const longest = Array<number>(MAX_KEY_LENGTH).fill(MAX_ARC);
    await fill(store, [longest]);
    await assertFails(() => fill(store, [[...longest, 1]]), "257 arcs");
    await assertFails(() => fill(store, [[1, -1]]), "a negative arc");
    await assertFails(() => write(store, [{ oid: [1], value: integer(2 ** 31) }]), "too large an INTEGER");
    assertSame(await keysIn(store), [longest], "the keys");
  },

  async "keeps its own copy of what it is given"(store) {
    const [oid, bytes] = [[1, 2], Uint8Array.of(7)];
    await write(store, [{ oid, value: { type: "OCTET STRING", value: bytes } }]);
    [oid[1], bytes[0]] = [0, 0];
    assertSame(await store.get([1, 2]), { type: "OCTET STRING", value: Uint8Array.of(7) }, "the value");
  },

  async "shows a transaction's writes to it alone until it commits"(store) {
    await fill(store, [[1], [2]]);
    await transact(store, async (transaction) => {
      transaction.delete([1]);
      transaction.put([3], integer(3));
      assertSame(await keysIn(transaction), [[2], [3]], "inside");
      assertSame(await keysIn(store), [[1], [2]], "outside");
    });
    assertSame(await keysIn(store), [[2], [3]], "afterwards");
  },

  async "scans past a long run of a transaction's own deletions"(store) {
    const keys = Array.from({ length: 1200 }, (_, i) => [1, i]);
    await fill(store, keys);
    await transact(store, async (transaction) => {
      for (const oid of keys.slice(1, 1100)) transaction.delete(oid);
      assertSame(await keysIn(transaction, EVERYTHING, 3), [keys[0], keys[1100], keys[1101]], "the keys");
    });
  },

  async "forgets a transaction that is rolled back, and refuses its further use"(store) {
    const transaction = await store.begin();
    transaction.put([1], integer(1));
    await transaction.rollback();
    await transaction.rollback();
    await assertFails(() => transaction.put([2], integer(2)), "a late put");
    await assertFails(() => transaction.commit(), "a late commit");
    await fill(store, [[3]]);
    assertSame(await keysIn(store), [[3]], "the keys");
  },

  async "runs transactions one at a time"(store) {
    const increment = (): Promise<void> =>
      transact(store, async (transaction) => {
        const count = await transaction.get([1]);
        transaction.put([1], integer(count?.type === "INTEGER" ? count.value + 1 : 1));
      });
    await Promise.all(Array.from({ length: 20 }, increment));
    assertSame(await store.get([1]), integer(20), "the count");
  },

  async "tells a watcher of each commit, once and in order, until it stops"(store) {
    const heard: (readonly StoreChange[])[] = [];
    const stop = store.watch((changes) => heard.push(changes));
    const commits = [
      [1, 2].map((arc) => ({ oid: [arc], value: integer(arc) })),
      [{ oid: [1], value: undefined }],
    ];
    for (const changes of commits) await write(store, changes);
    await write(store, []);
    await assertFails(() => fill(store, [[4], [-1]]), "a bad key");
    stop();
    await fill(store, [[5]]);
    assertSame(heard, commits, "the commits");
  },

  async "is backed up between transactions, and restored to just that state"(store) {
    const open = await store.begin();
    open.put([1], integer(1));
    const backup = backupStores({ store });
    open.put([2], integer(2));
    await open.commit();
    const [bytes, before] = [await backup, await store.scan(EVERYTHING, 10)];
    await fill(store, [[2], [3]]);
    await write(store, [{ oid: [1], value: undefined }]);
    await restoreStores({ store }, bytes);
    assertSame(await store.scan(EVERYTHING, 10), before, "the entries");
  },

  async "once closed, fails reads, open transactions and those that wait"(store) {
    const open = await store.begin();
    open.put([1], integer(1));
    const waiting = assertFails(() => store.begin(), "a waiting transaction");
    await store.close();
    await waiting;
    await assertFails(() => open.commit(), "a commit");
    await assertFails(() => store.get([1]), "a read");
    await assertFails(() => store.begin(), "a new transaction");
  },

  "agrees with a sorted list over seeded random transactions": (store) => compareWithModel(store, 2741, 120),
};

/** The tests that every {@link OidStore} passes, for any test runner. */
export const STORE_SUITE: readonly StoreTest[] = Object.entries(TESTS).map(([name, run]) => ({ name, run }));
