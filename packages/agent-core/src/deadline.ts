import type { Awaitable } from "@mibkit/oid-store";

export class HandlerTimeoutError extends Error {
  override readonly name = "HandlerTimeoutError";

  constructor(timeoutMs: number) {
    super(`the handler did not finish within ${timeoutMs} ms`);
  }
}

/** Rejects with a {@link HandlerTimeoutError} when `work` takes longer; the work itself cannot be stopped. */
export function withDeadline<T>(work: Awaitable<T>, timeoutMs: number): Awaitable<T> {
  if (!(work instanceof Promise)) return work;
  return new Promise<T>((resolve, reject) => {
    const timer = setTimeout(() => reject(new HandlerTimeoutError(timeoutMs)), timeoutMs);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
