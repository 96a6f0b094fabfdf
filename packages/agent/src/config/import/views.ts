import { equalOids, formatHex, formatOid, parseOid, type Oid } from "@mibkit/oid";
import { BUILT_IN_VIEWS } from "../../security/built-in-views.js";
import { toFamilies } from "../../security/subtrees.js";
import type { Family } from "../../security/view-families.js";
import { unlessEmpty } from "../write.js";
import { WHOLE_TREE, type AgentFile, type Draft } from "./draft.js";

type FileView = NonNullable<AgentFile["views"]>[string];

/** snmpd has no such table. Here it tells every community to whoever may read it. */
const COMMUNITY_MIB = [1, 3, 6, 1, 6, 3, 18];

/** The views of the new file, made as rules ask for them. */
export class ViewBuilder {
  readonly views = new Map<string, FileView>();
  /** By purpose and the original's name. */
  readonly #names = new Map<string, string>();

  constructor(private readonly draft: Draft) {}

  /** The new name of an original's view; undefined for one that grants nothing. */
  nameFor(original: string | undefined, purpose: "read" | "write"): string | undefined {
    const readable = original === undefined ? undefined : this.#familiesOf(original);
    if (original === undefined || !readable?.some(({ included }) => included)) return undefined;
    const families = purpose === "write" ? this.draft.readOnly.reduce(without, readable) : readable;
    const isNarrower = families !== readable;
    if (this.#isWholeTree(original) && !isNarrower) return "standard";
    const key = `${String(isNarrower)} ${original}`;
    const base = this.#isWholeTree(original) ? "standard" : original;
    const name = this.#names.get(key) ?? this.#freeName(isNarrower ? `${base}-writable` : base);
    this.#names.set(key, name);
    this.views.set(name, toFileView(families));
    return name;
  }

  #isWholeTree(original: string): boolean {
    return this.draft.hasWholeTreeView && original === WHOLE_TREE;
  }

  #familiesOf(original: string): Family[] | undefined {
    if (this.#isWholeTree(original)) return toFamilies(BUILT_IN_VIEWS.standard, parseOid);
    const families = this.draft.withheldViews.has(original) ? undefined : this.draft.views.get(original);
    return families && without(oneForEachSubtree(families), COMMUNITY_MIB);
  }

  #freeName(wanted: string): string {
    const isFree = (name: string) =>
      !this.views.has(name) && !Object.hasOwn(BUILT_IN_VIEWS, name) && Buffer.byteLength(name) <= 32;
    let name = isFree(wanted) ? wanted : `${wanted}-imported`;
    for (let number = 1; !isFree(name); number++) name = `imported-${number}`;
    return name;
  }
}

/** Of families with one subtree, which the tables cannot hold, what is left shows no more than any of them. */
function oneForEachSubtree(families: readonly Family[]): Family[] {
  const merged = new Map<string, Family>();
  for (const family of families) {
    const earlier = merged.get(formatOid(family.subtree));
    merged.set(formatOid(family.subtree), earlier ? narrowest(earlier, family) : family);
  }
  return [...merged.values()];
}

function narrowest(a: Family, b: Family): Family {
  const included = a.included && b.included;
  const mask = new Uint8Array(Math.max(a.mask.length, b.mask.length)).map((_, i) =>
    included ? (a.mask[i] ?? 0xff) | (b.mask[i] ?? 0xff) : (a.mask[i] ?? 0xff) & (b.mask[i] ?? 0xff),
  );
  return { subtree: a.subtree, mask, included };
}

/** Hides a subtree. Gives the same list where nothing of it was visible. */
function without(families: Family[], hidden: Oid): Family[] {
  const reaches = ({ subtree, mask, included }: Family): boolean =>
    included &&
    hidden.every((arc, i) => (subtree[i] ?? arc) === arc || !(((mask[i >> 3] ?? 0xff) << (i % 8)) & 0x80));
  if (!families.some(reaches)) return families;
  // A family at least as long would overrule the exclusion.
  const kept = families.filter((family) => !(reaches(family) && family.subtree.length >= hidden.length));
  const isExcluded = kept.some(({ subtree }) => equalOids(subtree, hidden));
  return isExcluded ? kept : [...kept, { subtree: hidden, mask: new Uint8Array(), included: false }];
}

function toFileView(families: readonly Family[]): FileView {
  const list = (wanted: boolean) =>
    families
      .filter(({ included }) => included === wanted)
      .map(({ subtree, mask }) =>
        mask.length > 0 ? { subtree: formatOid(subtree), mask: formatHex(mask, ":") } : formatOid(subtree),
      );
  return { include: list(true), exclude: unlessEmpty(list(false)) };
}
