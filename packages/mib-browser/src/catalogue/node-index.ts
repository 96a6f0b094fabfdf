import { setImmediate as nextTurn } from "node:timers/promises";
import { qualify } from "@mibkit/mib";
import { formatOid, isWithin, seekOid, type Oid } from "@mibkit/oid";
import { type ModuleSummary, type NodesOutline, type NodeSummary } from "@mibkit/smi-compiler";
import type { TreeItem } from "../protocol.js";

export interface IndexedNode extends NodeSummary {
  readonly module: string;
}

/** A module whose nodes are unpacked when they are first needed. */
export class IndexedModule {
  readonly outline: NodesOutline;
  #nodes: readonly NodeSummary[] | undefined;

  constructor(readonly summary: ModuleSummary) {
    this.outline = summary.outline();
  }

  /** In OID order. */
  nodes(): readonly NodeSummary[] {
    return (this.#nodes ??= this.summary.nodes());
  }

  withModule(node: NodeSummary): IndexedNode {
    return { ...node, module: this.summary.name };
  }
}

interface Branch {
  readonly oid: Oid;
  /** The definitions of this OID, in order of preference. */
  readonly own: IndexedNode[];
  /** The modules that define something below it. */
  readonly below: IndexedModule[];
  /** By arc; made when first asked for. */
  children?: Map<number, Branch>;
}

const ROOT_NAMES = ["ccitt", "iso", "joint-iso-ccitt"];

/** The OID tree of all modules. It grows only where it is looked at, so a large library opens at once. */
export class NodeIndex {
  /** In order of name. */
  readonly modules: readonly IndexedModule[];
  readonly #root: Branch;

  constructor(summaries: readonly ModuleSummary[]) {
    this.modules = summaries.map((summary) => new IndexedModule(summary));
    this.#root = { oid: [], own: [], below: [...this.modules] };
  }

  /** In order of preference. */
  at(oid: Oid): readonly IndexedNode[] {
    return this.#pathTo(oid)[oid.length]?.own ?? [];
  }

  /** The preferred node at `oid`, or else the nearest above it. */
  nearest(oid: Oid): IndexedNode | undefined {
    return this.#pathTo(oid).findLast((branch) => branch.own.length > 0)?.own[0];
  }

  /** The OIDs one arc below `parent` at or below which something is defined. */
  childOids(parent: Oid): Oid[] {
    const branch = this.#pathTo(parent)[parent.length];
    const arcs = branch ? [...childrenOf(branch).keys()] : [];
    return arcs.sort((a, b) => a - b).map((arc) => [...parent, arc]);
  }

  children(parent: Oid): TreeItem[] {
    return this.childOids(parent).map((oid) => this.item(oid));
  }

  item(oid: Oid): TreeItem {
    const { own: [node] = [], below = [] } = this.#pathTo(oid)[oid.length] ?? {};
    const place = { oid: formatOid(oid), hasChildren: below.length > 0 };
    if (node) return { ...place, id: qualify(node), name: node.name, kind: node.kind };
    const rootName = oid.length === 1 ? ROOT_NAMES[oid[0]!] : undefined;
    return { ...place, id: place.oid, name: rootName ?? String(oid.at(-1)), kind: "node" };
  }

  /** Grows the tree down to the children of `oid` in small steps, so that requests are answered meanwhile. */
  async grow(oid: Oid, signal: AbortSignal): Promise<void> {
    for (const module of this.#pathTo(oid)[oid.length]?.below ?? []) {
      if (module.outline.root.length > oid.length + 1) continue;
      module.nodes();
      await nextTurn(undefined, { signal });
    }
    this.childOids(oid);
  }

  /** From the root, as far towards `oid` as there are branches. */
  #pathTo(oid: Oid): Branch[] {
    const path = [this.#root];
    for (const arc of oid) {
      const child = childrenOf(path.at(-1)!).get(arc);
      if (!child) break;
      path.push(child);
    }
    return path;
  }
}

function childrenOf(parent: Branch): Map<number, Branch> {
  if (parent.children) return parent.children;
  const children = new Map<number, Branch>();
  const depth = parent.oid.length;

  function childTowards(oid: Oid): Branch {
    let child = children.get(oid[depth]!);
    if (!child) children.set(oid[depth]!, (child = { oid: oid.slice(0, depth + 1), own: [], below: [] }));
    return child;
  }

  for (const module of parent.below) {
    const { root } = module.outline;
    // A module that lies wholly further down stays packed.
    if (root.length > depth + 1) childTowards(root).below.push(module);
    else
      for (const node of nodesBelow(module.nodes(), parent.oid)) place(childTowards(node.oid), module, node);
  }
  // The sort is stable, so the modules' names decide what the rank does not.
  for (const { own } of children.values()) own.sort((a, b) => a.rank - b.rank);
  return (parent.children = children);
}

function nodesBelow(nodes: readonly NodeSummary[], oid: Oid): readonly NodeSummary[] {
  const start = seekOid(nodes, (node) => node.oid, oid, false);
  let end = start;
  while (end < nodes.length && isWithin(nodes[end]!.oid, oid)) end++;
  return nodes.slice(start, end);
}

function place(branch: Branch, module: IndexedModule, node: NodeSummary): void {
  if (node.oid.length === branch.oid.length) branch.own.push(module.withModule(node));
  else if (branch.below.at(-1) !== module) branch.below.push(module);
}
