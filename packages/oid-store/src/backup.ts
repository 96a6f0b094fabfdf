// A backup: the 8 octets "MIBKITBK", the format version in 4 octets, for each store a field with its
// name and a field with its entries as changes, and the CRC-32 of all that in 4 octets.
import { compareOids, equalBytes, escapeControls, type OidRange, type Varbind } from "@mibkit/oid";
import { crc32 } from "./checksum.js";
import { decodeChanges, encodeChanges, encodeStoredValue, FieldReader, FieldWriter } from "./encoding.js";
import { checkFormatVersion, StoreError } from "./errors.js";
import type { Awaitable, OidStore, StoreChange, StoreReader, StoreTransaction } from "./store.js";
import { applyChanges, transact } from "./transaction.js";

const MAGIC = new TextEncoder().encode("MIBKITBK");
const FORMAT_VERSION = 1;
const HEADER_SIZE = MAGIC.length + 4;
const CHECKSUM_SIZE = 4;
const SCAN_BATCH = 10_000;

/** The likeliest to fail comes first, when there is least to take back. */
const COMMIT_ORDER: readonly OidStore["kind"][] = ["shared", "persistent", "volatile"];

/** A copy of the stores, each under its name, as they all were at one moment. Reads go on; writes wait. */
export async function backupStores(stores: Readonly<Record<string, OidStore>>): Promise<Uint8Array> {
  const contents = new Map<OidStore, readonly Varbind[]>();
  await holding(Object.values(stores), async (transactions) => {
    for (const [store, transaction] of transactions) contents.set(store, await readAll(transaction));
  });
  const writer = new FieldWriter();
  writer.raw(MAGIC);
  writer.raw(uint32(FORMAT_VERSION));
  for (const [name, store] of Object.entries(stores)) {
    writer.field(new TextEncoder().encode(name));
    writer.field(encodeChanges(contents.get(store) ?? []));
  }
  writer.raw(uint32(crc32(writer.finish())));
  return writer.finish();
}

/**
 * Makes each store hold exactly what the backup has under its name; a store that the backup does not
 * name is left alone. If anything fails, all stay as they were, or the error names those that do not.
 * Watchers hear of what differs.
 */
export async function restoreStores(
  stores: Readonly<Record<string, OidStore>>,
  backup: Uint8Array,
): Promise<void> {
  const wanted = assignToStores(readBackup(backup), new Map(Object.entries(stores)));
  const undoOf = new Map<OidStore, readonly StoreChange[]>();
  try {
    await holding(wanted.keys(), async (transactions) => {
      for (const [store, transaction] of transactions) {
        const [before, after] = [await readAll(transaction), wanted.get(store) ?? []];
        const { changes, undo } = difference(before, after);
        applyChanges(transaction, changes);
        await transaction.commit();
        undoOf.set(store, undo);
      }
    });
  } catch (error) {
    const failures = await takeBack(stores, undoOf);
    if (failures.length === 0) throw error;
    const code = error instanceof StoreError ? error.code : "unavailable";
    throw new StoreError(code, `${[messageOf(error), ...failures].join("; ")}: restore again`);
  }
}

/** Tries every store, and describes each that fails. */
async function takeBack(
  stores: Readonly<Record<string, OidStore>>,
  undoOf: ReadonlyMap<OidStore, readonly StoreChange[]>,
): Promise<string[]> {
  const failures: string[] = [];
  for (const [store, undo] of undoOf) {
    try {
      await transact(store, (transaction) => applyChanges(transaction, undo));
    } catch (error) {
      const name = Object.keys(stores).find((each) => stores[each] === store)!;
      failures.push(
        `the store "${name}" was restored already and could not be taken back (${messageOf(error)})`,
      );
    }
  }
  return failures;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Checks a backup, and gives each store's entries by its name. */
export function readBackup(backup: Uint8Array): Map<string, Varbind[]> {
  const end = backup.length - CHECKSUM_SIZE;
  if (end < HEADER_SIZE || !equalBytes(backup.subarray(0, MAGIC.length), MAGIC)) {
    throw new StoreError("damaged", "this is not a mibkit backup");
  }
  const view = new DataView(backup.buffer, backup.byteOffset, backup.length);
  checkFormatVersion("the backup", view.getUint32(MAGIC.length), FORMAT_VERSION);
  if (view.getUint32(end) !== crc32(backup.subarray(0, end))) {
    throw new StoreError("damaged", "the backup is damaged or cut short: its checksum does not match");
  }
  const contents = new Map<string, Varbind[]>();
  for (const reader = new FieldReader(backup.subarray(HEADER_SIZE, end)); !reader.done;) {
    const name = new TextDecoder().decode(reader.field());
    const entries = decodeChanges(reader.field()).filter((change): change is Varbind => !!change.value);
    contents.set(name, entries);
  }
  return contents;
}

function assignToStores(
  contents: ReadonlyMap<string, Varbind[]>,
  stores: ReadonlyMap<string, OidStore>,
): Map<OidStore, Varbind[]> {
  const wanted = new Map<OidStore, Varbind[]>();
  for (const [name, entries] of contents) {
    const store = stores.get(name);
    if (store) {
      const all = entries.concat(wanted.get(store) ?? []).sort((a, b) => compareOids(a.oid, b.oid));
      const distinct = all.filter(({ oid }, i) => i === 0 || compareOids(all[i - 1]!.oid, oid) !== 0);
      wanted.set(store, distinct);
    } else if (entries.length > 0) {
      const known = [...stores.keys()].join(", ");
      throw new RangeError(
        `the backup has values of the store "${escapeControls(name)}", which is not among these: ${known}`,
      );
    }
  }
  return wanted;
}

/** Has a transaction open on every store while `work` runs. */
async function holding(
  stores: Iterable<OidStore>,
  work: (transactions: ReadonlyMap<OidStore, StoreTransaction>) => Awaitable<void>,
): Promise<void> {
  const rank = (store: OidStore): number => COMMIT_ORDER.indexOf(store.kind);
  const transactions = new Map<OidStore, StoreTransaction>();
  try {
    for (const store of [...new Set(stores)].sort((a, b) => rank(a) - rank(b))) {
      transactions.set(store, await store.begin());
    }
    await work(transactions);
  } finally {
    for (const transaction of transactions.values()) await transaction.rollback();
  }
}

async function readAll(reader: StoreReader): Promise<Varbind[]> {
  const entries: Varbind[] = [];
  let range: OidRange = { from: [], inclusive: true, before: undefined };
  for (;;) {
    const batch = await reader.scan(range, SCAN_BATCH);
    entries.push(...batch);
    if (batch.length < SCAN_BATCH) return entries;
    range = { from: batch[SCAN_BATCH - 1]!.oid, inclusive: false, before: undefined };
  }
}

/** What turns one sorted list into the other, and what turns it back. */
function difference(
  before: readonly Varbind[],
  after: readonly Varbind[],
): { changes: StoreChange[]; undo: StoreChange[] } {
  const changes: StoreChange[] = [];
  const undo: StoreChange[] = [];
  for (let b = 0, a = 0; b < before.length || a < after.length;) {
    const order =
      b === before.length ? 1 : a === after.length ? -1 : compareOids(before[b]!.oid, after[a]!.oid);
    const old = order <= 0 ? before[b++] : undefined;
    const restored = order >= 0 ? after[a++] : undefined;
    if (old && restored && equalBytes(encodeStoredValue(old.value), encodeStoredValue(restored.value)))
      continue;
    const { oid } = (old ?? restored)!;
    changes.push({ oid, value: restored?.value });
    undo.push({ oid, value: old?.value });
  }
  return { changes, undo };
}

function uint32(number: number): number[] {
  return [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff);
}
