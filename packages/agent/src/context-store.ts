import type { StorePart, StoreWriter } from "@mibkit/agent-core";
import { isWithin, subtreeEnd, type Oid, type Varbind } from "@mibkit/oid";
import type { OidStore, StoreReader } from "@mibkit/oid-store";
import { CONTEXTS_ARC } from "./store-keys.js";

/** The default context has the OIDs themselves as keys. */
export function keyPrefixOf(contextName: string): Oid {
  const name = new TextEncoder().encode(contextName);
  return contextName === "" ? [] : [CONTEXTS_ARC, name.length, ...name];
}

/** The part of a store that belongs to one context. */
export function storeOfContext(store: OidStore, contextName: string): OidStore | StorePart {
  if (contextName === "") return store;
  const prefix = keyPrefixOf(contextName);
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
