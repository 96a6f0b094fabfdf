// Where a name may be found that is not where the module says. Each search gives the one meaning that the
// name can have, or nothing: no OID is ever chosen from several.

import type { Syntax } from "@mibkit/mib";
import { equalOids, isWithin, type Oid } from "@mibkit/oid";
import { WITHDRAWN_TYPES } from "./built-ins.js";
import { isTypeDefinition } from "./declarations.js";
import { exporterOfCompiled, type Exporter } from "./library.js";
import { resolveOid } from "./oids.js";
import type { Scope } from "./scope.js";
import { seek } from "./search.js";
import { CompiledSymbol, type MibSymbol, type Namespace } from "./symbols.js";
import { resolveNamedType } from "./types.js";
import { homeOf, isStandardModule, isUnmistakable } from "./well-known.js";

/** Bounds each search through other modules. */
const MAX_MODULES_SEARCHED = 64;

const ENTERPRISES: Oid = [1, 3, 6, 1, 4, 1];

/** The arcs of `1.3.6.1.4.1.n`. Above that, nodes are shared between vendors and prove nothing. */
const ENTERPRISE_LENGTH = 7;

/** Follows a name that the exporter only imports itself. */
export function findReexported(
  scope: Scope,
  exporter: Exporter,
  name: string,
  namespace: Namespace,
): MibSymbol | undefined {
  let current: Exporter | undefined = exporter;
  for (let steps = 0; current && steps < MAX_MODULES_SEARCHED; steps++) {
    const source: string | undefined = current.sources(name)[0];
    current = source === undefined ? undefined : scope.library.find(source);
    const symbol = current?.find(name, namespace);
    if (symbol) return symbol;
  }
  return undefined;
}

export function findStandard(scope: Scope, name: string, namespace: Namespace): MibSymbol | undefined {
  const home = homeOf(name);
  const exporter =
    home === undefined ? exporterOfCompiled({ module: WITHDRAWN_TYPES }) : scope.library.find(home);
  return exporter?.find(name, namespace);
}

/** The meaning of a name on which the standard modules and the imported ones agree, or else their imports. */
export function findOnlyMeaning(
  scope: Scope,
  name: string,
  namespace: Namespace,
  mayBeStandard: boolean,
): MibSymbol | undefined {
  const standard = mayBeStandard ? findStandard(scope, name, namespace) : undefined;
  if (standard && isUnmistakable(name)) return standard;
  const imported = importedModules(scope);
  // A module that is missing, or that lost its definition of the name, may be the one that was meant.
  const hasGap = imported.some((exporter) => exporter.causeOfLoss(name) !== undefined);
  if (hasGap || (namespace === "values" && lacksVendorModule(scope))) return undefined;
  const isEligible = ({ module }: MibSymbol) =>
    mayBeStandard || homeOf(name) === undefined || !isStandardModule(module);
  let meanings = [...(standard ? [standard] : []), ...definers(imported, name, namespace)].filter(isEligible);
  if (meanings.length === 0) meanings = definers(indirectModules(scope), name, namespace).filter(isEligible);
  return onlyMeaning(meanings);
}

/** The same for a name that `exporter` was said to have. Many vendors have a `products`, each its own. */
export function findNearby(
  scope: Scope,
  name: string,
  namespace: Namespace,
  exporter: Exporter,
  mayBeStandard: boolean,
): MibSymbol | undefined {
  const meant = findOnlyMeaning(scope, name, namespace, mayBeStandard);
  return meant && isOfAnotherVendor(meant, exporter) ? undefined : meant;
}

/**
 * Vendors' registries come in versions, and the one on the path may lack a node that another module of the
 * vendor has. That node counts only if it hangs where the registry registers nodes, and if no other module
 * puts the name elsewhere in the vendor's enterprise.
 */
export function findInVendorModules(scope: Scope, name: string, registry: Exporter): MibSymbol | undefined {
  return findBelowRegistries(scope, name, [registry]);
}

function findBelowRegistries(
  scope: Scope,
  name: string,
  registries: readonly Exporter[],
): MibSymbol | undefined {
  const meanings: MibSymbol[] = [];
  let isRegistered = false;
  for (const registry of registries.filter((each) => !isStandardModule(each.name))) {
    const modules = scope.options.findDefiners(name, registry.name).filter((module) => module !== scope.name);
    if (modules.length > MAX_MODULES_SEARCHED) return undefined;
    const exporters = modules.flatMap((module) => scope.library.find(module) ?? []);
    for (const symbol of definers(exporters, name, "values")) {
      if (!symbol.oid || !sharesEnterprise(registry, symbol.oid)) continue;
      meanings.push(symbol);
      isRegistered ||= registersBelow(registry, symbol.oid.slice(0, -1));
    }
  }
  return isRegistered ? onlyMeaning(meanings) : undefined;
}

function sharesEnterprise(registry: Exporter, oid: Oid): boolean {
  const enterprise = oid.slice(0, ENTERPRISE_LENGTH);
  const placed = registry.placed();
  return oid.length >= ENTERPRISE_LENGTH && isWithin(placed[seek(placed, enterprise)]?.oid ?? [], enterprise);
}

/** A leaf of a registry is given over to one module, and the names below it, such as `traps`, are that module's own. */
function registersBelow(registry: Exporter, parent: Oid): boolean {
  const placed = registry.placed();
  const at = seek(placed, parent);
  if (parent.length < ENTERPRISE_LENGTH || !equalOids(placed[at]?.oid ?? [], parent)) return false;
  return (
    parent.length === ENTERPRISE_LENGTH || isWithin(placed[seek(placed, [...parent, 0])]?.oid ?? [], parent)
  );
}

/** Whether a node lies in an enterprise, and the module that was said to have it lies only in others. */
function isOfAnotherVendor({ oid }: MibSymbol, exporter: Exporter): boolean {
  const isPrivate = (each: Oid = []) => each.length >= ENTERPRISE_LENGTH && isWithin(each, ENTERPRISES);
  return (
    oid !== undefined &&
    isPrivate(oid) &&
    !sharesEnterprise(exporter, oid) &&
    exporter.placed().some((each) => isPrivate(each.oid))
  );
}

/** The same for a node that is not imported at all, with each imported module as the registry. */
export function findBelowImports(scope: Scope, name: string): MibSymbol | undefined {
  const imported = importedModules(scope);
  const isContested =
    homeOf(name) !== undefined ||
    imported.some((each) => each.find(name, "values") ?? each.causeOfLoss(name));
  if (isContested || lacksVendorModule(scope)) return undefined;
  return findBelowRegistries(scope, name, imported);
}

function onlyMeaning(meanings: readonly MibSymbol[]): MibSymbol | undefined {
  return meanings.every((meaning) => haveSameMeaning(meanings[0]!, meaning)) ? meanings[0] : undefined;
}

export function definers(exporters: readonly Exporter[], name: string, namespace: Namespace): MibSymbol[] {
  return exporters.flatMap((exporter) => exporter.find(name, namespace) ?? []);
}

function importedNames(scope: Scope): string[] {
  return scope.tree.imports.slice(0, MAX_MODULES_SEARCHED).map(({ module }) => module.text);
}

export function importedModules(scope: Scope): Exporter[] {
  return importedNames(scope).flatMap((name) => scope.library.find(name) ?? []);
}

function lacksVendorModule(scope: Scope): boolean {
  return importedNames(scope).some((name) => !isStandardModule(name) && !scope.library.find(name));
}

const indirectByScope = new WeakMap<Scope, Exporter[]>();

function indirectModules(scope: Scope): Exporter[] {
  let found = indirectByScope.get(scope);
  if (!found) {
    const reached = new Set(importedModules(scope));
    for (const exporter of reached) {
      for (const name of exporter.sources()) {
        const next =
          name !== scope.name && reached.size < MAX_MODULES_SEARCHED ? scope.library.find(name) : undefined;
        if (next) reached.add(next);
      }
    }
    indirectByScope.set(scope, (found = [...reached]));
  }
  return found;
}

/** Allows for the standard types that were restated with small changes, as RFC1213-MIB's DisplayString was. */
export function haveSameMeaning(a: MibSymbol, b: MibSymbol): boolean {
  return agree(a, b, isStandardModule(a.module) && isStandardModule(b.module) ? isRestatement : isSameSyntax);
}

export function haveSameDefinition(a: MibSymbol, b: MibSymbol): boolean {
  return agree(a, b, isSameSyntax);
}

function agree(a: MibSymbol, b: MibSymbol, syntaxesAgree: (a: Syntax, b: Syntax) => boolean): boolean {
  if (a === b) return true;
  const [first, second] = [meaningOf(a), meaningOf(b)];
  if (!first || !second) return false;
  if (!("wire" in first)) return !("wire" in second) && equalOids(first, second);
  return "wire" in second && syntaxesAgree(first, second);
}

function isSameSyntax(a: Syntax, b: Syntax): boolean {
  return factsOf(a) === factsOf(b);
}

/** Whether the two differ only in a DISPLAY-HINT or a size that one of them leaves unsaid. */
function isRestatement(a: Syntax, b: Syntax): boolean {
  return isSameSyntax(completed(a, b), completed(b, a));
}

function completed(syntax: Syntax, other: Syntax): Syntax {
  // RFC 2578 §7.7: an index of a fixed size has no length in front, so that size changes the OIDs.
  const isVariable = other.sizes?.some(({ max }) => max !== other.sizes?.[0]?.min);
  return { displayHint: other.displayHint, ...(isVariable && { sizes: other.sizes }), ...syntax };
}

/** A definition of a module in the same import cycle has to be resolved out of turn. */
function meaningOf(symbol: MibSymbol): Oid | Syntax | undefined {
  if (symbol instanceof CompiledSymbol) return symbol.oid ?? symbol.type?.syntax;
  const { library } = symbol.scope;
  if (symbol.isPending || library.depthOutOfTurn >= MAX_MODULES_SEARCHED) return undefined;
  library.depthOutOfTurn++;
  const meaning = isTypeDefinition(symbol.tree) ? resolveNamedType(symbol) : resolveOid(symbol);
  library.depthOutOfTurn--;
  return meaning;
}

/** In a fixed order, which a syntax's own fields do not have. */
function factsOf({ wire, enumeration, bits, ranges, sizes, displayHint }: Syntax): string {
  const named = [enumeration, bits].map((list) =>
    list?.map(({ label, number }) => `${label}(${number})`).sort(),
  );
  const bounds = [ranges, sizes].map((list) => list?.map(({ min, max }) => `${min}..${max}`).sort());
  return JSON.stringify([wire, named, bounds, displayHint]);
}
