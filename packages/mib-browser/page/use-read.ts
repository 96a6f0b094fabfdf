import { useLayoutEffect, useState } from "preact/hooks";
import { messageOf, read } from "./api.js";

export interface Loaded<Result> {
  /** While a new one is on its way, this is still the last, so that the page does not flicker. */
  readonly result?: Result;
  readonly error?: string;
  readonly isCurrent: boolean;
  readonly retry: () => void;
}

const POLL_MS = 200;

/** Reads from the server whenever the query changes, and again for as long as the result `isUnfinished`. */
export function useRead<Result>(
  path: string,
  query: Record<string, string> = {},
  isUnfinished?: (result: Result) => boolean,
): Loaded<Result> {
  const key = JSON.stringify([path, query]);
  const [outcome, setOutcome] = useState<{ key?: string; result?: Result; error?: string }>({});
  const [attempt, setAttempt] = useState(0);
  const retry = () => setAttempt((count) => count + 1);

  // A layout effect, so that the request does not wait for a frame.
  useLayoutEffect(() => {
    const stale = new AbortController();
    let timer: number | undefined;
    read<Result>(path, query, stale.signal).then(
      (result) => {
        if (stale.signal.aborted) return;
        setOutcome({ key, result });
        if (isUnfinished?.(result)) timer = setTimeout(retry, POLL_MS);
      },
      (error: unknown) => {
        if (!stale.signal.aborted) setOutcome({ key, error: messageOf(error) });
      },
    );
    return () => {
      stale.abort();
      clearTimeout(timer);
    };
  }, [key, attempt]);

  return { result: outcome.result, error: outcome.error, isCurrent: outcome.key === key, retry };
}
