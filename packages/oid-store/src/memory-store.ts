import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import { StoreError } from "./errors.js";
import { OidMap } from "./oid-map.js";
import type { Awaitable, OidStore, StoreChange, StoreTransaction } from "./store.js";
import { bufferedTransaction } from "./transaction.js";
import { Turns } from "./turns.js";
import { Watchers } from "./watchers.js";

/** The volatile store. Only `begin` can make a promise, and only while another transaction is open. */
export class MemoryStore implements OidStore {
  readonly kind = "volatile";
  #entries: OidMap<Varbind> | undefined = new OidMap();
  readonly #turns = new Turns();
  readonly #watchers = new Watchers();

  /** The first entries, in any order, are taken as they are: neither checked nor copied. */
  constructor(entries: Iterable<Varbind> = []) {
    for (const entry of entries) this.#open().set(entry);
  }

  get(oid: Oid): Value | undefined {
    return this.#open().get(oid)?.value;
  }

  scan(range: OidRange, limit: number): readonly Varbind[] {
    return this.#open().scan(range, limit);
  }

  begin(): Awaitable<StoreTransaction> {
    this.#open();
    const turn = this.#turns.take();
    return turn instanceof Promise ? turn.then(() => this.#transaction()) : this.#transaction();
  }

  watch(listener: (changes: readonly StoreChange[]) => void): () => void {
    return this.#watchers.add(listener);
  }

  close(): void {
    this.#entries = undefined;
    this.#turns.dismiss();
  }

  #open(): OidMap<Varbind> {
    if (!this.#entries) throw new StoreError("closed", "the store is closed");
    return this.#entries;
  }

  #transaction(): StoreTransaction {
    this.#open();
    return bufferedTransaction({
      get: (oid) => this.get(oid),
      scan: (range, limit) => this.scan(range, limit),
      commit: (changes) => this.#commit(changes),
      rollback: () => this.#turns.pass(),
    });
  }

  #commit(changes: readonly StoreChange[]): void {
    const entries = this.#open();
    for (const { oid, value } of changes) {
      if (value) entries.set({ oid, value });
      else entries.delete(oid);
    }
    // The turn is kept until all have heard, so that a listener's own commit is heard after this one.
    this.#watchers.tell(changes);
    this.#turns.pass();
  }
}
