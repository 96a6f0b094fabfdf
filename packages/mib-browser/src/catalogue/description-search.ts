import { Best } from "./best.js";
import type { IndexedModule, IndexedNode } from "./node-index.js";
import type { TextIndex } from "./text-index.js";
import { findTexts } from "./word-index.js";

export interface DescriptionMatch {
  readonly node: IndexedNode;
  readonly excerpt: string;
}

/** How many of the matching descriptions are read, to see whether they have the words side by side. */
const SHORTLIST_LENGTH = 400;
/** A step of rank counts as this many characters. */
const RANK_WEIGHT = 40;
const EXCERPT = { before: 40, length: 160 };
const decoder = new TextDecoder();

/**
 * The nodes whose descriptions have a word that begins with each term. Those with the very phrase come first,
 * and a short description, being more about its words, before a long one.
 */
export function findDescriptions(
  { words, text, offsets }: TextIndex,
  modules: readonly IndexedModule[],
  terms: readonly string[],
  limit: number,
): { matches: DescriptionMatch[]; total: number } {
  const shortlist = new Best<{ module: IndexedModule; position: number; number: number }>(SHORTLIST_LENGTH);
  let [current, firstNumber] = [0, 0];
  for (const number of findTexts(words, terms)) {
    while (number >= firstNumber + modules[current]!.summary.nodeCount)
      firstNumber += modules[current++]!.summary.nodeCount;
    const [module, position] = [modules[current]!, number - firstNumber];
    const length = offsets[number + 1]! - offsets[number]!;
    shortlist.offer(length + module.outline.rank * RANK_WEIGHT, () => ({ module, position, number }));
  }

  // Terms are letters and digits only, so they are safe in a pattern.
  const phrase = new RegExp(`\\b${terms.join("\\w*\\W+")}`, "i");
  const read = shortlist.items().map((item) => {
    const description = decoder.decode(text.subarray(offsets[item.number], offsets[item.number + 1]));
    return { ...item, description, at: description.search(phrase) };
  });
  const matches = read
    .sort((a, b) => Number(a.at < 0) - Number(b.at < 0))
    .slice(0, limit)
    .map(({ module, position, description, at }) => ({
      node: module.withModule(module.nodes()[position]!),
      excerpt: excerptAround(description, at < 0 ? description.toLowerCase().indexOf(terms[0]!) : at),
    }));
  return { matches, total: shortlist.offered };
}

function excerptAround(description: string, at: number): string {
  const start = at <= EXCERPT.before ? 0 : description.lastIndexOf(" ", at - EXCERPT.before) + 1;
  return (start > 0 ? "…" : "") + description.slice(start, start + EXCERPT.length);
}
