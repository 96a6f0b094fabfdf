export { backupStores, readBackup, restoreStores } from "./backup.js";
export { checkFormatVersion, StoreError, type StoreErrorCode } from "./errors.js";
export { MemoryStore } from "./memory-store.js";
export type { Awaitable, OidStore, StoreChange, StoreReader, StoreTransaction } from "./store.js";
export { applyChanges, transact } from "./transaction.js";

// For those who write a store.
export { crc32 } from "./checksum.js";
export {
  decodeChanges,
  decodeKey,
  decodeStoredValue,
  encodeChanges,
  encodeKey,
  encodeStoredValue,
} from "./encoding.js";
export { STORE_SUITE, type StoreTest } from "./suite/suite.js";
export { bufferedTransaction, type TransactionBackend } from "./transaction.js";
export { Turns } from "./turns.js";
export { Watchers } from "./watchers.js";
