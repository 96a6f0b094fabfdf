// NAME_state     one row: the format version, and the position of the last row of NAME_changes.
//                Its row lock is what runs the transactions of all agents one at a time.
// NAME_entries   a row for each key.
// NAME_changes   the recent commits, for the other agents' watchers. A large commit takes several rows.
import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import { checkFormatVersion, StoreError, type StoreChange } from "@mibkit/oid-store";
import {
  decodeChanges,
  decodeKey,
  decodeStoredValue,
  encodeChanges,
  encodeKey,
  encodeStoredValue,
} from "@mibkit/oid-store";
import type { Connection, Database, Queryable } from "./database.js";

const FORMAT_VERSION = 1;
const CHANGES_PER_ROW = 2000;
const ROWS_PER_READ = 50;
const HISTORY_ROWS = 10_000;
/** The server ends the transaction of an agent that has frozen or been cut off, so that others can write. */
const MAX_IDLE_IN_TRANSACTION_MS = 30_000;

export interface HistoryRow {
  readonly position: number;
  readonly endsCommit: boolean;
  readonly changes: readonly StoreChange[];
}

interface StateRow {
  readonly format_version: number;
  readonly position: string;
}

/** All of the store's SQL. */
export class Tables {
  constructor(
    /** It goes into the SQL as it is, so it must have passed `toSettings`. */
    private readonly name: string,
    private readonly storeName: string,
  ) {}

  /** Needs no right to create tables once they are there. */
  async createIfMissing(database: Database): Promise<void> {
    const found = await database.query("SELECT 1 WHERE to_regclass($1) IS NOT NULL", [`${this.name}_state`]);
    if (found.length > 0) return;
    // The statements of one query are one transaction. The lock is for agents that start together.
    await database.query(`
      SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
      SELECT pg_advisory_xact_lock(hashtext('${this.name}_state'));
      CREATE TABLE IF NOT EXISTS ${this.name}_entries (key bytea PRIMARY KEY, value bytea NOT NULL);
      CREATE TABLE IF NOT EXISTS ${this.name}_changes
        (position bigint PRIMARY KEY, ends_commit boolean NOT NULL, changes bytea NOT NULL);
      CREATE TABLE IF NOT EXISTS ${this.name}_state (format_version integer NOT NULL, position bigint NOT NULL);
      INSERT INTO ${this.name}_state SELECT ${FORMAT_VERSION}, 0 WHERE NOT EXISTS (SELECT FROM ${this.name}_state)`);
  }

  async position(database: Queryable): Promise<number> {
    return this.#positionIn(await database.query<StateRow>(`SELECT * FROM ${this.name}_state`));
  }

  /** Opens a transaction, waits for the lock, and gives the position. */
  async lock(connection: Connection, waitMs: number, timeoutMs: number): Promise<number> {
    await connection.query(`
      BEGIN ISOLATION LEVEL READ COMMITTED;
      SET LOCAL lock_timeout = ${waitMs};
      SET LOCAL idle_in_transaction_session_timeout = ${MAX_IDLE_IN_TRANSACTION_MS};
      SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`);
    const query = `SELECT * FROM ${this.name}_state FOR UPDATE`;
    return this.#positionIn(await connection.query<StateRow>(query, [], waitMs + timeoutMs));
  }

  async get(database: Queryable, oid: Oid): Promise<Value | undefined> {
    const query = `SELECT value FROM ${this.name}_entries WHERE key = $1`;
    const [row] = await database.query<{ value: Buffer }>(query, [encodeKey(oid)]);
    return row && decodeStoredValue(row.value);
  }

  async scan(database: Queryable, { from, inclusive, before }: OidRange, limit: number): Promise<Varbind[]> {
    const rows = await database.query<{ key: Buffer; value: Buffer }>(
      `SELECT key, value FROM ${this.name}_entries
       WHERE key ${inclusive ? ">=" : ">"} $1 AND ($2::bytea IS NULL OR key < $2) ORDER BY key LIMIT $3`,
      [encodeKey(from), before ? encodeKey(before) : null, Math.min(limit, Number.MAX_SAFE_INTEGER)],
    );
    return rows.map(({ key, value }) => ({ oid: decodeKey(key), value: decodeStoredValue(value) }));
  }

  /** Under the lock, which was taken at `position`. Gives the new position. */
  async write(connection: Queryable, position: number, changes: readonly StoreChange[]): Promise<number> {
    for (let start = 0; start < changes.length; start += CHANGES_PER_ROW) {
      const part = changes.slice(start, start + CHANGES_PER_ROW);
      const puts = part.filter((change): change is Varbind => change.value !== undefined);
      await connection.query(
        `WITH put AS (INSERT INTO ${this.name}_entries SELECT * FROM unnest($1::bytea[], $2::bytea[])
                      ON CONFLICT (key) DO UPDATE SET value = excluded.value),
              deleted AS (DELETE FROM ${this.name}_entries WHERE key = ANY ($3::bytea[])),
              recorded AS (INSERT INTO ${this.name}_changes VALUES ($4, $5, $6)),
              forgotten AS (DELETE FROM ${this.name}_changes WHERE position = $4::bigint - ${HISTORY_ROWS})
         UPDATE ${this.name}_state SET position = $4`,
        [
          puts.map(({ oid }) => encodeKey(oid)),
          puts.map(({ value }) => encodeStoredValue(value)),
          part.filter(({ value }) => !value).map(({ oid }) => encodeKey(oid)),
          ++position,
          start + CHANGES_PER_ROW >= changes.length,
          encodeChanges(part),
        ],
      );
    }
    return position;
  }

  /** The next few rows of the history. */
  async history(database: Queryable, after: number): Promise<HistoryRow[]> {
    const rows = await database.query<{ position: string; ends_commit: boolean; changes: Buffer }>(
      `SELECT * FROM ${this.name}_changes WHERE position > $1 ORDER BY position LIMIT ${ROWS_PER_READ}`,
      [after],
    );
    return rows.map((row) => ({
      position: Number(row.position),
      endsCommit: row.ends_commit,
      changes: decodeChanges(row.changes),
    }));
  }

  #positionIn([state, ...others]: readonly StateRow[]): number {
    if (!state || others.length > 0) {
      throw new StoreError("damaged", `${this.storeName} is damaged: ${this.name}_state must have one row`);
    }
    checkFormatVersion(this.storeName, state.format_version, FORMAT_VERSION);
    return Number(state.position);
  }
}
