import type { Awaitable, OidStore, StoreTransaction } from "@mibkit/oid-store";
import { HandlerTimeoutError, withDeadline } from "../deadline.js";
import { isStorePart } from "../store-session.js";
import type { Writers } from "./table.js";

/** Two writers may each hold the store that the other wants next; then one of them must give up. */
const FURTHER_STORE_WAIT_MS = 10_000;

/** Opens a transaction on each store that `work` asks for, and commits them when it returns. */
export async function writeBatch<Result>(work: (writers: Writers) => Awaitable<Result>): Promise<Result> {
  const open = new Map<OidStore, Promise<StoreTransaction>>();
  const writers: Writers = (store) => {
    if (isStorePart(store)) return writers(store.whole).then((writer) => store.narrow(writer));
    const transaction = open.get(store) ?? (open.size === 0 ? begin(store) : beginFurther(store));
    open.set(store, transaction);
    return transaction;
  };
  try {
    const result = await work(writers);
    for (const transaction of open.values()) await (await transaction).commit();
    return result;
  } finally {
    await Promise.allSettled([...open.values()].map(async (transaction) => (await transaction).rollback()));
  }
}

async function begin(store: OidStore): Promise<StoreTransaction> {
  return store.begin();
}

async function beginFurther(store: OidStore): Promise<StoreTransaction> {
  const opening = begin(store);
  try {
    return await withDeadline(opening, FURTHER_STORE_WAIT_MS);
  } catch (error) {
    if (!(error instanceof HandlerTimeoutError)) throw error;
    opening.then((late) => late.rollback()).catch(() => undefined);
    throw new Error(
      `nothing was written: another writer held the ${store.kind} store for ${FURTHER_STORE_WAIT_MS} ms; let all batches use their stores in the same order`,
      { cause: error },
    );
  }
}
