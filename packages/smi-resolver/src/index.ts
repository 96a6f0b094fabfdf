export { builtInModule } from "./built-ins.js";
export {
  DIAGNOSTICS,
  isDiagnosticCode,
  type CatalogueEntry,
  type DiagnosticCode,
  type Severity,
} from "./catalogue.js";
export { findConflicts, type ModuleInFile } from "./conflicts.js";
export { adjustSeverities, createDiagnostic, type Diagnostic, type SourceRange } from "./diagnostic.js";
export type { Dependency, ResolveOptions, SourceModule, Unresolved } from "./options.js";
export { resolveModules, type ResolvedModule } from "./resolve.js";
export { canonicalModuleName } from "./well-known.js";
