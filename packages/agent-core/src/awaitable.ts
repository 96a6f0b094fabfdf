// Steps that stay synchronous for as long as their inputs do, so that the usual request makes no promise.
import type { Awaitable } from "@mibkit/oid-store";

export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Calls `step` until it gives false. */
export function repeat(step: () => Awaitable<boolean>): Awaitable<void> {
  for (;;) {
    const more = step();
    if (more instanceof Promise) return keepRepeating(more, step);
    if (!more) return;
  }
}

async function keepRepeating(pending: Promise<boolean>, step: () => Awaitable<boolean>): Promise<void> {
  let more = await pending;
  while (more) {
    const next = step();
    more = next instanceof Promise ? await next : next;
  }
}

/** Maps one item after another. */
export function mapInTurn<T, U>(items: readonly T[], map: (item: T) => Awaitable<U>): Awaitable<U[]> {
  const results: U[] = [];
  const keep = (result: U): boolean => results.push(result) > 0;
  const done = repeat(() => results.length < items.length && andThen(map(items[results.length]!), keep));
  return andThen(done, () => results);
}
