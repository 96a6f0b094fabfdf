import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";

/** A result that is there at once whenever it can be, so that a fast path makes no promise. */
export type Awaitable<T> = T | Promise<T>;

export interface StoreReader {
  get(oid: Oid): Awaitable<Value | undefined>;
  /** The first `limit` entries of the range, in order. Fewer means that the range holds no more. */
  scan(range: OidRange, limit: number): Awaitable<readonly Varbind[]>;
}

/** Values in OID order. A key is any list of up to 256 arcs; it need not be an OID that BER can carry. */
export interface OidStore extends StoreReader {
  /** Whether the values outlive the process, and whether other processes write them too. */
  readonly kind: "volatile" | "persistent" | "shared";
  /** Waits until no other transaction is open, in any process that shares the store. */
  begin(): Awaitable<StoreTransaction>;
  /** Calls back after each commit, those of other processes too. Returns the way to stop. */
  watch(listener: (changes: readonly StoreChange[]) => void): () => void;
  close(): Awaitable<void>;
}

/** Its reads see its own writes; nobody else does before `commit`. End it with `commit` or `rollback`. */
export interface StoreTransaction extends StoreReader {
  put(oid: Oid, value: Value): void;
  delete(oid: Oid): void;
  /** All or nothing, and durable by the time that it returns. It ends the transaction even when it fails. */
  commit(): Awaitable<void>;
  /** Does nothing once the transaction has ended. */
  rollback(): Awaitable<void>;
}

export interface StoreChange {
  readonly oid: Oid;
  /** Undefined for a deletion. */
  readonly value: Value | undefined;
}
