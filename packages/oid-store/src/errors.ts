/**
 * - `closed`: the store or the transaction has ended.
 * - `unavailable`: it cannot be reached or opened now; a later try may work.
 * - `locked`: another process has it.
 * - `full`: there is no room for the write.
 * - `damaged`: stored bytes fail their checks.
 * - `version`: a newer mibkit wrote it.
 */
export type StoreErrorCode = "closed" | "unavailable" | "locked" | "full" | "damaged" | "version";

export class StoreError extends Error {
  override readonly name = "StoreError";

  constructor(
    readonly code: StoreErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Refuses a stored format that is newer than the one that its reader knows. */
export function checkFormatVersion(what: string, found: number, supported: number): void {
  if (found <= supported) return;
  throw new StoreError(
    "version",
    `${what} has format version ${found}, but this mibkit reads up to version ${supported}: upgrade mibkit`,
  );
}
