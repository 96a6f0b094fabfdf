import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { hasCode } from "./audit-log-error.js";
import { refuseNewerFormat } from "./folder.js";
import { FORMAT_VERSION } from "./layout.js";

/** The trail holds at most `maxFiles` files of `maxBytes` each; then the oldest file gives way. */
export interface AuditLogSize {
  readonly maxBytes: number;
  readonly maxFiles: number;
}

export const DEFAULT_AUDIT_LOG_SIZE: AuditLogSize = { maxBytes: 10 * 2 ** 20, maxFiles: 10 };

export const AUDIT_LOG_SIZE_LIMITS = {
  maxBytes: { min: 1024, max: 2 ** 32 },
  maxFiles: { min: 1, max: 1000 },
} as const;

const SIZE_FILE = "size.json";
const KEYS = ["maxBytes", "maxFiles"] as const;

/** `size` with those of `changes` that are given. Throws a RangeError past the limits. */
export function changeSize(size: AuditLogSize, changes: Partial<AuditLogSize>): AuditLogSize {
  const changed = {
    maxBytes: changes.maxBytes ?? size.maxBytes,
    maxFiles: changes.maxFiles ?? size.maxFiles,
  };
  const wrong = KEYS.find((key) => !isWithinLimits(key, changed[key]));
  if (!wrong) return changed;
  const { min, max } = AUDIT_LOG_SIZE_LIMITS[wrong];
  throw new RangeError(
    `the audit trail's ${wrong} must be a whole number from ${min} to ${max}, not ${changed[wrong]}`,
  );
}

/** The size last set while running, unless the configured size has itself changed since. */
export async function recallSize(
  folder: string,
  configured: AuditLogSize,
): Promise<AuditLogSize | undefined> {
  const path = join(folder, SIZE_FILE);
  const stored = await readJson(path);
  if (typeof stored.format === "number") refuseNewerFormat(stored.format, path);
  const { size, configured: earlier } = stored;
  if (!isSize(size) || !isSize(earlier)) return undefined;
  return KEYS.every((key) => earlier[key] === configured[key]) ? size : undefined;
}

export async function rememberSize(
  folder: string,
  size: AuditLogSize,
  configured: AuditLogSize,
): Promise<void> {
  const path = join(folder, SIZE_FILE);
  const text = `${JSON.stringify({ format: FORMAT_VERSION, size, configured })}\n`;
  await writeFile(`${path}.new`, text, { mode: 0o600, flush: true });
  await rename(`${path}.new`, path);
}

/** A missing or damaged file says nothing. */
async function readJson(path: string): Promise<Record<string, unknown>> {
  try {
    return { ...(JSON.parse(await readFile(path, "utf8")) as object) };
  } catch (error) {
    if (error instanceof SyntaxError || hasCode(error, "ENOENT")) return {};
    throw error;
  }
}

function isSize(candidate: unknown): candidate is AuditLogSize {
  const fields: Record<string, unknown> = { ...(candidate as object) };
  return KEYS.every((key) => isWithinLimits(key, fields[key]));
}

function isWithinLimits(key: keyof AuditLogSize, value: unknown): boolean {
  const { min, max } = AUDIT_LOG_SIZE_LIMITS[key];
  return typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;
}
