import type { Oid } from "@mibkit/oid";

interface Branch<Item> {
  items: Item[] | undefined;
  children: Map<number, Branch<Item>> | undefined;
}

/** Items by OID, for finding the longest prefix that has any. */
export class OidTree<Item> {
  readonly #root: Branch<Item> = { items: undefined, children: undefined };

  /** The list at `oid`, for the caller to add to. */
  listAt(oid: Oid): Item[] {
    let branch = this.#root;
    for (const arc of oid) {
      branch.children ??= new Map();
      let child = branch.children.get(arc);
      if (!child) branch.children.set(arc, (child = { items: undefined, children: undefined }));
      branch = child;
    }
    return (branch.items ??= []);
  }

  longestPrefix(oid: Oid): readonly Item[] {
    let found: readonly Item[] = [];
    let branch: Branch<Item> | undefined = this.#root;
    for (let i = 0; branch && i < oid.length; i++) {
      branch = branch.children?.get(oid[i]!);
      if (branch?.items) found = branch.items;
    }
    return found;
  }
}
