import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import { bufferedTransaction, StoreError, Turns } from "@mibkit/oid-store";
import type { OidStore, StoreChange, StoreTransaction } from "@mibkit/oid-store";
import { ChangeFeed } from "./change-feed.js";
import { Database, type Connection } from "./database.js";
import { toSettings, type PostgresStoreOptions, type Settings } from "./options.js";
import { Tables } from "./tables.js";

const POLL_INTERVAL_MS = 200;

/**
 * Opens the store at `postgres://USER:PASSWORD@HOST:PORT/DATABASE`, and makes its tables if need be.
 * Every read asks the database. While that is out of reach, calls reject with a `StoreError`; the store
 * connects again by itself.
 */
export async function openPostgresStore(url: string, options: PostgresStoreOptions = {}): Promise<OidStore> {
  const settings = toSettings(options);
  const database = new Database(url, settings.timeoutMs);
  try {
    const tables = new Tables(settings.namespace, database.name);
    await tables.createIfMissing(database);
    const feed = new ChangeFeed(tables, await tables.position(database));
    return new PostgresStore(database, tables, feed, settings);
  } catch (error) {
    await database.close();
    throw error;
  }
}

class PostgresStore implements OidStore {
  readonly kind = "shared";
  /** Taken by each transaction and each poll, so that the feed has one caller at a time. */
  readonly #turns = new Turns();
  readonly #poller = setTimeout(() => void this.#poll(), POLL_INTERVAL_MS);
  #closed = false;

  constructor(
    private readonly database: Database,
    private readonly tables: Tables,
    private readonly feed: ChangeFeed,
    private readonly settings: Settings,
  ) {}

  get(oid: Oid): Promise<Value | undefined> {
    return this.tables.get(this.database, oid);
  }

  scan(range: OidRange, limit: number): Promise<readonly Varbind[]> {
    return this.tables.scan(this.database, range, limit);
  }

  async begin(): Promise<StoreTransaction> {
    if (!this.#closed) await this.#turns.take();
    let connection: Connection | undefined;
    try {
      connection = await this.database.connect();
      const position = await this.tables.lock(
        connection,
        this.settings.lockTimeoutMs,
        this.settings.timeoutMs,
      );
      await this.feed.catchUp(connection, position);
      return this.#transaction(connection, position);
    } catch (error) {
      connection?.discard();
      this.#turns.pass();
      throw error;
    }
  }

  watch(listener: (changes: readonly StoreChange[]) => void): () => void {
    return this.feed.watchers.add(listener);
  }

  close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#poller);
    this.#turns.dismiss();
    return this.database.close();
  }

  #transaction(connection: Connection, position: number): StoreTransaction {
    return bufferedTransaction({
      get: (oid) => this.tables.get(connection, oid),
      scan: (range, limit) => this.tables.scan(connection, range, limit),
      commit: async (changes) => {
        try {
          const reached = await this.tables.write(connection, position, changes);
          await connection.query("COMMIT").catch(warnOfDoubt);
          connection.release();
          this.feed.committed(reached, changes);
        } finally {
          connection.discard();
          this.#turns.pass();
        }
      },
      rollback: async () => {
        // A failure closes the connection, and that rolls back too.
        await connection.query("ROLLBACK").catch(() => {});
        connection.release();
        this.#turns.pass();
      },
    });
  }

  /** Unlike LISTEN, polling misses nothing across an outage, and works through connection poolers. */
  async #poll(): Promise<void> {
    await this.#turns.take();
    try {
      await this.feed.catchUp(this.database, await this.tables.position(this.database));
    } catch {
      // Requests report the outage; the next poll goes on from the same position.
    }
    this.#turns.pass();
    if (!this.#closed) this.#poller.refresh();
  }
}

/** The server may have carried out a COMMIT whose answer was lost. */
function warnOfDoubt(error: unknown): never {
  if (!(error instanceof StoreError) || error.code !== "unavailable") throw error;
  throw new StoreError(error.code, `${error.message}; read back to see whether the commit took effect`);
}
