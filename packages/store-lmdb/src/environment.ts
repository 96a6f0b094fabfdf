import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { StoreError } from "@mibkit/oid-store";
import type * as lmdb from "lmdb";
import { checkMetaPages, PAGE_SIZE } from "./pages.js";

// Its CommonJS form is one file, and loads in half the time.
const { open } = createRequire(import.meta.url)("lmdb") as typeof lmdb;

export type Environment = lmdb.RootDatabase<Uint8Array, Uint8Array>;

const OWNER_ONLY = 0o600;
const LOCK_FILE_SIZE = 4 * PAGE_SIZE;
const NEW_FILE_SIZE = 4 * PAGE_SIZE;

/** Opens LMDB's file for this store alone. If there is none, `initialise` writes its first commit. */
export async function openEnvironment(
  path: string,
  initialise: (environment: Environment) => void,
): Promise<Environment> {
  if (!fs.existsSync(path)) await create(path, initialise);
  fs.accessSync(path, fs.constants.R_OK | fs.constants.W_OK);
  checkMetaPages(path);
  // A file that was copied here may have come with wider permissions.
  if (fs.statSync(path).mode & 0o077) fs.chmodSync(path, OWNER_ONLY);
  const environment = openFile(path);
  if (isOnlyUser(environment)) return environment;
  await environment.close();
  throw new StoreError("locked", "another agent has it open");
}

function openFile(path: string): Environment {
  prepareLockFile(`${path}-lock`);
  const options: lmdb.RootDatabaseOptionsWithPath & { permissionsMode: number } = {
    path,
    noSubdir: true,
    encoding: "binary",
    keyEncoding: "binary",
    pageSize: PAGE_SIZE,
    permissionsMode: OWNER_ONLY,
    // With it, a commit would return before it is on disk.
    overlappingSync: false,
  };
  return open(options);
}

/** LMDB would leave the file sparse and map it, and on a full disk a write to such a map is SIGBUS. */
function prepareLockFile(path: string): void {
  const size = fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  // Closing a file drops the process's locks on it, so a lock file that may be in use is not opened.
  if (size < LOCK_FILE_SIZE)
    fs.appendFileSync(path, new Uint8Array(LOCK_FILE_SIZE - size), { mode: OWNER_ONLY });
  fs.accessSync(path, fs.constants.R_OK | fs.constants.W_OK);
}

/** The file gets its name only once it is whole, so an empty or short one is always damage. */
async function create(path: string, initialise: (environment: Environment) => void): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    // The binding crashes when it cannot write a new file, so first see that there is room.
    fs.writeFileSync(draft, new Uint8Array(LOCK_FILE_SIZE + NEW_FILE_SIZE), { mode: OWNER_ONLY });
    fs.truncateSync(draft);
    const environment = openFile(draft);
    try {
      initialise(environment);
    } finally {
      await environment.close();
    }
    publish(draft, path);
  } finally {
    for (const leftover of [draft, `${draft}-lock`]) fs.rmSync(leftover, { force: true });
  }
}

function publish(draft: string, path: string): void {
  try {
    // Unlike a rename, a link never replaces a file that another process has made meanwhile.
    fs.linkSync(draft, path);
  } catch {
    if (!fs.existsSync(path)) fs.renameSync(draft, path);
  }
  if (process.platform === "win32") return;
  const folder = fs.openSync(dirname(path), "r");
  try {
    fs.fsyncSync(folder);
  } finally {
    fs.closeSync(folder);
  }
}

/**
 * Whoever has read keeps a slot in LMDB's table of readers, backed by a lock that the kernel drops when
 * the process dies. So, unlike a PID file, the table is right after a crash.
 */
function isOnlyUser(environment: Environment): boolean {
  environment.useReadTransaction().done();
  environment.readerCheck();
  return (environment.readerList().match(/^\s*\d+ /gm) ?? []).length <= 1;
}
