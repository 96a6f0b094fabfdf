import type { AuditLog, AuditLogOptions } from "@mibkit/audit-log";
import type { Logger } from "./log.js";

export type AuditOptions = Omit<AuditLogOptions, "onError" | "now">;

/** The package is loaded only when a trail is asked for. */
export async function openAuditTrail(options: string | AuditOptions, log: Logger): Promise<AuditLog> {
  const { openAuditLog } = await import("@mibkit/audit-log");
  const settings = typeof options === "string" ? { folder: options } : options;
  const trail = await openAuditLog({ ...settings, onError: (error) => log.error(error.message) });
  const { folder, maxBytes, maxFiles } = trail.info();
  log.info(`keeping up to ${maxFiles} files of ${maxBytes} bytes in ${folder}`);
  return trail;
}
