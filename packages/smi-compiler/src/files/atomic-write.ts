import { randomUUID } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A reader sees the old content or the new, never a part. A link at `file` is replaced, not followed. */
export function writeAtomically(
  file: string,
  content: string | Uint8Array,
  options: { flush?: boolean } = {},
): void {
  const draft = join(dirname(file), `.${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, content, { ...options, flag: "wx" });
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
