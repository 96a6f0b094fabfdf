import type { Position } from "@mibkit/smi-parser";
import { DIAGNOSTICS, type DiagnosticCode, type Severity } from "./catalogue.js";

/** Plain data. Its texts can quote a MIB, so escape them before they reach a terminal or a page. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly file: string;
  readonly module?: string;
  /** Absent when the diagnostic is about a whole file. */
  readonly range?: SourceRange;
  readonly fix?: string;
}

/** `end` is exclusive. */
export interface SourceRange {
  readonly start: Position;
  readonly end: Position;
}

/** A diagnostic with the severity that the catalogue gives its code. */
export function createDiagnostic(
  code: DiagnosticCode,
  details: Omit<Diagnostic, "code" | "severity">,
): Diagnostic {
  const { message, file, module, range, fix } = details;
  return {
    code,
    severity: DIAGNOSTICS[code].severity,
    message,
    file,
    ...(module !== undefined && { module }),
    ...(range && { range }),
    ...(fix !== undefined && { fix }),
  };
}

/** Silences, lowers or raises diagnostics by their codes. */
export function adjustSeverities(
  diagnostics: readonly Diagnostic[],
  severities: Readonly<Partial<Record<DiagnosticCode, Severity | "off">>>,
): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const severity = severities[diagnostic.code] ?? diagnostic.severity;
    return severity === "off" ? [] : [{ ...diagnostic, severity }];
  });
}
