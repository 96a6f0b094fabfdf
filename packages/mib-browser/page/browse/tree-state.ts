import { useRef, useState } from "preact/hooks";
import type { TreeItem } from "../../src/protocol.js";
import { messageOf, read } from "../api.js";

export interface TreeRow {
  readonly item: TreeItem;
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  readonly isOpen: boolean;
  readonly isLoading: boolean;
}

/** What is above the top-level arcs. */
export const ROOT = "";

export function parentOf(oid: string): string {
  return oid.slice(0, Math.max(0, oid.lastIndexOf(".")));
}

/** The root, and each OID on the way down to this one. */
export function pathTo(oid: string): string[] {
  return oid === ROOT ? [ROOT] : [...pathTo(parentOf(oid)), oid];
}

/** Which branches are open, and their children, which are read when a branch first opens. */
export function useTreeState() {
  const [children, setChildren] = useState<ReadonlyMap<string, readonly TreeItem[]>>(new Map());
  const [opened, setOpened] = useState<ReadonlySet<string>>(new Set());
  const [error, setError] = useState<string>();
  const requested = useRef(new Set<string>()).current;

  function open(oids: readonly string[]): void {
    setOpened((before) => new Set([...before, ...oids]));
    const missing = oids.filter((oid) => !requested.has(oid));
    for (const oid of missing) requested.add(oid);
    Promise.all(missing.map(async (oid) => [oid, await read<TreeItem[]>("children", { oid })] as const)).then(
      (loaded) => {
        setChildren((before) => new Map([...before, ...loaded]));
        setError(undefined);
      },
      (cause: unknown) => {
        for (const oid of missing) requested.delete(oid);
        setError(messageOf(cause));
      },
    );
  }

  function close(oid: string): void {
    setOpened((before) => new Set([...before].filter((each) => each !== oid)));
  }

  function rowsBelow(parent: string, level: number): TreeRow[] {
    const items = children.get(parent) ?? [];
    return items.flatMap((item, i) => {
      const isOpen = item.hasChildren && opened.has(item.oid);
      const isLoading = isOpen && !children.has(item.oid) && !error;
      const row = { item, level, position: i + 1, siblings: items.length, isOpen, isLoading };
      return isOpen ? [row, ...rowsBelow(item.oid, level + 1)] : [row];
    });
  }

  return { rows: rowsBelow(ROOT, 1), error, open, close, retry: () => open([...opened]) };
}
