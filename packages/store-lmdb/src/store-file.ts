// In LMDB's one tree:
//   key 0x00            the header: format version (4 octets), checksum (4), count of commits (8)
//   key 0x01 + a key    the value
// The checksum is the sum, modulo 2^32, of each entry's CRC-32 over its LMDB key and its value.
import { statSync } from "node:fs";
import { equalBytes, type Oid, type Value, type Varbind } from "@mibkit/oid";
import { checkFormatVersion, crc32, StoreError, type StoreChange } from "@mibkit/oid-store";
import { decodeKey, decodeStoredValue, encodeKey, encodeStoredValue } from "@mibkit/oid-store";
import { openEnvironment, type Environment } from "./environment.js";
import { checkAllPages } from "./pages.js";

const FORMAT_VERSION = 1;
const HEADER_KEY = Uint8Array.of(0);
const HEADER_SIZE = 16;
const ENTRY_PREFIX = 1;

interface Header {
  readonly checksum: number;
  readonly commits: bigint;
}

/** The store's entries on disk. */
export class StoreFile {
  #header: Header = { checksum: 0, commits: 0n };
  #lastSeen: FileState;

  private constructor(
    private readonly path: string,
    private readonly environment: Environment,
  ) {
    this.#lastSeen = stateOf(path);
  }

  static async open(path: string): Promise<StoreFile> {
    const environment = await openEnvironment(path, (created) => {
      created.transactionSync(() => created.putSync(HEADER_KEY, encodeHeader({ checksum: 0, commits: 0n })));
    });
    return new StoreFile(path, environment);
  }

  /** Call it once, before any `write`. */
  readAll(): Varbind[] {
    checkAllPages(this.path);
    this.#header = decodeHeader(this.environment.getBinary(HEADER_KEY));
    const entries: Varbind[] = [];
    let checksum = 0;
    for (const { key, value } of this.environment.getRange({ start: Uint8Array.of(ENTRY_PREFIX) })) {
      checksum = (checksum + crc32(value, crc32(key))) >>> 0;
      entries.push({ oid: decodeKey(key.subarray(1)), value: decodeStoredValue(value) });
    }
    if (checksum !== this.#header.checksum) throw new StoreError("damaged", "its checksum does not match");
    return entries;
  }

  /** On disk by the time that it returns. */
  write(changes: readonly StoreChange[], valueBefore: (oid: Oid) => Value | undefined): void {
    this.#checkUntouched();
    try {
      this.#header = this.environment.transactionSync(() => {
        this.#checkNoOtherWriter();
        let { checksum } = this.#header;
        for (const change of changes)
          checksum = (checksum + this.#apply(change, valueBefore(change.oid))) >>> 0;
        const header = { checksum, commits: this.#header.commits + 1n };
        this.environment.putSync(HEADER_KEY, encodeHeader(header));
        return header;
      });
    } finally {
      this.#lastSeen = stateOf(this.path);
    }
  }

  close(): Promise<void> {
    return this.environment.close();
  }

  /** Returns what the change adds to the checksum. */
  #apply({ oid, value }: StoreChange, before: Value | undefined): number {
    const key = Uint8Array.of(ENTRY_PREFIX, ...encodeKey(oid));
    const bytes = value && encodeStoredValue(value);
    if (bytes) this.environment.putSync(key, bytes);
    else this.environment.removeSync(key);
    const keyCrc = crc32(key);
    return (bytes ? crc32(bytes, keyCrc) : 0) - (before ? crc32(encodeStoredValue(before), keyCrc) : 0);
  }

  /** A write to a removed file would be lost, and one to a damaged file would crash. */
  #checkUntouched(): void {
    const now = stateOf(this.path);
    if (now.inode !== this.#lastSeen.inode)
      throw new StoreError("damaged", "its file was removed or replaced");
    if (now.stamp !== this.#lastSeen.stamp) checkAllPages(this.path);
  }

  #checkNoOtherWriter(): void {
    const stored = this.environment.getBinary(HEADER_KEY);
    if (stored && equalBytes(stored, encodeHeader(this.#header))) return;
    throw new StoreError("locked", "another process has written to it");
  }
}

interface FileState {
  readonly inode: bigint | undefined;
  readonly stamp: string;
}

function stateOf(path: string): FileState {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return { inode: stats?.ino, stamp: [stats?.size, stats?.mtimeNs].join() };
}

function encodeHeader({ checksum, commits }: Header): Uint8Array {
  const header = Buffer.alloc(HEADER_SIZE);
  header.writeUInt32BE(FORMAT_VERSION, 0);
  header.writeUInt32BE(checksum, 4);
  header.writeBigUInt64BE(commits, 8);
  return header;
}

function decodeHeader(header: Buffer | undefined): Header {
  if (header && header.length >= 4) checkFormatVersion("it", header.readUInt32BE(0), FORMAT_VERSION);
  if (header?.length !== HEADER_SIZE || header.readUInt32BE(0) !== FORMAT_VERSION) {
    throw new StoreError("damaged", "it has no header");
  }
  return { checksum: header.readUInt32BE(4), commits: header.readBigUInt64BE(8) };
}
