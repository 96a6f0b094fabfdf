export { checkFormatVersion, StoreError, type StoreErrorCode } from "./errors.js";
export { MemoryStore } from "./memory-store.js";
export type { Awaitable, OidStore, StoreChange, StoreReader, StoreTransaction } from "./store.js";
export { applyChanges, bufferedTransaction, MAX_KEY_LENGTH, transact } from "./transaction.js";
export type { TransactionBackend } from "./transaction.js";
export { Turns } from "./turns.js";
export { Watchers } from "./watchers.js";
