import type { NamedNumber } from "@mibkit/mib";

export interface NamedNumberIndex {
  readonly numbers: ReadonlySet<number>;
  readonly byLabel: ReadonlyMap<string, NamedNumber>;
  readonly byLowerCase: ReadonlyMap<string, NamedNumber>;
}

const indexes = new WeakMap<readonly NamedNumber[], NamedNumberIndex>();

/** Made once for a type, which may have thousands of labels and as many objects that use it. */
export function indexNamedNumbers(named: readonly NamedNumber[]): NamedNumberIndex {
  let index = indexes.get(named);
  if (!index) {
    const lastFirst = named.toReversed();
    index = {
      numbers: new Set(named.map(({ number }) => number)),
      byLabel: new Map(lastFirst.map((each) => [each.label, each])),
      byLowerCase: new Map(lastFirst.map((each) => [each.label.toLowerCase(), each])),
    };
    indexes.set(named, index);
  }
  return index;
}

/** Searching a short list is quicker than indexing it. */
const SHORT = 32;

export function findLabel(named: readonly NamedNumber[], label: string): NamedNumber | undefined {
  return named.length <= SHORT
    ? named.find((each) => each.label === label)
    : indexNamedNumbers(named).byLabel.get(label);
}

export function hasNumber(named: readonly NamedNumber[], number: number): boolean {
  return named.length <= SHORT
    ? named.some((each) => each.number === number)
    : indexNamedNumbers(named).numbers.has(number);
}
