import { qualify } from "@mibkit/mib";
import { formatOid, tryParseOid, type Oid } from "@mibkit/oid";
import type { SearchHit, SearchResult } from "../protocol.js";
import { findDescriptions } from "./description-search.js";
import { findNames, type NameList, type NameMatch } from "./name-search.js";
import type { IndexedNode, NodeIndex } from "./node-index.js";
import type { TextIndex } from "./text-index.js";
import { wordsOf } from "./word-index.js";

const MAX_HITS = 40;
const MAX_QUERY_LENGTH = 200;
const QUALIFIED_INSTANCE = /^(?:(\S+)::)?(.*?)(?:(?<=[a-z]\w*)\.(\d+(?:\.\d+)*)?\.?)?$/is;

interface Found {
  readonly hits: readonly SearchHit[];
  readonly total: number;
}

/** Finds nodes by OID, by name and by the words of their descriptions, and modules and types by name. */
export class Search {
  readonly #lists: NameList[];
  #texts: TextIndex | "indexing" | "failed" = "indexing";

  constructor(private readonly index: NodeIndex) {
    this.#lists = index.modules.flatMap((module): NameList[] => [
      { module, of: "module", names: `\n${module.summary.name}\n` },
      { module, of: "node", names: module.outline.names },
    ]);
  }

  useTexts(texts: TextIndex | "failed"): void {
    this.#texts = texts;
    if (texts === "failed") return;
    this.index.modules.forEach((module, i) => {
      this.#lists.push({ module, of: "type", names: `\n${texts.typeNames[i]!.join("\n")}\n` });
    });
  }

  find(text: string): SearchResult {
    const oid = tryParseOid(text.trim().replace(/\.$/, ""));
    // "802.11" is a word.
    const { hits, total } =
      oid && oid[0]! <= 2 ? this.#byOid(oid) : this.#byText(text.trim().slice(0, MAX_QUERY_LENGTH));
    return {
      hits: hits.slice(0, MAX_HITS),
      hasMore: total > MAX_HITS,
      descriptions: typeof this.#texts === "string" ? this.#texts : "searched",
    };
  }

  /** What is at the OID or above it, then what is right below. */
  #byOid(oid: Oid): Found {
    const nearest = this.index.nearest(oid);
    const below = this.index.childOids(oid).flatMap((child) => this.index.at(child)[0] ?? []);
    const own = nearest ? [nodeHit(nearest, formatOid(oid.slice(nearest.oid.length)))] : [];
    return { hits: [...own, ...below.map((node) => nodeHit(node))], total: own.length + below.length };
  }

  #byText(query: string): Found {
    if (query === "") return { hits: [], total: 0 };
    const [, module, name = "", instance] = QUALIFIED_INSTANCE.exec(query) ?? [];
    const wanted = module?.toLowerCase();
    const lists = wanted
      ? this.#lists.filter((list) => list.module.summary.name.toLowerCase() === wanted)
      : this.#lists;
    const names = findNames(lists, name.split(/\s+/), MAX_HITS);
    const hits = names.items().flatMap((match) => nameHit(match, instance) ?? []);
    if (wanted || typeof this.#texts === "string" || names.offered > MAX_HITS)
      return { hits, total: names.offered };

    const { matches, total } = findDescriptions(this.#texts, this.index.modules, wordsOf(query), MAX_HITS);
    const others = matches.filter(({ node }) => !hits.some((hit) => hit.id === qualify(node)));
    return {
      hits: [...hits, ...others.map(({ node, excerpt }) => ({ ...nodeHit(node), excerpt }))],
      total: hits.length + total - (matches.length - others.length),
    };
  }
}

function nameHit(
  { list: { module, of }, name }: NameMatch,
  instance: string | undefined,
): SearchHit | undefined {
  if (of !== "node") return { kind: of, name, module: module.summary.name };
  const node = module.nodes().find((each) => each.name === name);
  return node && nodeHit(module.withModule(node), instance);
}

function nodeHit(node: IndexedNode, instance?: string): SearchHit {
  const { kind, name, module } = node;
  if (!instance) return { kind, name, module, id: qualify(node), oid: formatOid(node.oid) };
  const oid = `${formatOid(node.oid)}.${instance}`;
  return { kind, name: `${name}.${instance}`, module, id: oid, oid };
}
