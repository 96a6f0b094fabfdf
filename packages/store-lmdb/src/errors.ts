import { constants } from "node:os";
import { StoreError, type StoreErrorCode } from "@mibkit/oid-store";

const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"] as const;

const WORDING: Partial<Record<StoreErrorCode, { readonly state: string; readonly fix: string }>> = {
  damaged: { state: "is damaged", fix: "move it away, start again and restore a backup" },
  locked: { state: "is in use", fix: "give each agent its own folder, or share a PostgreSQL store" },
  full: { state: "cannot be written", fix: "make room on its disk" },
};

/** Whatever went wrong with the store at `path`, as an error that names it, the cause and the fix. */
export function explain(error: unknown, path: string): StoreError {
  const { code, message } = classify(error);
  const wording = WORDING[code];
  const text = wording ? `${wording.state} (${message}): ${wording.fix}` : `cannot be used: ${message}`;
  return new StoreError(code, `the store ${path} ${text}`);
}

function classify(error: unknown): Pick<StoreError, "code" | "message"> {
  if (error instanceof StoreError) return error;
  // Node names its error codes; LMDB gives errno, or a negative number for its own.
  const { code, message } = error as { code?: string | number; message: string };
  const reason = NO_ROOM.find((name) => code === name || code === constants.errno[name]);
  if (reason) return { code: "full", message: `the disk is full or a limit is reached, ${reason}` };
  // LMDB reports a write that only partly fitted as EIO.
  if (code === constants.errno.EIO) return { code: "full", message: "the disk is full or failing, EIO" };
  return {
    code: /^MDB_(CORRUPTED|PAGE_NOTFOUND|INVALID|PROBLEM|BAD_TXN)/.test(message) ? "damaged" : "unavailable",
    message,
  };
}
