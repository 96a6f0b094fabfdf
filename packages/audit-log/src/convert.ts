import { open, type FileHandle } from "node:fs/promises";
import { basename } from "node:path";
import { AuditLogError, failure } from "./audit-log-error.js";
import { isLogFileName } from "./folder.js";
import { formatEntryAsJson } from "./json-form.js";
import type { Names } from "./names.js";
import { readAuditLog, type Damage, type ReadOptions } from "./read.js";
import { formatEntry } from "./text-form.js";

export interface ConvertOptions extends ReadOptions {
  /** A file, which is replaced and made owner-only, or a stream, which is left open. */
  readonly out: string | NodeJS.WritableStream;
  /** OTP's text by default. */
  readonly format?: "text" | "json" | undefined;
  readonly names?: Names | undefined;
  readonly onDamage?: ((damage: Damage) => void) | undefined;
}

export interface EntryCounts {
  /** Messages converted. */
  readonly good: number;
  /** Entries that were torn or damaged. */
  readonly bad: number;
  /** Messages that the writer had to drop. */
  readonly dropped: number;
}

interface Output {
  write(text: string): Promise<void>;
  close(): Promise<void>;
}

const CHUNK_LENGTH = 64 * 1024;

/** Writes a trail as text or as JSON lines, in constant memory. */
export async function convertAuditLog(folder: string, options: ConvertOptions): Promise<EntryCounts> {
  const format = options.format === "json" ? formatEntryAsJson : formatEntry;
  const output = typeof options.out === "string" ? fileOutput(options.out) : streamOutput(options.out);
  const counts = { good: 0, bad: 0, dropped: 0 };
  let chunk = "";
  try {
    for await (const entry of readAuditLog(folder, options)) {
      if (entry.kind === "damage") {
        counts.bad += entry.entries;
        options.onDamage?.(entry);
        continue;
      }
      if (entry.kind === "gap") counts.dropped += entry.dropped;
      else counts.good++;
      chunk += format(entry, options.names);
      if (chunk.length < CHUNK_LENGTH) continue;
      await output.write(chunk);
      chunk = "";
    }
    await output.write(chunk);
  } finally {
    await output.close();
  }
  return counts;
}

/** Opened by the first write, so a trail that cannot be read leaves an existing file alone. */
function fileOutput(path: string): Output {
  if (isLogFileName(basename(path)))
    throw new AuditLogError(`${path} is named as a file of the trail: choose another`);
  let handle: FileHandle | undefined;
  return {
    async write(text) {
      try {
        if (!handle) {
          handle = await open(path, "w", 0o600);
          if ((await handle.stat()).isFile()) await handle.chmod(0o600);
        }
        await handle.writeFile(text);
      } catch (error) {
        throw failure(`cannot write ${path}`, error);
      }
    },
    close: async () => handle?.close(),
  };
}

function streamOutput(stream: NodeJS.WritableStream): Output {
  return {
    write: (text) =>
      new Promise(
        (resolve, reject) => void stream.write(text, (error) => (error ? reject(error) : resolve())),
      ),
    close: () => Promise.resolve(),
  };
}
