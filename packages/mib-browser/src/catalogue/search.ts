import { qualify, type QualifiedName } from "@mibkit/mib";
import { formatOid, tryParseOid, type Oid } from "@mibkit/oid";
import type { MibLibrary } from "@mibkit/smi-compiler";
import type { SearchHit, SearchResult } from "../protocol.js";
import type { IndexedNode, NodeIndex } from "./node-index.js";
import type { TextIndex } from "./text-index.js";
import { findTexts, wordsOf } from "./word-index.js";

const MAX_HITS = 40;
const MAX_QUERY_LENGTH = 200;
/** Each needs its module loaded, for the excerpt. */
const MAX_DESCRIPTION_HITS = 15;
const EXCERPT = { before: 40, length: 160 };

/** Keeps the items with the lowest scores; of equal ones, the first. */
class Best<Item> {
  readonly #kept: { item: Item; score: number }[] = [];
  offered = 0;

  constructor(private readonly limit: number) {}

  offer(item: Item, score: number): void {
    this.offered++;
    if (score >= (this.#kept[this.limit - 1]?.score ?? Infinity)) return;
    this.#kept.splice(this.#kept.findLastIndex((other) => other.score <= score) + 1, 0, { item, score });
    this.#kept.length = Math.min(this.#kept.length, this.limit);
  }

  items(): Item[] {
    return this.#kept.map(({ item }) => item);
  }
}

type Named = IndexedNode | (QualifiedName & { readonly kind: "module" | "type"; readonly rank: number });

interface Candidate {
  readonly named: Named;
  readonly lowerName: string;
}

/** Finds nodes by OID, by name and by the words of their descriptions, and modules and types by name. */
export class Search {
  /** A module, and its types, rank as its best node does. */
  readonly #moduleRanks = new Map<string, number>();
  #candidates: Candidate[] | undefined;
  #texts: TextIndex | "indexing" | "failed" = "indexing";

  constructor(
    private readonly library: MibLibrary,
    private readonly index: NodeIndex,
  ) {
    for (const { module, rank } of index.inModuleOrder) {
      if (rank < (this.#moduleRanks.get(module) ?? Infinity)) this.#moduleRanks.set(module, rank);
    }
  }

  useTexts(texts: TextIndex | "failed"): void {
    this.#texts = texts;
    if (texts === "failed") return;
    for (const type of texts.types)
      this.prepare().push(
        toCandidate({ ...type, kind: "type", rank: this.#moduleRanks.get(type.module) ?? 0 }),
      );
  }

  /** Does the work that the first search would otherwise do. */
  prepare(): Candidate[] {
    return (this.#candidates ??= [
      ...this.library.moduleNames.map((name) =>
        toCandidate({ kind: "module", module: name, name, rank: this.#moduleRanks.get(name) ?? 0 }),
      ),
      ...this.index.inOidOrder.map(toCandidate),
    ]);
  }

  find(text: string): SearchResult {
    const descriptions = typeof this.#texts === "string" ? this.#texts : "searched";
    const oid = tryParseOid(text.trim().replace(/\.$/, ""));
    const query = text.trim().slice(0, MAX_QUERY_LENGTH);
    // "802.11" is a word.
    const { hits, total } = oid && oid[0]! <= 2 ? this.#byOid(oid) : this.#byText(query);
    return { hits, hasMore: total > hits.length, descriptions };
  }

  /** What is at the OID or above it, then what is right below. */
  #byOid(oid: Oid) {
    const nearest = this.index.nearest(oid);
    const suffix = oid.slice(nearest?.oid.length);
    const own = nearest && {
      ...toHit(nearest),
      ...(suffix.length > 0 && instanceFields(nearest, formatOid(suffix))),
    };
    const below = this.index.childOids(oid).flatMap((child) => this.index.at(child)[0] ?? []);
    const hits = [...(own ? [own] : []), ...below.map(toHit)];
    return { hits: hits.slice(0, MAX_HITS), total: hits.length };
  }

  #byText(query: string) {
    const [, module, name = "", instance] =
      /^(?:(\S+)::)?(.*?)(?:(?<=[a-z]\w*)\.([\d.]*))?$/is.exec(query) ?? [];
    const byName = this.#byName(name, module?.toLowerCase());
    const named = byName.items();
    const hits = named.map((item) => ({
      ...toHit(item),
      ...(instance && "oid" in item && instanceFields(item, instance.replace(/\.$/, ""))),
    }));
    if (module !== undefined || hits.length === MAX_HITS) return { hits, total: byName.offered };

    const terms = wordsOf(query);
    const described = this.#byDescription(
      terms,
      new Set(named),
      Math.min(MAX_DESCRIPTION_HITS, MAX_HITS - hits.length),
    );
    return {
      hits: [
        ...hits,
        ...described.items().map((node) => ({ ...toHit(node), excerpt: this.#excerpt(node, terms) })),
      ],
      total: byName.offered + described.offered,
    };
  }

  #byName(name: string, lowerModule: string | undefined): Best<Named> {
    const best = new Best<Named>(MAX_HITS);
    const terms = name.toLowerCase().split(/\s+/);
    const [first = "", ...rest] = terms;
    const whole = terms.join("");
    if (whole === "" && lowerModule === undefined) return best;
    const module = this.library.moduleNames.find((each) => each.toLowerCase() === lowerModule) ?? lowerModule;
    for (const { named, lowerName } of this.prepare()) {
      if (module !== undefined && named.module !== module) continue;
      if (!lowerName.includes(first) || !rest.every((term) => lowerName.includes(term))) continue;
      // The whole name, its beginning, any part; then the preferred module; then the shortest.
      const closeness = lowerName === whole ? 0 : lowerName.startsWith(first) ? 1 : 2;
      best.offer(named, closeness * 1e6 + named.rank * 1e3 + lowerName.length);
    }
    return best;
  }

  #byDescription(terms: readonly string[], found: ReadonlySet<Named>, limit: number): Best<IndexedNode> {
    const best = new Best<IndexedNode>(limit);
    if (typeof this.#texts === "string") return best;
    for (const position of findTexts(this.#texts.descriptions, terms)) {
      const node = this.index.inModuleOrder[position]!;
      if (!found.has(node)) best.offer(node, node.rank);
    }
    return best;
  }

  #excerpt({ module, name }: IndexedNode, terms: readonly string[]): string {
    const node = this.library.get(module)?.module.nodes.find((each) => each.name === name);
    const text = node?.description?.replace(/\s+/g, " ").trim() ?? "";
    // Terms are letters and digits only, so they are safe in a pattern.
    const phrase = text.search(new RegExp(terms.join("\\W+"), "i"));
    const start = Math.max(0, (phrase < 0 ? text.toLowerCase().indexOf(terms[0]!) : phrase) - EXCERPT.before);
    const from = start === 0 ? 0 : text.lastIndexOf(" ", start) + 1;
    return (from > 0 ? "…" : "") + text.slice(from, start + EXCERPT.length);
  }
}

function toCandidate(named: Named): Candidate {
  return { named, lowerName: named.name.toLowerCase() };
}

function toHit(named: Named): SearchHit {
  const { kind, name, module } = named;
  return "oid" in named
    ? { kind, name, module, id: qualify(named), oid: formatOid(named.oid) }
    : { kind, name, module };
}

function instanceFields(node: IndexedNode, instance: string): Partial<SearchHit> {
  const oid = `${formatOid(node.oid)}.${instance}`;
  return { name: `${node.name}.${instance}`, id: oid, oid };
}
