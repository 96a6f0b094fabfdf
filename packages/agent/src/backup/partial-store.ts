import type { Oid, OidRange, Varbind } from "@mibkit/oid";
import type { OidStore, StoreReader } from "@mibkit/oid-store";

/** A store whose transactions list only some of its keys, so that a restore leaves the others alone. */
export function partialStore(store: OidStore, includes: (key: Oid) => boolean): OidStore {
  return {
    ...store,
    async begin() {
      const transaction = await store.begin();
      return {
        get: (oid) => transaction.get(oid),
        scan: (range, limit) => scanIncluded(transaction, range, limit, includes),
        put: (oid, value) => transaction.put(oid, value),
        delete: (oid) => transaction.delete(oid),
        commit: () => transaction.commit(),
        rollback: () => transaction.rollback(),
      };
    },
  };
}

async function scanIncluded(
  reader: StoreReader,
  range: OidRange,
  limit: number,
  includes: (key: Oid) => boolean,
) {
  let found: Varbind[] = [];
  for (let rest = range; ;) {
    const batch = await reader.scan(rest, limit);
    found = found.concat(batch.filter(({ oid }) => includes(oid)));
    if (batch.length < limit || found.length >= limit) return found.slice(0, limit);
    rest = { ...range, from: batch.at(-1)!.oid, inclusive: false };
  }
}
