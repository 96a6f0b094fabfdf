import { randomUUID } from "node:crypto";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { backupStores, restoreStores } from "@mibkit/oid-store";
import type { AgentCore } from "./core.js";
import { messageOf } from "./log.js";

/** The file holds keys, so only its owner may read it; it appears whole or not at all. */
export async function backUp(core: AgentCore, file: string): Promise<void> {
  const bytes = await core.responder.betweenSets(() => backupStores(core.stores.byKind));
  const temporary = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(temporary, bytes, { mode: 0o600, flag: "wx", flush: true });
    await rename(temporary, file);
  } catch (cause) {
    await rm(temporary, { force: true });
    throw new Error(`cannot write the backup ${file}: ${messageOf(cause).replaceAll(temporary, file)}`, {
      cause,
    });
  }
}

export async function restore(core: AgentCore, file: string): Promise<void> {
  try {
    const bytes = await readFile(file);
    await core.responder.betweenSets(() => restoreStores(core.stores.byKind, bytes));
  } catch (cause) {
    throw new Error(`cannot restore ${file}: ${messageOf(cause)}`, { cause });
  }
}
