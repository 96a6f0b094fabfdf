// What a name means in a module. Lookup goes in order: the module's own definitions, its imports, and then,
// as a repair, the one meaning that the name can have among the standard modules and those imported.

import { formatOid } from "@mibkit/oid";
import type { Name, Reference } from "@mibkit/smi-parser";
import { MACRO_HOMES } from "./built-ins.js";
import {
  definers,
  findBelowImports,
  findInVendorModules,
  findNearby,
  findOnlyMeaning,
  findReexported,
  findStandard,
  haveSameDefinition,
  haveSameMeaning,
  importedModules,
} from "./import-repairs.js";
import type { Exporter } from "./library.js";
import type { Import, Scope } from "./scope.js";
import { firstWhere } from "./search.js";
import { closestName } from "./suggest.js";
import { Failure, type MibSymbol, type Namespace, type SourceSymbol } from "./symbols.js";
import { homeOf, isStandardModule, isUnmistakable, wellKnownNames } from "./well-known.js";

/** Reports the imported modules that are missing or misnamed. */
export function findImportedModules(scope: Scope): void {
  const seen = new Set<string>();
  for (const { module, names } of scope.tree.imports) {
    if (seen.has(module.text)) continue;
    const found = scope.library.find(module.text);
    // TEXTUAL-CONVENTION is built in, so a module that takes no more from SNMPv2-TC does without it.
    if (!found && names.every(({ text }) => MACRO_HOMES.get(text)?.includes(module.text))) continue;
    if (found) seen.add(module.text);
    if (!found) {
      // Old RFCs import from RFCs older still what has long since moved to SNMPv2-TC.
      const isReplaced =
        isStandardModule(module.text) && names.every(({ text }) => findStandard(scope, text, "types"));
      const message = `the module ${module.text} is not found${isReplaced ? "; its types are taken from today's standard modules" : ""}`;
      scope.report("module-not-found", module, message, whereToPut(scope), isReplaced ? "warning" : "error");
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
  if (own) return own.namesakes ? nearestDefinition(own.namesakes, reference) : own;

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
function nearestDefinition(namesakes: readonly SourceSymbol[], use: Name): SourceSymbol {
  return namesakes[firstWhere(namesakes, ({ tree }) => tree.end > use.start) - 1] ?? namesakes[0]!;
}

function lookUpForeign(scope: Scope, name: Name, namespace: Namespace): MibSymbol | Failure {
  const imports = scope.imports.get(name.text);
  const arc = namespace === "values" ? scope.namedArcs.get(name.text) : undefined;
  if (!imports) return arc ?? lookUpUnimported(scope, name, namespace);

  const meanings = imports.map((each) => followImport(scope, each, namespace));
  const [first, ...others] = meanings.filter(
    (meaning): meaning is MibSymbol => !(meaning instanceof Failure),
  );
  if (!first) return arc ?? meanings[0]!;
  // What its module lost may have been the one that was meant.
  const lost = meanings.find((each) => each instanceof Failure && each.finding?.code === "unresolved-import");
  if (lost) return lost;
  const conflicting = others.find((meaning) => !haveSameMeaning(first, meaning));
  const other = conflicting ?? others.find((meaning) => !haveSameDefinition(first, meaning));
  if (!other) return first;
  const [a, b] = [first, other].map((symbol) => `${symbol.module}.${symbol.name}`) as [string, string];
  const message = `${name.text} is imported from both ${first.module} and ${other.module}, which define it differently`;
  const fix = `write ${a} or ${b}`;
  if (conflicting) return new Failure(scope, { code: "ambiguous-name", at: name, message, fix });
  // CDR-DS1-MIB, for one, imports both statements of DisplayString, which are the same on the wire.
  scope.report("ambiguous-name", name, message, fix, "warning");
  return first;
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
  if (symbol?.namesakes) reportNamesakes(scope, name, symbol);
  if (symbol) return symbol;
  if (exporter?.causeOfLoss(name.text) !== undefined) return notExported(scope, name, exporter, namespace);

  const mayBeStandard = isUnmistakable(name.text) || isStandardModule(group.module.text);
  if (!exporter) {
    const standard = mayBeStandard ? findStandard(scope, name.text, namespace) : undefined;
    return standard ?? new Failure(scope, undefined, `the module ${group.module.text} is not found`);
  }
  const meant =
    findReexported(scope, exporter, name.text, namespace) ??
    findNearby(scope, name.text, namespace, exporter, mayBeStandard) ??
    (namespace === "values" ? findInVendorModules(scope, name.text, exporter) : undefined);
  if (!meant) return notExported(scope, name, exporter, namespace);
  const [message, fix] =
    meant.module === exporter.name
      ? [`${name.text} has been withdrawn from ${exporter.name}`, "use a type of RFC 2578"]
      : [
          `${exporter.name} does not define ${name.text}, so it is taken from ${meant.module}`,
          `import it from ${meant.module}`,
        ];
  scope.report("wrong-import", name, message, fix);
  return meant;
}

/** The module that has the mistake is often not among those whose diagnostics are shown. */
function reportNamesakes(scope: Scope, name: Name, taken: MibSymbol): void {
  if (taken.namesakes!.every((other) => haveSameDefinition(taken, other))) return;
  const which = taken.oid ? `the one at ${formatOid(taken.oid)}` : "the first";
  const message = `${taken.module} defines ${name.text} in more than one way, and ${which} is taken`;
  scope.report("duplicate-name", name, message, `rename or remove one in ${taken.module}`);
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
  const meant =
    findOnlyMeaning(scope, name.text, namespace, true) ??
    (namespace === "values" ? findBelowImports(scope, name.text) : undefined);
  if (meant) {
    const message = `${name.text} is not imported, and is taken from ${meant.module}`;
    scope.report("missing-import", name, message, `import it from ${meant.module}`);
    return meant;
  }
  const rivals = definers(importedModules(scope), name.text, namespace).map(({ module }) => module);
  const homes = [...new Set([homeOf(name.text), ...rivals])].filter((home) => home !== undefined);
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
  const closest =
    scope.options.checks !== "none" && scope.suggestionsLeft-- > 0
      ? closestName(name, candidates)
      : undefined;
  return closest === undefined ? undefined : `did you mean ${closest}?`;
}
