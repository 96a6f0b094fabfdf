import { readFile, realpath } from "node:fs/promises";
import { dirname, join } from "node:path";
import { backupStores, MemoryStore, readBackup, restoreStores, type OidStore } from "@mibkit/oid-store";
import type { AgentCore } from "../core.js";
import { replaceOwnerOnly } from "../files.js";
import { ENGINE_FILE } from "../security/engine-state.js";
import { STORE_FOLDER, storeFailure } from "../stores.js";
import { homeFinder, type FindHome } from "./homes.js";
import { partialStore } from "./partial-store.js";
import { place, withUnusedMarked, type Contents } from "./placement.js";

/** The file holds keys, so only its owner may read it; it appears whole or not at all. */
export async function backUp(core: AgentCore, file: string): Promise<void> {
  try {
    if (await isStateFile(file, core)) throw new Error("the agent keeps its own state there");
    await replaceOwnerOnly(file, await core.responder.betweenSets(() => takeBackup(core)));
  } catch (cause) {
    throw storeFailure(`cannot write the backup ${file}`, cause);
  }
}

export async function restore(core: AgentCore, file: string): Promise<void> {
  try {
    const bytes = await readFile(file);
    await core.responder.betweenSets(() => restoreBackup(core, readBackup(bytes)));
  } catch (cause) {
    throw storeFailure(`cannot restore ${file}`, cause);
  }
}

async function isStateFile(file: string, { stateDir }: AgentCore): Promise<boolean> {
  const real = await realpath(file).catch(() => undefined);
  if (real === undefined || stateDir === undefined) return false;
  const isAt = async (path: string, name: string) =>
    path === (await realpath(join(stateDir, name)).catch(() => undefined));
  return (await isAt(real, ENGINE_FILE)) || isAt(dirname(real), STORE_FOLDER);
}

async function takeBackup(core: AgentCore): Promise<Uint8Array> {
  const bytes = await backupStores(core.stores.byKind);
  const contents = readBackup(bytes);
  const marked = withUnusedMarked(contents, homeFinder(core));
  return marked === contents ? bytes : encode(marked);
}

async function restoreBackup(core: AgentCore, backup: Contents): Promise<void> {
  const findHome = homeFinder(core);
  const { contents, warnings } = place(backup, findHome, core.stores);
  const stores = { ...core.stores.byKind };
  if (stores.shared && !backup.has("shared"))
    stores.shared = onlyModulesOf(contents, stores.shared, findHome);
  await restoreStores(stores, await encode(contents));
  for (const warning of warnings) core.logs.store.warn(warning);
}

/** A backup that was taken without the shared store knows nothing of what other agents keep there. */
function onlyModulesOf(contents: Contents, shared: OidStore, findHome: FindHome): OidStore {
  const owners = new Set(contents.get("shared")?.map(({ oid }) => findHome(oid)?.owner));
  return partialStore(shared, (key) => {
    const home = findHome(key);
    return home?.kind === "shared" && owners.has(home.owner);
  });
}

function encode(contents: Contents): Promise<Uint8Array> {
  return backupStores(
    Object.fromEntries([...contents].map(([kind, entries]) => [kind, new MemoryStore(entries)])),
  );
}
