import type { Awaitable } from "@mibkit/oid-store";
import type { RequestContext } from "./handler.js";
import { abandon } from "./pacing.js";

export class HandlerTimeoutError extends Error {
  override readonly name = "HandlerTimeoutError";

  constructor(timeoutMs: number) {
    super(`the handler did not finish within ${timeoutMs} ms`);
  }
}

/**
 * Rejects with a {@link HandlerTimeoutError} when `work` takes longer. A handler's own work cannot be
 * stopped, but after any failure the searches that are under way for `request` end.
 */
export function withDeadline<T>(
  work: Awaitable<T>,
  timeoutMs: number,
  request?: RequestContext,
): Awaitable<T> {
  if (!(work instanceof Promise)) return work;
  return new Promise<T>((resolve, reject) => {
    const fail = (error: Error): void => {
      if (request) abandon(request);
      reject(error);
    };
    const timer = setTimeout(() => fail(new HandlerTimeoutError(timeoutMs)), timeoutMs);
    void work.then(resolve, fail).finally(() => clearTimeout(timer));
  });
}
