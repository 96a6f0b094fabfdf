import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { writeAtomically } from "../files/atomic-write.js";
import { compilerVersion } from "./compiler-version.js";
import { digest } from "./digest.js";

const DAY_MS = 24 * 60 * 60 * 1000;
const KEPT_UNUSED_MS = 30 * DAY_MS;
const OWN_FILE = /^(?:[\w-]{22}\.cache|\.[\da-f-]{36}\.tmp)$/;

export interface CacheLocation {
  readonly folder: string;
  readonly version: string;
}

/** `true` stands for `$XDG_CACHE_HOME/mibkit`. Undefined when there is to be no cache, or can be none. */
export function locateCache(choice: boolean | string): CacheLocation | undefined {
  if (choice === false) return undefined;
  try {
    return { folder: choice === true ? defaultFolder() : choice, version: compilerVersion() };
  } catch {
    // There is no home folder, or the compiler is bundled and cannot tell its version.
    return undefined;
  }
}

function defaultFolder(): string {
  const base = process.env.XDG_CACHE_HOME;
  return join(base && isAbsolute(base) ? base : join(homedir(), ".cache"), "mibkit");
}

/**
 * Values by key, a file for each. Nothing that goes wrong here is an error: what cannot be read is
 * absent, and what cannot be written is forgotten. Files are replaced whole, so processes need no lock.
 *
 * A file is V8's serialisation of the value, then a CRC-32 of that, which starts from the CRC of the
 * compiler's version and the key. Another version's file therefore reads as a damaged one does.
 */
export class DiskCache {
  #writable: boolean | undefined;

  constructor(readonly location: CacheLocation) {}

  has(key: string): boolean {
    return existsSync(this.#fileOf(key));
  }

  read(key: string): unknown {
    try {
      const content = readFileSync(this.#fileOf(key));
      const payload = content.subarray(0, -4);
      if (content.readUInt32BE(payload.length) !== this.#checksum(key, payload)) return undefined;
      return deserialize(payload);
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    if (!(this.#writable ??= this.#prepare())) return;
    try {
      const payload = serialize(value);
      const content = Buffer.concat([payload], payload.length + 4);
      content.writeUInt32BE(this.#checksum(key, payload), payload.length);
      writeAtomically(this.#fileOf(key), content);
    } catch {
      // The next run computes it again.
    }
  }

  #fileOf(key: string): string {
    return join(this.location.folder, `${digest(key)}.cache`);
  }

  #checksum(key: string, payload: Uint8Array): number {
    return crc32(payload, crc32(this.location.version + key));
  }

  #prepare(): boolean {
    try {
      mkdirSync(this.location.folder, { recursive: true, mode: 0o700 });
      sweepDaily(this.location.folder);
      return true;
    } catch {
      return false;
    }
  }
}

/** Removes what has been neither read nor written for a month. */
function sweepDaily(folder: string): void {
  const now = Date.now();
  const marker = join(folder, "last-sweep");
  if (now - (statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < DAY_MS) return;
  writeFileSync(marker, "");
  for (const name of readdirSync(folder).filter((each) => OWN_FILE.test(each))) {
    const file = join(folder, name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile() && now - Math.max(stats.atimeMs, stats.mtimeMs) > KEPT_UNUSED_MS)
      rmSync(file, { force: true });
  }
}
