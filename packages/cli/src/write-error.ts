import { getSystemErrorMap } from "node:util";

/** Names what the user named, where a system error names a call and a temporary file. Others stay as they are. */
export function explainWriteError(path: string, cause: unknown): unknown {
  const { code, errno = 0 } = cause as NodeJS.ErrnoException;
  // Making a folder where a file is gives "file already exists".
  const reason = code === "EEXIST" ? "not a directory" : getSystemErrorMap().get(errno)?.[1];
  return reason === undefined ? cause : new Error(`cannot write to ${path}: ${reason}`, { cause });
}
