import { join } from "node:path";
import { MemoryStore, StoreError, type OidStore } from "@mibkit/oid-store";
import { oneOf } from "./checks.js";
import { reasonOf } from "./files.js";
import type { Logger } from "./log.js";
import { tracedStore } from "./tracing.js";

export type StoreKind = OidStore["kind"];

export interface StoreOptions {
  /** Where the agent keeps what outlives it: stored values, its engine's state, its control socket. */
  readonly stateDir?: string | undefined;
  /**
   * The store of the modules that were not compiled for a particular one. A `postgres://` URL opens the
   * shared store and chooses it. By default `persistent` with a state folder, and `volatile` without.
   */
  readonly db?: StoreKind | (string & {}) | undefined;
  /** Stores of the program's own, which it closes itself; or the URL of a shared one that is not the default. */
  readonly stores?: { readonly persistent?: OidStore; readonly shared?: OidStore | string } | undefined;
}

/** The persistent store's, within the state folder. */
export const STORE_FOLDER = "store";

const POSTGRES_URL = /^postgres(ql)?:\/\//i;

/** An agent's stores, one of each kind at most. */
export class Stores {
  private constructor(
    readonly byKind: Readonly<Partial<Record<StoreKind, OidStore>> & { volatile: OidStore }>,
    readonly defaultKind: StoreKind,
    private readonly owned: readonly OidStore[],
  ) {}

  /** A driver is loaded only when its store is asked for. */
  static async open({ stateDir, db, stores = {} }: StoreOptions, log: Logger): Promise<Stores> {
    const shared = db !== undefined && POSTGRES_URL.test(db) ? db : stores.shared;
    const defaultKind = kindOf(db ?? ((stateDir ?? stores.persistent) ? "persistent" : "volatile"));
    const owned: OidStore[] = [];
    const own = (store: OidStore): OidStore => (owned.push(store), store);
    try {
      const byKind: Partial<Record<StoreKind, OidStore>> = {};
      if (stores.persistent) byKind.persistent = stores.persistent;
      else if (stateDir !== undefined) byKind.persistent = own(await openPersistent(stateDir));
      if (shared) byKind.shared = typeof shared === "string" ? own(await openShared(shared)) : shared;
      for (const kind of ["persistent", "shared"] as const) {
        if (byKind[kind]) byKind[kind] = tracedStore(byKind[kind], log);
      }
      const opened = new Stores(
        { ...byKind, volatile: tracedStore(own(new MemoryStore()), log) },
        defaultKind,
        owned,
      );
      opened.of(defaultKind);
      return opened;
    } catch (error) {
      for (const store of owned) await store.close();
      throw error;
    }
  }

  /** For what belongs to this engine alone, such as its keys: never the shared store. */
  get local(): OidStore {
    return this.of(this.localKind);
  }

  get localKind(): StoreKind {
    return this.byKind.persistent ? "persistent" : "volatile";
  }

  get kinds(): StoreKind[] {
    return Object.keys(this.byKind) as StoreKind[];
  }

  of(kind: StoreKind = this.defaultKind): OidStore {
    const store = this.byKind[kind];
    if (store) return store;
    oneOf("store", ["volatile", "persistent", "shared"], kind);
    const needs =
      kind === "shared" ? "a postgres:// URL (db, or --db)" : "a state folder (stateDir, or --state-dir)";
    throw new StoreError("unavailable", `the ${kind} store needs ${needs}`);
  }

  async close(): Promise<void> {
    await Promise.all(this.owned.map(async (store) => store.close()));
  }
}

function kindOf(db: string): StoreKind {
  if (db === "volatile" || db === "persistent" || db === "shared") return db;
  if (POSTGRES_URL.test(db)) return "shared";
  // What was given may be a mistyped URL with a password in it.
  throw new RangeError("db must be volatile, persistent or a postgres:// URL");
}

async function openPersistent(stateDir: string): Promise<OidStore> {
  const { openLmdbStore } = await import("@mibkit/store-lmdb");
  return openLmdbStore(join(stateDir, STORE_FOLDER));
}

async function openShared(url: string): Promise<OidStore> {
  const { openPostgresStore } = await import("@mibkit/store-postgres");
  return openPostgresStore(url);
}

/** Says what failed, and keeps the code of a store's own error. */
export function storeFailure(what: string, cause: unknown): StoreError {
  const code = cause instanceof StoreError ? cause.code : "unavailable";
  return new StoreError(code, `${what}: ${reasonOf(cause)}`, { cause });
}
