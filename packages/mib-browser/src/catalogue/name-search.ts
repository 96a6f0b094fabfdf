import { Best } from "./best.js";
import type { IndexedModule } from "./node-index.js";

/** Some of a module's names in one string, each between two line feeds: scanning that is fast. */
export interface NameList {
  readonly module: IndexedModule;
  readonly of: "module" | "node" | "type";
  readonly names: string;
}

export interface NameMatch {
  readonly list: NameList;
  readonly name: string;
}

/** Types come after the nodes and modules of every rank. */
const TYPE_RANK = 100;

/**
 * The names that have every term, in any letter case. The whole name comes first, then those that begin with
 * the first term, then the rest; among equals, the preferred module's, and then the shortest.
 */
export function findNames(
  lists: readonly NameList[],
  terms: readonly string[],
  limit: number,
): Best<NameMatch> {
  const best = new Best<NameMatch>(limit);
  const wholeLength = terms.join("").length;
  const [first = "", ...rest] = terms.map(escapeForPattern);
  // Most lists lack a term altogether, which is much quicker to see than to go through their names.
  const anywhere = [first, ...rest].map((term) => new RegExp(term, "i"));
  const candidates = lists.filter(({ names }) => anywhere.every((term) => term.test(names)));

  function scan(pattern: RegExp, closenessOf: (name: string) => number): void {
    for (const list of candidates) {
      const rank = list.module.outline.rank + (list.of === "type" ? TYPE_RANK : 0);
      for (const line of list.names.match(pattern) ?? []) {
        const name = line.slice(1);
        best.offer(closenessOf(name) * 1e6 + rank * 1e3 + name.length, () => ({ list, name }));
      }
    }
  }

  const hasRest = rest.map((term) => `(?=.*?${term})`).join("");
  scan(new RegExp(`\\n(?=${first})${hasRest}.+`, "gi"), (name) => (name.length === wholeLength ? 0 : 1));
  // A letter or two is somewhere in most names, so this is left out when it could add nothing.
  if (best.offered <= limit) scan(new RegExp(`\\n(?!${first})(?=.*?${first})${hasRest}.+`, "gi"), () => 2);
  return best;
}

function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
