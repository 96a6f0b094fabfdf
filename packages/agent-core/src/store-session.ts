import { formatOid, type Oid, type OidRange, type Value, type Varbind } from "@mibkit/oid";
import { applyChanges, transact } from "@mibkit/oid-store";
import type { Awaitable, OidStore, StoreChange, StoreReader, StoreTransaction } from "@mibkit/oid-store";
import type { PreparedSet, SetContext } from "./handler.js";

/** A store as a writer sees it, with the writes that are not yet committed. */
export type StoreWriter = Pick<StoreTransaction, "get" | "scan" | "put" | "delete">;

/** Some keys of another store. All parts share the whole's transaction, as a second would wait for the first. */
export interface StorePart extends OidStore {
  readonly whole: OidStore;
  /** This part of a transaction on the whole. */
  narrow(writer: StoreWriter): StoreWriter;
}

export function isStorePart(store: OidStore): store is StorePart {
  return "whole" in store && "narrow" in store;
}

/** The one transaction on `store` that all the handlers of a SET share, so that it is written at once. */
export function joinStore(store: OidStore, request: SetContext): Promise<StoreWriter> {
  if (isStorePart(store)) return joinStore(store.whole, request).then((writer) => store.narrow(writer));
  return request.share(store, async () => new StoreSession(store, await store.begin()));
}

class StoreSession implements PreparedSet, StoreReader {
  /** What each written key held before. */
  readonly #journal = new Map<string, Promise<StoreChange>>();

  constructor(
    private readonly store: OidStore,
    private readonly transaction: StoreTransaction,
  ) {}

  get(oid: Oid): Awaitable<Value | undefined> {
    return this.transaction.get(oid);
  }

  scan(range: OidRange, limit: number): Awaitable<readonly Varbind[]> {
    return this.transaction.scan(range, limit);
  }

  put(oid: Oid, value: Value): void {
    this.#remember(oid);
    this.transaction.put(oid, value);
  }

  delete(oid: Oid): void {
    this.#remember(oid);
    this.transaction.delete(oid);
  }

  async commit(): Promise<void> {
    await Promise.all(this.#journal.values());
    await this.transaction.commit();
  }

  async undo(): Promise<void> {
    const previous = await Promise.all(this.#journal.values());
    await transact(this.store, (transaction) => applyChanges(transaction, previous));
  }

  release(): Awaitable<void> {
    return this.transaction.rollback();
  }

  #remember(oid: Oid): void {
    const key = formatOid(oid);
    if (this.#journal.has(key)) return;
    const previous = Promise.resolve(this.transaction.get(oid)).then((value) => ({ oid, value }));
    // `commit` reports a failed read; a SET that ends sooner never looks at it.
    previous.catch(() => undefined);
    this.#journal.set(key, previous);
  }
}
