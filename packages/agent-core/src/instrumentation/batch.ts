import type { Awaitable, OidStore, StoreTransaction } from "@mibkit/oid-store";
import type { Writers } from "./table.js";

/** Opens a transaction on each store that `work` asks for, and commits them when it returns. */
export async function writeBatch<Result>(work: (writers: Writers) => Awaitable<Result>): Promise<Result> {
  const open = new Map<OidStore, Promise<StoreTransaction>>();
  try {
    const result = await work((store) => {
      const transaction = open.get(store) ?? (async () => store.begin())();
      open.set(store, transaction);
      return transaction;
    });
    for (const transaction of open.values()) await (await transaction).commit();
    return result;
  } finally {
    await Promise.allSettled([...open.values()].map(async (transaction) => (await transaction).rollback()));
  }
}
