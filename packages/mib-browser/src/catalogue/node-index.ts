import { qualify } from "@mibkit/mib";
import { compareOids, formatOid, isWithin, seekOid, subtreeEnd, type Oid } from "@mibkit/oid";
import { summaryNodes, type ModuleSummary } from "@mibkit/smi-compiler";
import type { NodeKind, TreeItem } from "../protocol.js";

export interface IndexedNode {
  readonly module: string;
  readonly name: string;
  readonly oid: Oid;
  readonly kind: NodeKind;
  /** Lower is preferred where modules share an OID. */
  readonly rank: number;
}

const ROOT_NAMES = ["ccitt", "iso", "joint-iso-ccitt"];
const oidOf = (node: IndexedNode) => node.oid;

/** The nodes of all modules as one sorted list, in which a subtree is a stretch. */
export class NodeIndex {
  /** Module by module, as the summaries have them. */
  readonly inModuleOrder: readonly IndexedNode[];
  /** The preferred one comes first among those of one OID. */
  readonly inOidOrder: readonly IndexedNode[];

  constructor(summaries: readonly ModuleSummary[]) {
    const nodes: IndexedNode[] = [];
    for (const summary of summaries) {
      for (const { name, oid, kind, rank } of summaryNodes(summary)) {
        nodes.push({ module: summary.name, name, oid, kind, rank });
      }
    }
    this.inModuleOrder = nodes;
    // The sort is stable, so the modules' names decide what the rank does not.
    this.inOidOrder = nodes.toSorted((a, b) => compareOids(a.oid, b.oid) || a.rank - b.rank);
  }

  /** In order of preference. */
  at(oid: Oid): readonly IndexedNode[] {
    return this.inOidOrder.slice(this.#seek(oid, true), this.#seek(oid, false));
  }

  /** The preferred node at `oid`, or else the nearest above it. */
  nearest(oid: Oid): IndexedNode | undefined {
    for (let length = oid.length; length > 0; length--) {
      const [node] = this.at(oid.slice(0, length));
      if (node) return node;
    }
    return undefined;
  }

  hasChildren(oid: Oid): boolean {
    const next = this.inOidOrder[this.#seek(oid, false)];
    return next !== undefined && isWithin(next.oid, oid);
  }

  /** The OIDs one arc below `parent` at or below which something is defined. */
  childOids(parent: Oid): Oid[] {
    const children: Oid[] = [];
    let next = this.inOidOrder[this.#seek(parent, false)];
    while (next && isWithin(next.oid, parent)) {
      const child = next.oid.slice(0, parent.length + 1);
      const end = subtreeEnd(child);
      children.push(child);
      next = end && this.inOidOrder[this.#seek(end, true)];
    }
    return children;
  }

  children(parent: Oid): TreeItem[] {
    return this.childOids(parent).map((oid) => this.item(oid));
  }

  item(oid: Oid): TreeItem {
    const [node] = this.at(oid);
    const place = { oid: formatOid(oid), hasChildren: this.hasChildren(oid) };
    if (node) return { ...place, id: qualify(node), name: node.name, kind: node.kind };
    const rootName = oid.length === 1 ? ROOT_NAMES[oid[0]!] : undefined;
    return { ...place, id: place.oid, name: rootName ?? String(oid.at(-1)), kind: "node" };
  }

  #seek(oid: Oid, inclusive: boolean): number {
    return seekOid(this.inOidOrder, oidOf, oid, inclusive);
  }
}
