/** For each word, the numbers of the texts that have it. Plain data, so that it can cross threads. */
export interface WordIndex {
  readonly textCount: number;
  /** Sorted, so that the words with one beginning are neighbours. */
  readonly words: readonly string[];
  /** The texts of `words[i]` are `postings[starts[i]]` up to `postings[starts[i + 1]]`. */
  readonly starts: Uint32Array;
  readonly postings: Uint32Array<ArrayBuffer>;
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[a-z\d\u00c0-\uffff]+/g) ?? [];
}

export function buildWordIndex(texts: readonly string[]): WordIndex {
  const lists = new Map<string, number[]>();
  let textCount = 0;
  let postingCount = 0;
  for (const text of texts) {
    for (const word of wordsOf(text)) {
      let list = lists.get(word);
      if (!list) lists.set(word, (list = []));
      if (list.at(-1) === textCount) continue;
      list.push(textCount);
      postingCount++;
    }
    textCount++;
  }

  const words = [...lists.keys()].sort();
  const starts = new Uint32Array(words.length + 1);
  const postings = new Uint32Array(postingCount);
  words.forEach((word, i) => {
    const list = lists.get(word)!;
    postings.set(list, starts[i]);
    starts[i + 1] = starts[i]! + list.length;
  });
  return { textCount, words, starts, postings };
}

/** The numbers of the texts that have, for each term, a word that begins with it. At most 255 terms. */
export function findTexts(
  { textCount, words, starts, postings }: WordIndex,
  terms: readonly string[],
): number[] {
  // How many of the terms, taken in order, each text has met.
  const met = new Uint8Array(textCount);
  terms.forEach((term, position) => {
    const end = starts[firstNotBefore(words, `${term}\uffff`)]!;
    for (let at = starts[firstNotBefore(words, term)]!; at < end; at++) {
      if (met[postings[at]!] === position) met[postings[at]!] = position + 1;
    }
  });
  const found: number[] = [];
  for (let text = 0; terms.length > 0 && text < textCount; text++)
    if (met[text] === terms.length) found.push(text);
  return found;
}

function firstNotBefore(sorted: readonly string[], word: string): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < word) low = middle + 1;
    else high = middle;
  }
  return low;
}
