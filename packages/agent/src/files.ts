import { randomUUID } from "node:crypto";
import { lstat, rename, rm, writeFile } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import { messageOf } from "./log.js";

/** The system's words for a failure, without its repetition of the path. */
export function reasonOf(error: unknown): string {
  const errno = error instanceof Error && "errno" in error ? Number(error.errno) : 0;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}

/** Makes a file that only its owner can read; it fails if there is one. */
export function createOwnerOnly(file: string, content: string | Uint8Array): Promise<void> {
  return writeFile(file, content, { mode: 0o600, flag: "wx", flush: true });
}

/** The old file may be open to others, so a new one takes its place, whole or not at all. */
export async function replaceOwnerOnly(file: string, content: string | Uint8Array): Promise<void> {
  // A rename would not write to a link, a pipe or a device, but put an end to it.
  const old = await lstat(file).catch(() => undefined);
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  const temporary = `${file}.${randomUUID()}.tmp`;
  try {
    await createOwnerOnly(temporary, content);
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
