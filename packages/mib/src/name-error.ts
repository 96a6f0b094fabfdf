import { escapeControls } from "@mibkit/oid";

/** A name that does not stand for exactly one thing. */
export class NameError extends Error {
  override readonly name = "NameError";

  constructor(
    readonly code: "unknown" | "ambiguous" | "malformed",
    message: string,
    /** For an ambiguous name, its qualified forms. */
    readonly candidates: readonly string[] = [],
  ) {
    super(escapeControls(message));
  }
}
