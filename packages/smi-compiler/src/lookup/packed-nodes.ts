import { preferenceRank, type MibModule, type MibNode } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";
import { asBuffer } from "../files/decode.js";

const KINDS = [
  "node",
  "scalar",
  "table",
  "row",
  "column",
  "notification",
  "group",
  "compliance",
  "capabilities",
] as const;

/**
 * A module's names, OIDs and kinds, in a form that loads without making an object for each node.
 *
 * `records` has, for each node in OID order, a header and then the arcs in which its OID differs from
 * the one before. The header's four bytes, from the highest, are the node's preference rank, its kind,
 * the number of arcs shared with the node before, and the length of its OID.
 */
export interface PackedNodes {
  /** In UTF-8, each name between two line feeds. */
  readonly names: Uint8Array;
  readonly records: Uint32Array;
  /** What all the OIDs begin with. */
  readonly root: Oid;
}

export interface NodeSummary {
  readonly name: string;
  readonly oid: Oid;
  readonly kind: MibNode["kind"];
  /** Its `preferenceRank`, which orders the modules that share an OID. */
  readonly rank: number;
}

export interface Match {
  /** The length of the longest OID that is a prefix of the one sought, or 0. */
  readonly length: number;
  readonly rank: number;
  /** The most arcs that any node has in common with the OID sought. Later arcs make no difference. */
  readonly reach: number;
}

export function packNodes(module: MibModule): PackedNodes {
  const records: number[] = [];
  let previous: Oid = [];
  for (const node of module.nodes) {
    const { oid } = node;
    const shared = sharedLength(previous, oid);
    records.push(
      (preferenceRank(node, module) << 24) | (KINDS.indexOf(node.kind) << 16) | (shared << 8) | oid.length,
    );
    for (let i = shared; i < oid.length; i++) records.push(oid[i]!);
    previous = oid;
  }
  return {
    names: new TextEncoder().encode(
      `\n${module.nodes.map(({ name }) => name.replaceAll("\n", " ")).join("\n")}\n`,
    ),
    records: Uint32Array.from(records),
    root: previous.slice(0, sharedLength(previous, module.nodes[0]?.oid ?? [])),
  };
}

export function unpackNodes({ names, records }: PackedNodes): NodeSummary[] {
  const labels = asBuffer(names).toString().split("\n");
  const nodes: NodeSummary[] = [];
  let oid: number[] = [];
  for (let at = 0; at < records.length;) {
    const header = records[at++]!;
    oid = oid.slice(0, (header >>> 8) & 0xff);
    while (oid.length < (header & 0xff)) oid.push(records[at++]!);
    nodes.push({
      name: labels[nodes.length + 1]!,
      oid,
      kind: KINDS[(header >>> 16) & 0xff]!,
      rank: header >>> 24,
    });
  }
  return nodes;
}

/** What can be told of a module's nodes without unpacking them. */
export interface NodesOutline {
  /** What all the OIDs begin with. */
  readonly root: Oid;
  /** The best `preferenceRank` among them; 0 when there are none. */
  readonly rank: number;
  /** Each name between two line feeds. */
  readonly names: string;
}

export function outlineNodes({ names, records, root }: PackedNodes): NodesOutline {
  let rank = (records[0] ?? 0) >>> 24;
  for (let at = 0; at < records.length;) {
    const header = records[at]!;
    rank = Math.min(rank, header >>> 24);
    at += 1 + (header & 0xff) - ((header >>> 8) & 0xff);
  }
  return { root, rank, names: asBuffer(names).toString() };
}

export function hasName({ names }: PackedNodes, name: string): boolean {
  return asBuffer(names).includes(`\n${name}\n`);
}

/** The name that differs from this one only in letter case. */
export function findInAnyCase({ names }: PackedNodes, name: string): string | undefined {
  const text = asBuffer(names).toString();
  const at = text.toLowerCase().indexOf(`\n${name.toLowerCase()}\n`);
  return at < 0 ? undefined : text.slice(at + 1, at + 1 + name.length);
}

export function matchOid({ records, root }: PackedNodes, oid: Oid): Match {
  const best = { length: 0, rank: 0, reach: sharedLength(root, oid) };
  if (best.reach < root.length) return best;
  // How many arcs the node before has in common with `oid`.
  let matched = 0;
  for (let at = 0; at < records.length;) {
    const header = records[at++]!;
    const shared = (header >>> 8) & 0xff;
    const length = header & 0xff;
    // The nodes are in order, so one that leaves the matched arcs is past `oid`.
    if (shared < matched) break;
    if (shared === matched) {
      while (matched < length && records[at + matched - shared] === oid[matched]) matched++;
      const rank = header >>> 24;
      if (matched === length && (length > best.length || rank < best.rank))
        Object.assign(best, { length, rank });
    }
    at += length - shared;
  }
  return { ...best, reach: matched };
}

function sharedLength(a: Oid, b: Oid): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
