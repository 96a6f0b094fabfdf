// What a name means in a module. Lookup goes in order: the module's own definitions, its imports, and then,
// as a repair, the one meaning that the name can have among the standard modules and those imported.

import { equalOids } from "@mibkit/oid";
import type { Name, Reference } from "@mibkit/smi-parser";
import { MACRO_HOMES, WITHDRAWN_TYPES } from "./built-ins.js";
import { exporterOfCompiled, type Exporter } from "./library.js";
import type { Import, Scope } from "./scope.js";
import { closestName } from "./suggest.js";
import { CompiledSymbol, Failure, type MibSymbol, type Namespace, type SourceSymbol } from "./symbols.js";
import { homeOf, isStandardModule, isUnmistakable, wellKnownNames } from "./well-known.js";

/** Bounds each search through the imports of imports. */
const MAX_MODULES_SEARCHED = 64;

/** Reports the imported modules that are missing or misnamed. */
export function findImportedModules(scope: Scope): void {
  const seen = new Set<string>();
  for (const { module, names } of scope.tree.imports) {
    if (seen.has(module.text)) continue;
    const found = scope.library.find(module.text);
    // TEXTUAL-CONVENTION is built in, so a module that takes no more from SNMPv2-TC does without it.
    if (!found && names.every(({ text }) => MACRO_HOMES.get(text)?.includes(module.text))) continue;
    seen.add(module.text);
    if (!found) {
      scope.report("module-not-found", module, `the module ${module.text} is not found`, whereToPut(scope));
    } else if (found.name !== module.text) {
      scope.report("module-alias", module, `${module.text} is taken as ${found.name}`, `write ${found.name}`);
    }
  }
}

export function whereToPut({ options: { searched } }: Scope): string {
  return `add its folder to the search path${searched.length > 0 ? `; searched: ${searched.join(", ")}` : ""}`;
}

/** Looks a name up, and reports a failure as an error. */
export function requireSymbol(scope: Scope, reference: Reference, namespace: Namespace): MibSymbol | Failure {
  const found = lookUp(scope, reference, namespace);
  if (found instanceof Failure) scope.reportFailure(found);
  return found;
}

/** Looks up a name that the model can do without, and reports a failure as a warning. */
export function expectSymbol(
  scope: Scope,
  reference: Reference,
  namespace: Namespace,
): MibSymbol | undefined {
  const found = lookUp(scope, reference, namespace);
  if (!(found instanceof Failure)) return found;
  scope.reportFailure(found, "warning");
  return undefined;
}

export function lookUp(scope: Scope, reference: Reference, namespace: Namespace): MibSymbol | Failure {
  const { module, text } = reference;
  const isLocal = module === undefined || module === scope.name;
  const own = isLocal ? scope.own[namespace].get(text) : undefined;
  if (own) return own.earlier ? nearestDefinition(own, reference) : own;

  const key = isLocal ? text : `${module}.${text}`;
  let found = scope.foreign[namespace].get(key);
  if (!found) {
    found = isLocal
      ? lookUpForeign(scope, reference, namespace)
      : lookUpQualified(scope, reference, module, namespace);
    scope.foreign[namespace].set(key, found);
  }
  return found;
}

/** Of several definitions of one name, a use means the last one before it, or else the first. */
function nearestDefinition(last: SourceSymbol, use: Name): SourceSymbol {
  let symbol = last;
  for (let steps = 0; symbol.earlier && symbol.tree.end > use.start && steps < 256; steps++)
    symbol = symbol.earlier;
  return symbol;
}

function lookUpForeign(scope: Scope, name: Name, namespace: Namespace): MibSymbol | Failure {
  const imports = scope.imports.get(name.text);
  const arc = namespace === "values" ? scope.namedArcs.get(name.text) : undefined;
  if (!imports) return arc ?? lookUpUnimported(scope, name, namespace);

  const meanings = imports.map((each) => followImport(scope, each, namespace));
  const [first, ...others] = meanings.filter(
    (meaning): meaning is MibSymbol => !(meaning instanceof Failure),
  );
  const other = first && others.find((meaning) => !haveSameMeaning(first, meaning));
  if (!other) return first ?? arc ?? meanings[0]!;
  const [a, b] = [first, other].map((symbol) => `${symbol.module}.${symbol.name}`) as [string, string];
  const message = `${name.text} is imported from both ${first.module} and ${other.module}, which define it differently`;
  return new Failure(scope, { code: "ambiguous-name", at: name, message, fix: `write ${a} or ${b}` });
}

function lookUpQualified(
  scope: Scope,
  name: Name,
  module: string,
  namespace: Namespace,
): MibSymbol | Failure {
  const imported = scope.imports.get(name.text)?.find(({ group }) => group.module.text === module);
  if (imported) return followImport(scope, imported, namespace);
  const exporter = scope.library.find(module);
  if (!exporter) {
    return new Failure(scope, {
      code: "module-not-found",
      at: name,
      message: `the module ${module} is not found`,
      fix: whereToPut(scope),
    });
  }
  const symbol = exporter.find(name.text, namespace);
  if (!symbol) return notExported(scope, name, exporter, namespace);
  scope.report("missing-import", name, `${module}.${name.text} is not imported`, `import it from ${module}`);
  return symbol;
}

export function followImport(scope: Scope, imported: Import, namespace: Namespace): MibSymbol | Failure {
  imported.isUsed = true;
  const { name, group } = imported;
  const exporter = scope.library.find(group.module.text);
  const symbol = exporter?.find(name.text, namespace);
  if (symbol) return symbol;
  if (exporter?.causeOfLoss(name.text) !== undefined) return notExported(scope, name, exporter, namespace);

  const mayBeStandard = isUnmistakable(name.text) || isStandardModule(group.module.text);
  if (!exporter) {
    const standard = mayBeStandard ? findStandard(scope, name.text, namespace) : undefined;
    return standard ?? new Failure(scope, undefined, `the module ${group.module.text} is not found`);
  }
  const meant =
    findReexported(scope, exporter, name.text, namespace) ??
    findOnlyMeaning(scope, name.text, namespace, mayBeStandard);
  if (!meant) return notExported(scope, name, exporter, namespace);
  const message = `${exporter.name} does not define ${name.text}, so it is taken from ${meant.module}`;
  if (meant.module !== exporter.name)
    scope.report("wrong-import", name, message, `import it from ${meant.module}`);
  else
    scope.report(
      "wrong-import",
      name,
      `${name.text} has been withdrawn from ${exporter.name}`,
      "use a type of RFC 2578",
    );
  return meant;
}

function notExported(scope: Scope, name: Name, exporter: Exporter, namespace: Namespace): Failure {
  const cause = exporter.causeOfLoss(name.text);
  if (cause !== undefined) return lostInExporter(scope, name, exporter.name, cause);
  const message = `${exporter.name} does not define ${name.text}`;
  const fix =
    didYouMean(scope, name.text, exporter.names(namespace)) ?? `check the version of ${exporter.name}`;
  return new Failure(scope, { code: "undefined-name", at: name, message, fix });
}

export function lostInExporter(scope: Scope, name: Name, exporter: string, cause: string): Failure {
  const message = `${name.text} is unresolved in ${exporter}: ${cause}`;
  return new Failure(scope, { code: "unresolved-import", at: name, message }, cause);
}

function lookUpUnimported(scope: Scope, name: Name, namespace: Namespace): MibSymbol | Failure {
  const meant = findOnlyMeaning(scope, name.text, namespace, true);
  if (meant) {
    const message = `${name.text} is not imported, and is taken from ${meant.module}`;
    scope.report("missing-import", name, message, `import it from ${meant.module}`);
    return meant;
  }
  const homes = [
    ...new Set(
      [
        homeOf(name.text) ?? [],
        ...definers(importedModules(scope), name.text, namespace).map(({ module }) => module),
      ].flat(),
    ),
  ];
  const fix =
    homes.length > 0
      ? `import it from ${homes.join(" or ")}`
      : didYouMean(scope, name.text, visibleNames(scope, namespace));
  const message = `the ${namespace === "types" ? "type" : "name"} ${name.text} is neither defined nor imported`;
  return new Failure(scope, { code: "undefined-name", at: name, message, fix });
}

export function* visibleNames(scope: Scope, namespace: Namespace): Generator<string> {
  yield* scope.own[namespace].keys();
  yield* scope.imports.keys();
  yield* wellKnownNames();
}

export function didYouMean(scope: Scope, name: string, candidates: Iterable<string>): string | undefined {
  const closest = scope.suggestionsLeft-- > 0 ? closestName(name, candidates) : undefined;
  return closest === undefined ? undefined : `did you mean ${closest}?`;
}

/** Follows a name that the exporter only imports itself. */
function findReexported(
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

function findStandard(scope: Scope, name: string, namespace: Namespace): MibSymbol | undefined {
  const home = homeOf(name);
  const exporter =
    home === undefined ? exporterOfCompiled({ module: WITHDRAWN_TYPES }) : scope.library.find(home);
  return exporter?.find(name, namespace);
}

/** The meaning of a name on which the standard modules and the imported ones agree, or else their imports. */
function findOnlyMeaning(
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
  return meanings.every((meaning) => haveSameMeaning(meanings[0]!, meaning)) ? meanings[0] : undefined;
}

function definers(exporters: readonly Exporter[], name: string, namespace: Namespace): MibSymbol[] {
  return exporters.flatMap((exporter) => exporter.find(name, namespace) ?? []);
}

function importedNames(scope: Scope): string[] {
  return scope.tree.imports.slice(0, MAX_MODULES_SEARCHED).map(({ module }) => module.text);
}

function importedModules(scope: Scope): Exporter[] {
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

/** RFC1213-MIB and SNMPv2-TC both define DisplayString, for one, and importing both is no ambiguity. */
function haveSameMeaning(a: MibSymbol, b: MibSymbol): boolean {
  if (a === b) return true;
  if (!(a instanceof CompiledSymbol && b instanceof CompiledSymbol))
    return meaningInSource(a) === meaningInSource(b);
  if (a.oid && b.oid) return equalOids(a.oid, b.oid);
  if (isStandardModule(a.module) && isStandardModule(b.module))
    return a.type?.syntax.wire === b.type?.syntax.wire;
  return serialize({ ...a.type?.syntax, chain: [] }) === serialize({ ...b.type?.syntax, chain: [] });
}

/** Inside an import cycle nothing is resolved yet, so only the standard modules are known to agree. */
function meaningInSource(symbol: MibSymbol): MibSymbol | string {
  return isStandardModule(symbol.module) && homeOf(symbol.name) !== undefined ? symbol.name : symbol;
}

function serialize(facts: object): string {
  return JSON.stringify(facts, (_, value: unknown) => (typeof value === "bigint" ? value.toString() : value));
}
