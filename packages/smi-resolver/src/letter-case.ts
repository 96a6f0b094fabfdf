import type { Reference } from "@mibkit/smi-parser";
import { lookUp, visibleNames } from "./imports.js";
import type { Scope } from "./scope.js";
import { Failure, type MibSymbol, type Namespace } from "./symbols.js";

type Spellings = ReadonlyMap<string, string | undefined>;

const spellingsByScope = { types: new WeakMap<Scope, Spellings>(), values: new WeakMap<Scope, Spellings>() };

/**
 * A name that is not found may be one in another letter case, as `Ipaddress` or `ifindex` is. The parent in
 * an OID is never looked up in this way.
 */
export function lookUpInAnyCase(scope: Scope, name: Reference, namespace: Namespace): MibSymbol | Failure {
  const found = lookUp(scope, name, namespace);
  if (!(found instanceof Failure) || found.finding?.code !== "undefined-name" || name.module !== undefined)
    return found;
  const spellings = spellingsByScope[namespace].get(scope) ?? listSpellings(scope, namespace);
  spellingsByScope[namespace].set(scope, spellings);
  const text = spellings.get(name.text.toLowerCase()) ?? name.text;
  const meant = lookUp(scope, { ...name, text }, namespace);
  if (meant instanceof Failure) return found;
  scope.report("name-case", name, `${name.text} is taken as ${text}`, `write ${text}`);
  return meant;
}

/** By lower case. Of several types the nearest is meant; of several objects none is, as their OIDs differ. */
function listSpellings(scope: Scope, namespace: Namespace): Spellings {
  const spellings = new Map<string, string | undefined>();
  for (const name of visibleNames(scope, namespace)) {
    const fits =
      namespace === "types" ? /^[A-Z]/.test(name) : /^[a-z]/.test(name) || scope.own.values.has(name);
    if (!fits) continue;
    const key = name.toLowerCase();
    if (!spellings.has(key)) spellings.set(key, name);
    else if (namespace === "values" && spellings.get(key) !== name) spellings.set(key, undefined);
  }
  return spellings;
}
