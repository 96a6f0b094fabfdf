import { useEffect, useState } from "preact/hooks";
import type { Device, Reading } from "../../src/protocol.js";
import { askDevice, messageOf, walk } from "../api.js";

export interface Query {
  readonly form: "get" | "walk" | "table";
  readonly oid: string;
}

export interface Readings {
  readonly query: Query;
  readonly state: "running" | "done" | "cancelled" | "failed";
  readonly readings: readonly Reading[];
  readonly elapsedMs: number;
  readonly error?: string;
}

/** How often a running walk is drawn. */
const REFRESH_MS = 200;

async function* batchesOf(
  device: Device,
  { form, oid }: Query,
  signal: AbortSignal,
): AsyncGenerator<readonly Reading[]> {
  if (form === "get") yield [await askDevice<Reading>("get", device, { oid }, signal)];
  else yield* walk(device, oid, signal);
}

/** Runs one query at a time. What has come is kept when it is cancelled or fails. */
export function useReadings(device: Device) {
  const [current, setCurrent] = useState<Readings>();
  const [running, setRunning] = useState<{ query: Query; stop: AbortController }>();

  useEffect(() => {
    if (!running) return undefined;
    const { query, stop } = running;
    const startedAt = performance.now();
    const readings: Reading[] = [];
    let isReplaced = false;
    const report = (state: Readings["state"], error?: string) => {
      if (state !== "running") clearInterval(timer);
      if (!isReplaced)
        setCurrent({
          query,
          state,
          error,
          readings: [...readings],
          elapsedMs: performance.now() - startedAt,
        });
    };
    const timer = setInterval(() => report("running"), REFRESH_MS);
    const collect = async () => {
      for await (const batch of batchesOf(device, query, stop.signal)) readings.push(...batch);
    };
    report("running");
    collect().then(
      () => report("done"),
      (error: unknown) => (stop.signal.aborted ? report("cancelled") : report("failed", messageOf(error))),
    );
    return () => {
      isReplaced = true;
      stop.abort();
    };
  }, [running]);

  return {
    current,
    run: (query: Query) => setRunning({ query, stop: new AbortController() }),
    cancel: () => running?.stop.abort(),
  };
}
