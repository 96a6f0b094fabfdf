import type { StorePart, StoreWriter } from "@mibkit/agent-core";
import { isWithin, subtreeEnd, type Oid, type Varbind } from "@mibkit/oid";
import type { OidStore, StoreReader } from "@mibkit/oid-store";

/** No OID begins with this arc, so keys under it meet none of the default context's. */
const CONTEXTS_ARC = 3;

/** The part of a store that belongs to one context. The default context has the OIDs themselves as keys. */
export function storeOfContext(store: OidStore, contextName: string): OidStore | StorePart {
  if (contextName === "") return store;
  const name = new TextEncoder().encode(contextName);
  const prefix = [CONTEXTS_ARC, name.length, ...name];
  const inward = (oid: Oid): Oid => prefix.concat(oid);
  const outward = <Entry extends { oid: Oid }>(entry: Entry): Entry => ({
    ...entry,
    oid: entry.oid.slice(prefix.length),
  });
  const allOutward = (found: readonly Varbind[]) => found.map(outward);

  const readerOf = (reader: StoreReader): StoreReader => ({
    get: (oid) => reader.get(inward(oid)),
    scan({ from, inclusive, before }, limit) {
      const range = { from: inward(from), inclusive, before: before ? inward(before) : subtreeEnd(prefix) };
      const found = reader.scan(range, limit);
      return found instanceof Promise ? found.then(allOutward) : allOutward(found);
    },
  });
  const narrow = (writer: StoreWriter): StoreWriter => ({
    ...readerOf(writer),
    put: (oid, value) => writer.put(inward(oid), value),
    delete: (oid) => writer.delete(inward(oid)),
  });
  return {
    kind: store.kind,
    whole: store,
    narrow,
    ...readerOf(store),
    async begin() {
      const transaction = await store.begin();
      return {
        ...narrow(transaction),
        commit: () => transaction.commit(),
        rollback: () => transaction.rollback(),
      };
    },
    watch: (listener) =>
      store.watch((changes) => {
        const own = changes.filter(({ oid }) => isWithin(oid, prefix));
        if (own.length > 0) listener(own.map(outward));
      }),
    close: () => undefined,
  };
}
