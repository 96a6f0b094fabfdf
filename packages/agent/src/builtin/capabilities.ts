import type { Oid } from "@mibkit/oid";

/** A row of sysORTable (RFC 3418). */
export interface Capability {
  readonly index: number;
  /** The OID of an AGENT-CAPABILITIES statement. */
  readonly oid: Oid;
  readonly description: string;
  /** sysUpTime when it was added. */
  readonly uptime: number;
}

export class Capabilities {
  /** sysUpTime at the latest change. */
  lastChange = 0;
  readonly #rows = new Map<number, Capability>();
  readonly #listeners = new Set<() => void>();
  #lastIndex = 0;

  constructor(private readonly uptime: () => number) {}

  /** Returns the row's sysORIndex. */
  add(oid: Oid, description: string): number {
    if (Buffer.byteLength(description) > 255)
      throw new RangeError("a capability's description is at most 255 octets");
    const index = ++this.#lastIndex;
    this.#rows.set(index, { index, oid, description, uptime: this.uptime() });
    this.#changed();
    return index;
  }

  /** Tells whether there was such a row. */
  remove(index: number): boolean {
    const removed = this.#rows.delete(index);
    if (removed) this.#changed();
    return removed;
  }

  list(): Capability[] {
    return [...this.#rows.values()];
  }

  /** Calls back after each change. Returns the way to stop. */
  watch(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #changed(): void {
    this.lastChange = this.uptime();
    for (const listener of this.#listeners) listener();
  }
}
