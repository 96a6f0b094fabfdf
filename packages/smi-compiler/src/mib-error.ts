import { escapeControls } from "@mibkit/oid";
import type { Diagnostic } from "@mibkit/smi-resolver";
import { locationOf } from "./output/diagnostic-text.js";

/** Modules could not be loaded. The message gives the first error, and `diagnostics` everything. */
export class MibError extends Error {
  override readonly name = "MibError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(summarize(diagnostics.filter(({ severity }) => severity === "error")));
  }
}

function summarize([first, ...others]: readonly Diagnostic[]): string {
  if (!first) return "the modules could not be loaded";
  const fix = first.fix ? `; ${first.fix}` : "";
  const more = others.length > 0 ? ` (and ${others.length} more)` : "";
  return escapeControls(`${locationOf(first)}: ${first.message}${fix}${more}`);
}
