// Resolving goes in phases, each over all the modules, so that modules may import each other:
//   1. declarations: the names that each module defines and imports;
//   2. imports: the modules that they come from (names are looked up when they are first used);
//   3. OIDs, and from them each object's kind;
//   4. semantics: types, indexes, defaults and conformance, which make the model;
//   5. checks, which only add diagnostics.

import { compareOids } from "@mibkit/oid";
import { runChecks } from "./checks/run.js";
import { declareNames } from "./declarations.js";
import type { Diagnostic } from "./diagnostic.js";
import { findImportedModules } from "./imports.js";
import { Library } from "./library.js";
import { classify } from "./objects.js";
import { resolveOids } from "./oids.js";
import {
  withDefaults,
  type Dependency,
  type ResolveOptions,
  type SourceModule,
  type Unresolved,
} from "./options.js";
import { Scope } from "./scope.js";
import { firstWhere } from "./search.js";
import { buildModule } from "./semantics.js";

export interface ResolvedModule extends Dependency {
  readonly unresolved: readonly Unresolved[];
  /** In the order of the source, the parser's problems among them. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Turns syntax trees into the model. Pass one module and let `findModule` give what it imports, or pass
 * several, as an import cycle needs. It never throws: all that can be resolved is, mistakes or not.
 */
export function resolveModules(
  sources: readonly SourceModule[],
  options: ResolveOptions = {},
): ResolvedModule[] {
  const settings = withDefaults(options);
  const library = new Library(settings.findModule);
  const scopes = sources.map((source) => new Scope(source, library, settings));
  for (const scope of scopes) {
    reportSyntaxProblems(scope);
    declareNames(scope);
    library.add(scope);
  }
  scopes.forEach(findImportedModules);
  scopes.forEach(resolveOids);
  const placed =
    scopes.length === 1
      ? scopes[0]!.placed
      : scopes.flatMap((scope) => scope.placed).sort((a, b) => compareOids(a.oid!, b.oid!));
  placed.forEach(classify);
  const modules = scopes.map(buildModule);
  if (settings.checks !== "none") scopes.forEach(runChecks);
  return scopes.map((scope, i) => ({
    module: modules[i]!,
    unresolved: listUnresolved(scope),
    diagnostics: scope.diagnostics(),
  }));
}

/** A module answers for the text from its name to the next module's, and the first also for what is before. */
function reportSyntaxProblems(scope: Scope): void {
  const { modules, problems } = scope.source.parsed;
  const position = firstIndex(modules, scope.tree.start);
  const end = modules[position + 1]?.start ?? Infinity;
  for (let at = position === 0 ? 0 : firstIndex(problems, scope.tree.start); at < problems.length; at++) {
    const problem = problems[at]!;
    if (problem.start >= end) break;
    scope.report(problem.code, problem, problem.message, problem.fix);
  }
}

function firstIndex(spans: readonly { start: number }[], offset: number): number {
  return firstWhere(spans, ({ start }) => start >= offset);
}

function listUnresolved(scope: Scope): Unresolved[] {
  return scope.symbols
    .filter(({ failure }) => failure)
    .map(({ name, failure }) => ({ name, cause: failure!.cause }));
}
