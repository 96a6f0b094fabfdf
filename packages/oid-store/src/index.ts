export type { Awaitable, OidStore, StoreChange, StoreReader, StoreTransaction } from "./store.js";
