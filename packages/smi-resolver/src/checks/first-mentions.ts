import type { Reference } from "@mibkit/smi-parser";

/** What is wrong with a name in a list is said once, however often the list repeats it. */
export function firstMentions(references: readonly Reference[]): Set<Reference> {
  const seen = new Set<string>();
  return new Set(
    references.filter(({ module = "", text }) => seen.size < seen.add(`${module}.${text}`).size),
  );
}
