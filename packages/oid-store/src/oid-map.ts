import { compareOids, equalOids, seekOid, type Oid, type OidRange } from "@mibkit/oid";

interface Keyed {
  readonly oid: Oid;
}

const MAX_PAGE = 512;

const oidOf = (entry: Keyed): Oid => entry.oid;
const lastOidOf = (page: readonly Keyed[]): Oid => page[page.length - 1]!.oid;

/** Entries in OID order. They lie in short sorted pages, none empty, so an insert moves few of them. */
export class OidMap<Entry extends Keyed> {
  readonly #pages: Entry[][] = [];

  get(oid: Oid): Entry | undefined {
    const pages = this.#pages;
    const page = pages[pages.length > 1 ? seekOid(pages, lastOidOf, oid, true) : 0] ?? [];
    // Every read of a stored scalar comes here, so this search stops at a match and calls no accessor.
    for (let low = 0, high = page.length; low < high;) {
      const middle = (low + high) >>> 1;
      const order = compareOids(page[middle]!.oid, oid);
      if (order === 0) return page[middle];
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  set(entry: Entry): void {
    const pages = this.#pages;
    const last = pages.at(-1);
    if (!last || compareOids(entry.oid, lastOidOf(last)) > 0) {
      if (last && last.length < MAX_PAGE) last.push(entry);
      else pages.push([entry]);
      return;
    }
    const pageNumber = seekOid(pages, lastOidOf, entry.oid, true);
    const page = pages[pageNumber]!;
    const position = seekOid(page, oidOf, entry.oid, true);
    if (equalOids(page[position]!.oid, entry.oid)) page[position] = entry;
    else page.splice(position, 0, entry);
    if (page.length > MAX_PAGE) pages.splice(pageNumber + 1, 0, page.splice(MAX_PAGE / 2));
  }

  delete(oid: Oid): void {
    const pageNumber = seekOid(this.#pages, lastOidOf, oid, true);
    const page = this.#pages[pageNumber];
    if (!page) return;
    const position = seekOid(page, oidOf, oid, true);
    if (!equalOids(page[position]!.oid, oid)) return;
    if (page.length === 1) this.#pages.splice(pageNumber, 1);
    else page.splice(position, 1);
  }

  scan({ from, inclusive, before }: OidRange, limit: number): Entry[] {
    const found: Entry[] = [];
    let pageNumber = seekOid(this.#pages, lastOidOf, from, inclusive);
    let page = this.#pages[pageNumber];
    let start = page ? seekOid(page, oidOf, from, inclusive) : 0;
    while (page && found.length < limit) {
      const wanted = Math.min(page.length, start + limit - found.length);
      const crossesEnd = before && compareOids(page[wanted - 1]!.oid, before) >= 0;
      const end = crossesEnd ? seekOid(page, oidOf, before, true) : wanted;
      for (let i = start; i < end; i++) found.push(page[i]!);
      if (crossesEnd) break;
      page = this.#pages[++pageNumber];
      start = 0;
    }
    return found;
  }

  all(): Entry[] {
    return this.#pages.flat();
  }
}
