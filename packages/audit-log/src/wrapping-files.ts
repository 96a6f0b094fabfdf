import { randomInt } from "node:crypto";
import { mkdir, open, rm, type FileHandle } from "node:fs/promises";
import { hasCode } from "./audit-log-error.js";
import { checkFormat, listLogFiles, logFile, type LogFile } from "./folder.js";
import { FILE_HEADER, type Batch } from "./layout.js";
import type { AuditLogSize } from "./size.js";

interface OpenFile extends LogFile {
  readonly handle: FileHandle;
  bytes: number;
  nextNumber: number;
}

/** How far a batch got. */
export interface Appended {
  readonly written: number;
  readonly error?: unknown;
}

/** The files of one trail. Its methods must not overlap. */
export class WrappingFiles {
  #current: OpenFile | undefined;
  /** The paths of files that have become full since the last sync. Wrapping does not wait for the disk. */
  readonly #unsynced = new Set<string>();

  constructor(
    private readonly folder: string,
    public size: AuditLogSize,
  ) {}

  /** Goes on in the newest file, so that restarts alone never push history out. */
  async open(): Promise<void> {
    const newest = (await listLogFiles(this.folder)).at(-1);
    if (newest) await checkFormat(newest.path);
    this.#current = newest ? await openFile(newest, "a") : await this.#startFile();
  }

  async append(batch: Batch): Promise<Appended> {
    let written = 0;
    try {
      while (written < batch.length) {
        const file = await this.#fileWithRoom(batch.lengthAt(written));
        const end = this.#sealWhatFits(batch, written, file);
        await appendWhole(file, batch.bytes.subarray(written, end));
        written = end;
      }
      return { written };
    } catch (error) {
      return { written, error };
    }
  }

  async sync(): Promise<void> {
    for (const path of this.#unsynced) {
      await syncFile(path);
      this.#unsynced.delete(path);
    }
    await this.#current?.handle.datasync();
  }

  async close(): Promise<void> {
    const file = this.#current;
    this.#current = undefined;
    await file?.handle.close();
  }

  /** Removes the oldest files until `keep` are left. Returns the last generation that was there. */
  async prune(keep: number): Promise<number> {
    const files = await listLogFiles(this.folder);
    for (const { path } of files.slice(0, Math.max(0, files.length - keep))) {
      await rm(path, { force: true });
      this.#unsynced.delete(path);
    }
    return files.at(-1)?.generation ?? 0;
  }

  /** An entry larger than a whole file gets a file to itself. */
  async #fileWithRoom(entryBytes: number): Promise<OpenFile> {
    const file = this.#current;
    if (file && (file.bytes + entryBytes <= this.size.maxBytes || file.bytes <= FILE_HEADER.length))
      return file;
    if (file) this.#unsynced.add(file.path);
    await this.close();
    return (this.#current = await this.#startFile());
  }

  async #startFile(): Promise<OpenFile> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const last = await this.prune(this.size.maxFiles - 1);
    return openFile(logFile(this.folder, last + 1, randomInt(1, 2 ** 32)), "ax");
  }

  #sealWhatFits(batch: Batch, start: number, file: OpenFile): number {
    const limit = start + this.size.maxBytes - Math.max(file.bytes, FILE_HEADER.length);
    let at = start;
    do {
      batch.seal(at, file.marker, file.nextNumber++);
      at += batch.lengthAt(at);
    } while (at < batch.length && at + batch.lengthAt(at) <= limit);
    return at;
  }
}

async function openFile(file: LogFile, flags: "a" | "ax"): Promise<OpenFile> {
  const handle = await open(file.path, flags, 0o600);
  try {
    const { size, mode } = await handle.stat();
    // A folder that was restored from a copy may have lost its modes.
    if (mode & 0o077) await handle.chmod(0o600);
    return { ...file, handle, bytes: size, nextNumber: 0 };
  } catch (error) {
    await handle.close();
    throw error;
  }
}

async function syncFile(path: string): Promise<void> {
  const handle = await open(path, "r+").catch((error: unknown) => {
    // Someone may have moved a full file to an archive.
    if (!hasCode(error, "ENOENT")) throw error;
  });
  try {
    await handle?.datasync();
  } finally {
    await handle?.close();
  }
}

/** A write that fails is taken back, so a full disk leaves no torn entry. */
async function appendWhole(file: OpenFile, entries: Uint8Array): Promise<void> {
  const bytes = file.bytes === 0 ? Buffer.concat([FILE_HEADER, entries]) : entries;
  try {
    for (let done = 0; done < bytes.length;) done += (await file.handle.write(bytes, done)).bytesWritten;
    file.bytes += bytes.length;
  } catch (error) {
    await file.handle.truncate(file.bytes);
    throw error;
  }
}
