import type { StoreChange } from "./store.js";

/** The listeners of `OidStore.watch`. */
export class Watchers {
  readonly #watchers = new Set<{ readonly listener: (changes: readonly StoreChange[]) => void }>();

  get size(): number {
    return this.#watchers.size;
  }

  add(listener: (changes: readonly StoreChange[]) => void): () => void {
    const watcher = { listener };
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  /** The commit stands whatever a listener does, so a listener's error is only printed. */
  tell(changes: readonly StoreChange[]): void {
    if (changes.length === 0) return;
    for (const { listener } of [...this.#watchers]) {
      try {
        listener(changes);
      } catch (error) {
        console.error("A listener of an OID store failed:", error);
      }
    }
  }
}
