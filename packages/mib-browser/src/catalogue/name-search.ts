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

/** The names that have every term, in any letter case. */
export function findNames(
  lists: readonly NameList[],
  terms: readonly string[],
  limit: number,
): Best<NameMatch> {
  const best = new Best<NameMatch>(limit);
  const [first = "", ...rest] = terms.map(escapeForPattern);
  // It ends on the line's last character, so each name matches once.
  const pattern = new RegExp(`${first || "."}.*`, "gi");
  const others = rest.map((term) => new RegExp(term, "i"));
  const wholeLength = terms.join("").length;

  for (const list of lists) {
    const { names, module } = list;
    for (let match = pattern.exec(names); match; match = pattern.exec(names)) {
      const start = names.lastIndexOf("\n", match.index) + 1;
      const name = names.slice(start, pattern.lastIndex);
      if (!others.every((other) => other.test(name))) continue;
      // The whole name, its beginning, any part; then the preferred module; then the shortest.
      const closeness = match.index > start ? 2 : name.length === wholeLength ? 0 : 1;
      best.offer(closeness * 1e6 + module.outline.rank * 1e3 + name.length, () => ({ list, name }));
    }
  }
  return best;
}

function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
