import { compareOids, isWithin, seekOid, type Oid } from "@mibkit/oid";
import { keyPrefixOf } from "../context-store.js";
import type { Context } from "../contexts.js";
import type { AgentCore } from "../core.js";
import { DIGESTS_ARC, WRITTEN_ROWS_ARC } from "../store-keys.js";
import type { StoreKind, Stores } from "../stores.js";

/** Where an agent keeps one object's values. */
export interface Home {
  /** What all their keys begin with. */
  readonly key: Oid;
  readonly kind: StoreKind;
  /** The object's module and context, as a message names them. */
  readonly owner: string;
}

/** Undefined for a key of which the agent serves nothing. */
export type FindHome = (key: Oid) => Home | undefined;

/** As the modules are loaded now. */
export function homeFinder({ contexts, stores }: AgentCore): FindHome {
  const homes = contexts.all().flatMap((context) => homesIn(context, stores));
  homes.push({ key: [DIGESTS_ARC], kind: stores.localKind, owner: "the configured rows" });
  homes.sort((a, b) => compareOids(a.key, b.key));
  return (key) => {
    const home = homes[seekOid(homes, (each) => each.key, key, false) - 1];
    return home && isWithin(key, home.key) ? home : undefined;
  };
}

function homesIn(context: Context, stores: Stores): Home[] {
  const prefix = keyPrefixOf(context.name);
  const where = context.name === "" ? "" : ` in the context ${JSON.stringify(context.name)}`;
  const kinds = new Map(stores.kinds.map((kind) => [context.store(kind), kind]));
  const homes = context.instrumentation.storedObjects().map(({ module, subtree, store }) => ({
    key: prefix.concat(subtree),
    kind: kinds.get(store)!,
    owner: module + where,
  }));
  if (context.overlays.length > 0)
    homes.push({
      key: [...prefix, WRITTEN_ROWS_ARC],
      kind: stores.defaultKind,
      owner: `the recordings${where}`,
    });
  return homes;
}
