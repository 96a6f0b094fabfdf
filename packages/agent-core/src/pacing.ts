// A search may pass over any number of instances before it finds one: rows that lack the column, or that
// a mask hides. Such a search runs in slices, so that other requests are answered and its time-out can fire.
import type { Awaitable } from "@mibkit/oid-store";
import type { RequestContext } from "./handler.js";

const MISSES_BETWEEN_CHECKS = 16;
const SLICE_MS = 5;

/** All the searches of one request share its slices. */
interface Slice {
  readonly endsAt: number;
  next?: Promise<true>;
}

const slices = new WeakMap<RequestContext, Slice>();
const abandoned = new WeakSet<RequestContext>();
/** One request goes on in each turn of the event loop, however many wait. */
let queue: Promise<unknown> = Promise.resolve();

/** A search calls this with the count of its misses so far, and goes on when it gives true. */
export function pace(misses: number, request: RequestContext): Awaitable<true> {
  if (misses % MISSES_BETWEEN_CHECKS !== 0) return true;
  if (abandoned.has(request)) throw new Error("the request has already failed");
  const slice = slices.get(request);
  if (!slice) return beginSlice(request);
  return performance.now() < slice.endsAt || (slice.next ??= nextSlice(request));
}

/** Ends the searches of a request that has failed. */
export function abandon(request: RequestContext): void {
  abandoned.add(request);
}

function beginSlice(request: RequestContext): true {
  slices.set(request, { endsAt: performance.now() + SLICE_MS });
  return true;
}

function nextSlice(request: RequestContext): Promise<true> {
  queue = queue.then(() => new Promise((resolve) => setTimeout(resolve)));
  return queue.then(() => beginSlice(request));
}
