import { compareOids, isWellFormedValue, MAX_ARC } from "@mibkit/oid";
import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import { StoreError } from "./errors.js";
import { OidMap } from "./oid-map.js";
import type { Awaitable, OidStore, StoreChange, StoreReader, StoreTransaction } from "./store.js";

export const MAX_KEY_LENGTH = 256;

/** Commits when `work` returns, and rolls back when it throws. Transactions of one store do not nest. */
export async function transact<Result>(
  store: OidStore,
  work: (transaction: StoreTransaction) => Awaitable<Result>,
): Promise<Result> {
  const transaction = await store.begin();
  try {
    const result = await work(transaction);
    await transaction.commit();
    return result;
  } finally {
    await transaction.rollback();
  }
}

export function applyChanges(transaction: StoreTransaction, changes: Iterable<StoreChange>): void {
  for (const { oid, value } of changes) {
    if (value) transaction.put(oid, value);
    else transaction.delete(oid);
  }
}

/** A store's side of one transaction. Exactly one of `commit` and `rollback` is called, once. */
export interface TransactionBackend extends StoreReader {
  /** The changes are in key order, one for a key. */
  commit(changes: readonly StoreChange[]): Awaitable<void>;
  rollback(): Awaitable<void>;
}

/** For those who write a store: a transaction that keeps its writes in memory until `commit`. */
export function bufferedTransaction(backend: TransactionBackend): StoreTransaction {
  return new BufferedTransaction(backend);
}

class BufferedTransaction implements StoreTransaction {
  #pending: OidMap<StoreChange> | undefined = new OidMap();

  constructor(private readonly backend: TransactionBackend) {}

  get(oid: Oid): Awaitable<Value | undefined> {
    const change = this.#writes().get(oid);
    return change ? change.value : this.backend.get(oid);
  }

  scan(range: OidRange, limit: number): Awaitable<readonly Varbind[]> {
    return this.#scanInto([], range, limit);
  }

  put(oid: Oid, value: Value): void {
    this.#writes().set({ oid: copyOfKey(oid), value: copyOfValue(value) });
  }

  delete(oid: Oid): void {
    this.#writes().set({ oid: copyOfKey(oid), value: undefined });
  }

  commit(): Awaitable<void> {
    const changes = this.#writes().all();
    this.#pending = undefined;
    return this.backend.commit(changes);
  }

  rollback(): Awaitable<void> {
    if (!this.#pending) return;
    this.#pending = undefined;
    return this.backend.rollback();
  }

  #writes(): OidMap<StoreChange> {
    if (!this.#pending) throw new StoreError("closed", "the transaction has ended: begin another");
    return this.#pending;
  }

  /** Deletions can hide all that one read of the store gives, so it may take several. */
  #scanInto(found: Varbind[], range: OidRange, limit: number): Awaitable<Varbind[]> {
    const writes = this.#writes();
    let rest: OidRange | undefined = range;
    for (let batch = limit - found.length; rest && found.length < limit; batch *= 2) {
      const asked: OidRange = rest;
      const stored = this.backend.scan(asked, batch);
      const merge = (entries: readonly Varbind[]): OidRange | undefined =>
        mergeBatch(found, limit, asked, { entries, changes: writes.scan(asked, batch), size: batch });
      if (stored instanceof Promise) {
        return stored.then(merge).then((next) => (next ? this.#scanInto(found, next, limit) : found));
      }
      rest = merge(stored);
    }
    return found;
  }
}

interface Batch {
  readonly entries: readonly Varbind[];
  readonly changes: readonly StoreChange[];
  /** How many of each were asked for. */
  readonly size: number;
}

/** Adds to `found` as far as both lists are known, and returns what is then left of the range. */
function mergeBatch(found: Varbind[], limit: number, range: OidRange, batch: Batch): OidRange | undefined {
  const { entries, changes, size } = batch;
  let [e, c] = [0, 0];
  while (found.length < limit) {
    const [entry, change] = [entries[e], changes[c]];
    const order = entry && change ? compareOids(entry.oid, change.oid) : entry ? -1 : 1;
    const next = order < 0 ? entry : change;
    if (!next) break;
    if (order <= 0) e++;
    if (order >= 0) c++;
    if (next.value) found.push({ oid: next.oid, value: next.value });
    if (e === size || c === size) return { from: next.oid, inclusive: false, before: range.before };
  }
  return undefined;
}

function copyOfKey(oid: Oid): Oid {
  if (oid.length <= MAX_KEY_LENGTH && oid.every((arc) => arc >>> 0 === arc)) return oid.slice();
  throw new RangeError(`a store's key is at most ${MAX_KEY_LENGTH} whole numbers from 0 to ${MAX_ARC}`);
}

/** The caller's bytes may be a view of a buffer that it will use again. */
function copyOfValue(value: Value): Value {
  if (!isWellFormedValue(value)) {
    throw new TypeError(
      'a store takes only values within the bounds of their type, as { type: "INTEGER", value: 1 }',
    );
  }
  switch (value.type) {
    case "OCTET STRING":
    case "Opaque":
      return { type: value.type, value: new Uint8Array(value.value) };
    case "OBJECT IDENTIFIER":
      return { type: value.type, value: value.value.slice() };
    default:
      return { ...value };
  }
}
