export { AuditLogError } from "./audit-log-error.js";
export { openAuditLog, type AuditLog, type AuditLogInfo, type AuditLogOptions } from "./audit-log.js";
export type {
  AuditedMessage,
  AuditEntry,
  AuditPeer,
  Direction,
  GapEntry,
  MessageEntry,
  PlainV3Message,
} from "./entry.js";
export { readAuditLog, type Damage, type ReadOptions } from "./read.js";
export { AUDIT_LOG_SIZE_LIMITS, type AuditLogSize } from "./size.js";
export { convertAuditLog, type ConvertOptions, type EntryCounts } from "./convert.js";
export { formatEntryAsJson } from "./json-form.js";
export { parseMoment } from "./moment.js";
export type { Names } from "./names.js";
export { formatEntry } from "./text-form.js";
