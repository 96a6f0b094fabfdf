import { compareOids, formatOid, narrowRange, subtreeEnd, toOid } from "@mibkit/oid";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import type { Handler, PreparedSet, RequestContext, SetContext } from "./handler.js";
import { prepareByOwner } from "./prepare.js";
import { clipped, NOTHING, scanInTurn } from "./scan.js";
import { segmentAt, toSegments, type Claim, type Segment } from "./segments.js";

/** RFC 2741 §6.2.3. */
export const DEFAULT_PRIORITY = 127;

export interface Registration {
  readonly subtree: Oid | string;
  readonly handler: Handler;
  /** Among registrations of the very same subtree, the lowest number answers. 127 by default. */
  readonly priority?: number | undefined;
}

export class DuplicateRegistrationError extends Error {
  override readonly name = "DuplicateRegistrationError";

  constructor(subtree: Oid, priority: number) {
    super(`${formatOid(subtree)} is already registered at priority ${priority}`);
  }
}

/**
 * Routes each OID to one handler: that of the longest subtree that holds it, and among equals that with
 * the lowest priority number (RFC 2741 §7.1.4.1). A tree is itself a handler, so trees nest as subagents.
 */
export class HandlerTree implements Handler {
  readonly #claims = new Map<string, Claim>();
  readonly #listeners = new Set<() => void>();
  /** Made anew on the first request after a change; requests under way keep the list they began with. */
  #segments: readonly Segment[] | undefined;
  #isAnsweredElsewhere: (instance: Oid) => boolean = () => false;

  /** Returns the way to unregister. */
  register({ subtree: given, handler, priority = DEFAULT_PRIORITY }: Registration): () => void {
    const subtree = toOid(given);
    if (!Number.isInteger(priority)) throw new RangeError(`a priority is a whole number, not ${priority}`);
    const key = `${formatOid(subtree)}/${priority}`;
    if (this.#claims.has(key)) throw new DuplicateRegistrationError(subtree, priority);
    const claim = { subtree, end: subtreeEnd(subtree), handler, priority };
    this.#claims.set(key, claim);
    this.#changed();
    return () => {
      if (this.#claims.get(key) !== claim) return;
      this.#claims.delete(key);
      this.#changed();
    };
  }

  get registrations(): { readonly subtree: Oid; readonly handler: Handler; readonly priority: number }[] {
    return [...this.#claims.values()];
  }

  /** Calls back after each change of the registrations. Returns the way to stop. */
  watch(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Stops asking the handlers whose one instance is always answered elsewhere, as by an overlay. */
  passOver(isAnsweredElsewhere: (instance: Oid) => boolean): void {
    this.#isAnsweredElsewhere = isAnsweredElsewhere;
    this.#segments = undefined;
  }

  /** The handler that answers for an OID. */
  ownerOf(oid: Oid): Handler | undefined {
    const segments = this.#currentSegments();
    return segments[segmentAt(segments, oid)]!.handler;
  }

  get(oid: Oid, request: RequestContext): Awaitable<Value | Exception | undefined> {
    return this.ownerOf(oid)?.get(oid, request);
  }

  scan(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]> {
    const segments = this.#currentSegments();
    const first = segmentAt(segments, range.from);
    return scanInTurn(segments, first, limit, (segment, left) => {
      const { handler, range: whole } = segment;
      const isCovered = segment !== segments[first] && endsBy(whole, range.before);
      const part = isCovered ? whole : narrowRange(range, whole.from, whole.before);
      if (!part || !handler) return part && NOTHING;
      const batch = handler.scan(part, left, request);
      if (handler.instance && isCovered) return batch;
      return batch instanceof Promise ? clippedLater(batch, part) : clipped(batch, part);
    });
  }

  prepare(changes: readonly Varbind[], request: SetContext): Promise<PreparedSet> {
    return prepareByOwner(changes, (oid) => this.ownerOf(oid), request);
  }

  #currentSegments(): readonly Segment[] {
    return (this.#segments ??= toSegments([...this.#claims.values()], this.#isAnsweredElsewhere));
  }

  #changed(): void {
    this.#segments = undefined;
    for (const listener of this.#listeners) listener();
  }
}

async function clippedLater(
  batch: Promise<readonly Varbind[]>,
  range: OidRange,
): Promise<readonly Varbind[]> {
  return clipped(await batch, range);
}

function endsBy({ before }: OidRange, end: Oid | undefined): boolean {
  return !end || (before !== undefined && compareOids(before, end) <= 0);
}
