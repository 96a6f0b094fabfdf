import { compareOids, type Oid } from "@mibkit/oid";
import type { MibSymbol } from "./symbols.js";

/** The first position at which a test holds that is false up to some point of a list, and true from there. */
export function firstWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The position of the first symbol at or after an OID. */
export function seek(placed: readonly MibSymbol[], oid: Oid): number {
  return firstWhere(placed, (symbol) => compareOids(symbol.oid!, oid) >= 0);
}
