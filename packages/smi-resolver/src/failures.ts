import type { Reference, Span } from "@mibkit/smi-parser";
import type { DiagnosticCode } from "./catalogue.js";
import { lostInExporter } from "./imports.js";
import type { Scope } from "./scope.js";
import { Failure } from "./symbols.js";

/** Reports an error that costs a definition. */
export function fail(scope: Scope, code: DiagnosticCode, at: Span, message: string, fix?: string): Failure {
  const failure = new Failure(scope, { code, at, message, fix });
  scope.reportFailure(failure);
  return failure;
}

const importedFailures = new WeakMap<Scope, Map<Failure, Failure>>();

/** Takes over the failure of what `reference` names. One from another module is reported once in this one. */
export function inherit(scope: Scope, reference: Reference, failure: Failure): Failure {
  if (failure.scope === scope) return failure;
  const known = importedFailures.get(scope) ?? new Map<Failure, Failure>();
  importedFailures.set(scope, known);
  let local = known.get(failure);
  if (!local) {
    const at = scope.imports.get(reference.text)?.[0]?.name ?? reference;
    known.set(failure, (local = lostInExporter(scope, at, failure.scope.name, failure.cause)));
    scope.reportFailure(local);
  }
  return local;
}

/** `a → b → a`, shortened when the cycle is long. */
export function describeCycle(names: readonly string[]): string {
  const shown = names.length > 8 ? [...names.slice(0, 7), "…"] : names;
  return [...shown, names[0]].join(" → ");
}
