import { compareOids, isException, NO_SUCH_INSTANCE } from "@mibkit/oid";
import type { Exception, Oid, Value, Varbind } from "@mibkit/oid";
import { andThen } from "./awaitable.js";
import type { Handler } from "./handler.js";
import { prepareByOwner } from "./prepare.js";

type Answer = Value | Exception | undefined;

/** Serves the instances of both handlers; where both have one, that of `upper` is read and written. */
export function overlay(upper: Handler, lower: Handler): Handler {
  return {
    get: (oid, request) =>
      andThen(upper.get(oid, request), (above) =>
        isInstance(above) ? above : andThen(lower.get(oid, request), (below) => better(above, below)),
      ),

    scan: (range, limit, request) =>
      andThen(upper.scan(range, limit, request), (above) => {
        // With a full batch from above, only what comes before its last instance can matter.
        const before = above.length < limit ? range.before : above.at(-1)?.oid;
        const below = lower.scan({ from: range.from, inclusive: range.inclusive, before }, limit, request);
        return andThen(below, (found) => (found.length === 0 ? above : merged(above, found, limit)));
      }),

    prepare(changes, request) {
      const ownerOf = async (oid: Oid) => (isInstance(await upper.get(oid, request)) ? upper : lower);
      return prepareByOwner(changes, ownerOf, request);
    },
  };
}

function isInstance(answer: Answer): answer is Value {
  return answer !== undefined && !isException(answer);
}

function better(above: Answer, below: Answer): Answer {
  return !isInstance(below) && above?.type === "noSuchInstance" ? NO_SUCH_INSTANCE : below;
}

function merged(above: readonly Varbind[], below: readonly Varbind[], limit: number): Varbind[] {
  const result: Varbind[] = [];
  let a = 0;
  let b = 0;
  while (result.length < limit && (a < above.length || b < below.length)) {
    const order =
      b === below.length ? -1 : a === above.length ? 1 : compareOids(above[a]!.oid, below[b]!.oid);
    result.push(order <= 0 ? above[a++]! : below[b]!);
    if (order >= 0) b++;
  }
  return result;
}
