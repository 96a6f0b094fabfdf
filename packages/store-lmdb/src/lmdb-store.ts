import { mkdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import { applyChanges, bufferedTransaction, MemoryStore, StoreError } from "@mibkit/oid-store";
import type { Awaitable, OidStore, StoreChange, StoreTransaction } from "@mibkit/oid-store";
import { explain } from "./errors.js";
import { StoreFile } from "./store-file.js";

const FILE_NAME = "store.mdb";

/** LMDB's locks are the process's, so they do not keep one process from opening a file twice. */
const openPaths = new Set<string>();

/**
 * Opens the store in `folder`, and makes both if need be. It checks the whole file and keeps the entries
 * in memory, so reads are synchronous and as fast as the volatile store's. Rejects with a `StoreError`.
 */
export async function openLmdbStore(folder: string): Promise<OidStore> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return await openAt(join(realpathSync(folder), FILE_NAME));
  } catch (error) {
    throw explain(error, join(folder, FILE_NAME));
  }
}

async function openAt(path: string): Promise<OidStore> {
  if (openPaths.has(path)) throw new StoreError("locked", "this process has it open");
  openPaths.add(path);
  let file: StoreFile | undefined;
  try {
    file = await StoreFile.open(path);
    return new LmdbStore(path, file, new MemoryStore(file.readAll()));
  } catch (error) {
    await file?.close();
    openPaths.delete(path);
    throw error;
  }
}

class LmdbStore implements OidStore {
  readonly kind = "persistent";
  #closing: Promise<void> | undefined;

  constructor(
    private readonly path: string,
    private readonly file: StoreFile,
    private readonly memory: MemoryStore,
  ) {}

  get(oid: Oid): Value | undefined {
    return this.memory.get(oid);
  }

  scan(range: OidRange, limit: number): readonly Varbind[] {
    return this.memory.scan(range, limit);
  }

  begin(): Awaitable<StoreTransaction> {
    const inMemory = this.memory.begin();
    return inMemory instanceof Promise
      ? inMemory.then((begun) => this.#durable(begun))
      : this.#durable(inMemory);
  }

  watch(listener: (changes: readonly StoreChange[]) => void): () => void {
    return this.memory.watch(listener);
  }

  close(): Promise<void> {
    this.memory.close();
    return (this.#closing ??= this.file.close().finally(() => openPaths.delete(this.path)));
  }

  /** Nothing shows in memory before it is on disk. */
  #durable(inMemory: StoreTransaction): StoreTransaction {
    return bufferedTransaction({
      get: (oid) => this.get(oid),
      scan: (range, limit) => this.scan(range, limit),
      rollback: () => inMemory.rollback(),
      commit: (changes) => {
        try {
          if (changes.length > 0 && !this.#closing) this.file.write(changes, (oid) => this.get(oid));
        } catch (error) {
          void inMemory.rollback();
          throw explain(error, this.path);
        }
        applyChanges(inMemory, changes);
        return inMemory.commit();
      },
    });
  }
}
