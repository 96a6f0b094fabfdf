import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A new folder with these files in it. It is removed when the test run, or else the process, ends. */
export function scratchFolder(files: Readonly<Record<string, string | Uint8Array>> = {}): string {
  const folder = mkdtempSync(join(scratchRoot(), "s"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Child processes inherit the root, so only the process that made it removes it. */
export function scratchRoot(): string {
  if (process.env.MIBKIT_SCRATCH) return process.env.MIBKIT_SCRATCH;
  const root = mkdtempSync(join(tmpdir(), "mibkit-"));
  process.once("exit", () => rmSync(root, { recursive: true, force: true }));
  return (process.env.MIBKIT_SCRATCH = root);
}
