// A backup lists values by the kind of store that held them, and the agent that restores it may keep their
// modules in other kinds. So each object's values go where that agent serves the object from.
//
// A store may also hold values that the agent did not serve from it: those of other agents, or from before
// the module changed its store. A backup marks them, so that no restore takes them for the live ones.
import { formatOid, NULL, type Varbind } from "@mibkit/oid";
import { UNUSED_ARC } from "../store-keys.js";
import type { Stores } from "../stores.js";
import type { FindHome, Home } from "./homes.js";

/** A backup's entries, by the kind of store. */
export type Contents = ReadonlyMap<string, readonly Varbind[]>;

/** One object's entries in one store; without a home, all those of which the agent serves nothing. */
interface Group {
  readonly kind: string;
  readonly home: Home | undefined;
  readonly entries: Varbind[];
  readonly isUnused: boolean;
}

/** The same contents when nothing needs a mark. */
export function withUnusedMarked(contents: Contents, findHome: FindHome): Contents {
  const marks = groupsOf(contents, findHome).flatMap(({ kind, home }) =>
    home && home.kind !== kind ? [{ kind, entries: [{ oid: [UNUSED_ARC, ...home.key], value: NULL }] }] : [],
  );
  return marks.length === 0
    ? contents
    : joined([...[...contents].map(([kind, entries]) => ({ kind, entries })), ...marks]);
}

/** What each of the agent's stores is to hold. Throws for values that have nowhere to go. */
export function place(contents: Contents, findHome: FindHome, stores: Stores) {
  const has = (kind: string): boolean => Object.hasOwn(stores.byKind, kind);
  const groups = groupsOf(contents, findHome);
  const live = liveGroups(groups);
  const warnings = new Set<string>();

  const destinations = (group: Group): string[] => {
    const { kind, home, entries } = group;
    if (!home) {
      const unserved = `no loaded object stores ${formatOid(entries[0]!.oid)}`;
      if (!has(kind))
        throw new RangeError(
          `the agent has no ${kind} store, and ${unserved}: load its MIB first, or give the agent that store`,
        );
      if (kind !== stores.defaultKind)
        warnings.add(`${unserved}, so the backup's values like it stay in the ${kind} store`);
      return [kind];
    }
    const isElsewhere = kind !== home.kind && has(kind);
    // Other agents may still serve the module from the shared store.
    if (live.get(home) === group) return isElsewhere && kind === "shared" ? [home.kind, kind] : [home.kind];
    if (isElsewhere) return [kind];
    warnings.add(
      `the backup's values of ${home.owner} in its ${kind} store were not in use, and are not restored`,
    );
    return [];
  };
  const emptied = [...contents.keys()].filter(has).map((kind) => ({ kind, entries: [] }));
  const filled = groups.flatMap((group) => destinations(group).map((kind) => ({ ...group, kind })));
  return { contents: joined([...emptied, ...filled]), warnings };
}

function groupsOf(contents: Contents, findHome: FindHome): Group[] {
  return [...contents].flatMap(([kind, entries]) => {
    const isMark = ({ oid }: Varbind): boolean => oid[0] === UNUSED_ARC;
    const unused = new Set(entries.filter(isMark).map(({ oid }) => findHome(oid.slice(1))));
    const groups = new Map<Home | undefined, Group>();
    for (const entry of entries) {
      if (isMark(entry)) continue;
      const home = findHome(entry.oid);
      if (!groups.has(home)) groups.set(home, { kind, home, entries: [], isUnused: unused.has(home) });
      groups.get(home)!.entries.push(entry);
    }
    return [...groups.values()];
  });
}

/** A module that was not loaded at the backup can be in two stores without a mark; then its own store wins. */
function liveGroups(groups: readonly Group[]): Map<Home, Group> {
  const live = new Map<Home, Group>();
  for (const group of groups) {
    const { home, kind, isUnused } = group;
    if (home && !isUnused && (kind === home.kind || !live.has(home))) live.set(home, group);
  }
  return live;
}

function joined(parts: readonly { readonly kind: string; readonly entries: readonly Varbind[] }[]): Contents {
  const entriesOf = (kind: string) => parts.flatMap((part) => (part.kind === kind ? part.entries : []));
  return new Map([...new Set(parts.map(({ kind }) => kind))].map((kind) => [kind, entriesOf(kind)]));
}
