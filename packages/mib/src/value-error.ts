import { escapeControls } from "@mibkit/oid";

/** A value that does not fit its syntax. The message says what was expected. */
export class ValueError extends Error {
  override readonly name = "ValueError";
}

const MAX_QUOTED_LENGTH = 60;

export function mismatch(expected: string, actual: unknown): ValueError {
  return new ValueError(escapeControls(`expected ${expected}, but got ${describe(actual)}`));
}

function describe(actual: unknown): string {
  if (typeof actual === "string") {
    return JSON.stringify(
      actual.length > MAX_QUOTED_LENGTH ? `${actual.slice(0, MAX_QUOTED_LENGTH)}…` : actual,
    );
  }
  if (actual instanceof Uint8Array) return actual.length === 1 ? "1 octet" : `${actual.length} octets`;
  if (Array.isArray(actual)) return "an array";
  if (typeof actual === "function") return "a function";
  return typeof actual === "object" && actual !== null ? "an object" : String(actual);
}
