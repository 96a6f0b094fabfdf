import type { OidRange } from "@mibkit/oid";
import { Watchers, type StoreChange } from "@mibkit/oid-store";
import type { Queryable } from "./database.js";
import type { Tables } from "./tables.js";

const ENTRIES_PER_READ = 10_000;

/** Tells watchers of every agent's commits, each once and in order. Its calls must not overlap. */
export class ChangeFeed {
  readonly watchers = new Watchers();

  constructor(
    private readonly tables: Tables,
    /** The last position that watchers have heard of. */
    private heard: number,
  ) {}

  /** For this agent's own commit, which need not be read back. */
  committed(position: number, changes: readonly StoreChange[]): void {
    this.heard = position;
    this.watchers.tell(changes);
  }

  async catchUp(database: Queryable, position: number): Promise<void> {
    if (this.watchers.size > 0 && !(await this.#replay(database, position))) await this.#tellAll(database);
    this.heard = position;
  }

  /** False when the history no longer reaches back far enough, or the database was put back in time. */
  async #replay(database: Queryable, position: number): Promise<boolean> {
    let read = this.heard;
    let parts: (readonly StoreChange[])[] = [];
    while (read < position) {
      const rows = await this.tables.history(database, read);
      if (rows[0]?.position !== read + 1) return false;
      for (const row of rows.filter((candidate) => candidate.position <= position)) {
        read = row.position;
        parts.push(row.changes);
        if (!row.endsCommit) continue;
        this.committed(read, parts.flat());
        parts = [];
      }
    }
    return read === position;
  }

  async #tellAll(database: Queryable): Promise<void> {
    let rest: OidRange = { from: [], inclusive: true, before: undefined };
    for (;;) {
      const entries = await this.tables.scan(database, rest, ENTRIES_PER_READ);
      this.watchers.tell(entries);
      if (entries.length < ENTRIES_PER_READ) return;
      rest = { from: entries[entries.length - 1]!.oid, inclusive: false, before: undefined };
    }
  }
}
