/** The folder holds no audit trail, holds one of a newer format, or cannot be used. */
export class AuditLogError extends Error {
  override readonly name = "AuditLogError";
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}

export function failure(what: string, cause: unknown): AuditLogError {
  if (cause instanceof AuditLogError) return cause;
  return new AuditLogError(`${what}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
}
