import { open, type FileHandle } from "node:fs/promises";
import { AuditLogError, failure, hasCode } from "./audit-log-error.js";
import type { AuditEntry } from "./entry.js";
import { listLogFiles, readHeader, type LogFile } from "./folder.js";
import {
  claimedLength,
  decodeEntry,
  isIntact,
  MARKER_BYTES,
  MIN_ENTRY_BYTES,
  numberOf,
  timeOf,
} from "./layout.js";

export interface ReadOptions {
  /** The first and last moments to read, both included. */
  readonly since?: Date | undefined;
  readonly until?: Date | undefined;
}

/** Stands for entries that are torn or damaged. Their times are unknown, so no period leaves them out. */
export interface Damage {
  readonly kind: "damage";
  readonly file: string;
  readonly offset: number;
  /** Exact between two good entries of one run of the agent, and otherwise the least that it can be. */
  readonly entries: number;
}

interface Snapshot extends LogFile {
  readonly handle: FileHandle;
  readonly start: number;
  readonly end: number;
}

const READ_BYTES = 256 * 1024;

/**
 * The entries of a live or a copied folder, oldest first, as they were when reading began. All files
 * are opened first, so a trail that wraps meanwhile loses nothing and its writer never waits.
 */
export async function* readAuditLog(
  folder: string,
  options: ReadOptions = {},
): AsyncGenerator<AuditEntry | Damage> {
  const since = options.since?.getTime() ?? -Infinity;
  const until = options.until?.getTime() ?? Infinity;
  const handles: FileHandle[] = [];
  try {
    for (const file of await snapshot(folder, handles)) yield* readFile(file, since, until);
  } catch (error) {
    throw failure(`cannot read the audit trail in ${folder}`, error);
  } finally {
    await Promise.all(handles.map((handle) => handle.close()));
  }
}

async function snapshot(folder: string, handles: FileHandle[]): Promise<Snapshot[]> {
  const files = await listLogFiles(folder).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) throw new AuditLogError(`there is no folder ${folder}`);
    if (hasCode(error, "ENOTDIR"))
      throw new AuditLogError(`${folder} is a file: name the audit trail's folder`);
    throw error;
  });
  if (files.length === 0)
    throw new AuditLogError(`${folder} holds no audit trail: it has no audit-*.log files`);
  const snapshots: Snapshot[] = [];
  for (const file of files) {
    const handle = await open(file.path).catch((error: unknown) => {
      // The trail has wrapped since it was listed.
      if (!hasCode(error, "ENOENT")) throw error;
    });
    if (!handle) continue;
    handles.push(handle);
    snapshots.push({
      ...file,
      handle,
      start: await readHeader(handle, file.path),
      end: (await handle.stat()).size,
    });
  }
  return snapshots;
}

async function* readFile(file: Snapshot, since: number, until: number): AsyncGenerator<AuditEntry | Damage> {
  const window = new Window(file.handle, file.start);
  const damage = (offset: number, entries: number): Damage => ({
    kind: "damage",
    file: file.path,
    offset,
    entries,
  });
  let expected = 0;
  let damagedFrom: number | undefined;
  while (window.offset < file.end) {
    const { offset } = window;
    const bytes = window.takeEntry(file.marker) ?? (await window.readEntry(file.marker));
    if (!bytes) {
      damagedFrom ??= offset;
      await window.skipTo(file.marker, file.end);
      continue;
    }
    if (damagedFrom !== undefined) yield damage(damagedFrom, Math.max(1, numberOf(bytes) - expected));
    damagedFrom = undefined;
    expected = numberOf(bytes) + 1;
    if (timeOf(bytes) < since || timeOf(bytes) > until) continue;
    yield decodeEntry(bytes) ?? damage(offset, 1);
  }
  if (damagedFrom !== undefined) yield damage(damagedFrom, 1);
}

/** The part of a file that is in memory, from `offset` on. */
class Window {
  #bytes = Buffer.alloc(0);

  constructor(
    private readonly handle: FileHandle,
    public offset: number,
  ) {}

  /** The next entry, if it is whole and in memory. */
  takeEntry(marker: number): Buffer | undefined {
    const length = claimedLength(this.#bytes, marker);
    if (length === undefined || length > this.#bytes.length) return undefined;
    const entry = this.#bytes.subarray(0, length);
    if (!isIntact(entry)) return undefined;
    this.#advance(length);
    return entry;
  }

  /** Reads past the snapshot's end if need be: the last entry may have been half written then. */
  async readEntry(marker: number): Promise<Buffer | undefined> {
    await this.#fill(MIN_ENTRY_BYTES);
    await this.#fill(claimedLength(this.#bytes, marker) ?? 0);
    return this.takeEntry(marker);
  }

  /** Moves on by at least one octet, to the next marker or to `end`. */
  async skipTo(marker: number, end: number): Promise<void> {
    const pattern = Buffer.alloc(MARKER_BYTES);
    pattern.writeUInt32BE(marker);
    for (let from = 1; this.offset < end; from = 0) {
      await this.#fill(MIN_ENTRY_BYTES);
      if (this.#bytes.length < MIN_ENTRY_BYTES) break;
      const found = this.#bytes.indexOf(pattern, from);
      if (found >= 0) {
        this.#advance(found);
        return;
      }
      this.#advance(this.#bytes.length - MARKER_BYTES + 1);
    }
    this.offset = end;
  }

  #advance(count: number): void {
    this.#bytes = this.#bytes.subarray(count);
    this.offset += count;
  }

  async #fill(wanted: number): Promise<void> {
    if (this.#bytes.length >= wanted) return;
    const bytes = Buffer.allocUnsafe(Math.max(wanted, READ_BYTES));
    const kept = this.#bytes.copy(bytes);
    const { bytesRead } = await this.handle.read(bytes, kept, bytes.length - kept, this.offset + kept);
    this.#bytes = bytes.subarray(0, kept + bytesRead);
  }
}
