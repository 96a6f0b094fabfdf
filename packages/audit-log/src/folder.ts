import { open, readdir, type FileHandle } from "node:fs/promises";
import { join } from "node:path";
import { AuditLogError } from "./audit-log-error.js";
import { ANY_FILE_HEADER, FORMAT_VERSION } from "./layout.js";

export interface LogFile {
  readonly path: string;
  /** Goes up by one with each new file, and never wraps. */
  readonly generation: number;
  readonly marker: number;
}

const FILE_NAME = /^audit-(\d{1,15})-([0-9a-f]{8})\.log$/i;

export function logFile(folder: string, generation: number, marker: number): LogFile {
  const name = `audit-${String(generation).padStart(8, "0")}-${marker.toString(16).padStart(8, "0")}.log`;
  return { path: join(folder, name), generation, marker };
}

export function isLogFileName(name: string): boolean {
  return FILE_NAME.test(name);
}

/** Oldest first. */
export async function listLogFiles(folder: string): Promise<LogFile[]> {
  const files = (await readdir(folder)).flatMap((name) => {
    const match = FILE_NAME.exec(name);
    return match
      ? [{ path: join(folder, name), generation: Number(match[1]), marker: parseInt(match[2]!, 16) }]
      : [];
  });
  return files.sort((a, b) => a.generation - b.generation);
}

/** Where the entries begin; 0 when the header is damaged. Refuses a newer format. */
export async function readHeader(handle: FileHandle, path: string): Promise<number> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(32), 0, 32, 0);
  const header = ANY_FILE_HEADER.exec(buffer.toString("latin1", 0, bytesRead));
  if (header) refuseNewerFormat(Number(header[1]), path);
  return header?.[0].length ?? 0;
}

export async function checkFormat(path: string): Promise<void> {
  const handle = await open(path);
  try {
    await readHeader(handle, path);
  } finally {
    await handle.close();
  }
}

export function refuseNewerFormat(format: number, path: string): void {
  if (format <= FORMAT_VERSION) return;
  throw new AuditLogError(
    `${path} has audit trail format ${format}, and this mibkit knows only format ${FORMAT_VERSION}: upgrade mibkit`,
  );
}
