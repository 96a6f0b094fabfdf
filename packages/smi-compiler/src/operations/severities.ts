import { adjustSeverities, type Diagnostic, type DiagnosticCode } from "@mibkit/smi-resolver";

export interface SeverityOptions {
  /** Silences, lowers or raises diagnostics by their code. */
  readonly severities?: Readonly<Partial<Record<DiagnosticCode, Diagnostic["severity"] | "off">>>;
  /** Raises every warning, after `severities`. */
  readonly warningsAsErrors?: boolean;
}

export function applySeverities(
  diagnostics: readonly Diagnostic[],
  { severities = {}, warningsAsErrors }: SeverityOptions,
): Diagnostic[] {
  return adjustSeverities(diagnostics, severities).map((diagnostic) =>
    warningsAsErrors && diagnostic.severity === "warning" ? { ...diagnostic, severity: "error" } : diagnostic,
  );
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
