import type { CommonPdu } from "@mibkit/ber-codec";
import {
  compareOids,
  formatOid,
  isException,
  isWithin,
  type Oid,
  type PduValue,
  type Varbind,
} from "@mibkit/oid";
import { LimitError, ProtocolError, ResponseError, WalkOrderError } from "./errors.js";
import { commonPdu, type Link } from "./link.js";
import { asSent, read, unvalued } from "./operations.js";
import { countOption, type RequestOptions } from "./options.js";
import { Reading } from "./reading.js";
import type { Request, RequestPdu } from "./request.js";
import type { Target } from "./target.js";

export interface WalkOptions extends RequestOptions {
  /** By default the session's. 1 walks with GETNEXT. */
  readonly maxRepetitions?: number | undefined;
  /** Takes OIDs in any order, gives each once, and ends when an answer brings nothing new. */
  readonly tolerant?: boolean | undefined;
  /** More is a LimitError. There is no limit by default, but 2,000,000 where all are held in memory. */
  readonly maxVarbinds?: number | undefined;
  /** Goes on up to this OID, exclusive, and not to the end of the subtree. */
  readonly until?: Oid | string | undefined;
  /** Whether the OID itself is read when nothing lies below it, so that an instance can be walked. It is by default. */
  readonly getIfEmpty?: boolean | undefined;
}

export const MAX_HELD_VARBINDS = 2_000_000;

/** The varbinds below an OID. Nothing is sent until it is iterated, and each iteration walks anew. */
export class Walk implements AsyncIterable<Reading> {
  readonly #link: Link;
  readonly #root: Oid;
  readonly #options: WalkOptions;
  #latest: Walker | undefined;

  /** @internal */
  constructor(link: Link, root: Oid, options: WalkOptions) {
    this.#link = link;
    this.#root = root;
    this.#options = options;
  }

  /** After an iteration, whether it ended because the agent has nothing further at all. */
  get reachedEndOfMib(): boolean {
    return this.#latest?.reachedEndOfMib ?? false;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Reading, void, undefined> {
    for await (const batch of this.batches()) {
      for (const reading of batch) yield reading;
    }
  }

  /** The varbinds of one response at a time, which is the fastest way through a long walk. */
  batches(): AsyncGenerator<Reading[], void, undefined> {
    return this.#start(this.#options.tolerant ? MAX_HELD_VARBINDS : Infinity);
  }

  async toArray(): Promise<Reading[]> {
    const batches = [];
    for await (const batch of this.#start(MAX_HELD_VARBINDS)) batches.push(batch);
    return batches.flat();
  }

  #start(usualLimit: number): AsyncGenerator<Reading[], void, undefined> {
    const limit = countOption("maxVarbinds", this.#options.maxVarbinds, usualLimit);
    return (this.#latest = new Walker(this.#link, this.#root, this.#options, limit)).run();
  }
}

/** One pass. The next request is on its way while the caller works on the last answer. */
class Walker {
  reachedEndOfMib = false;
  readonly #most: number | undefined;
  readonly #until: Oid | undefined;
  /** The OIDs that a tolerant walk has given. */
  readonly #seen: Set<string> | undefined;
  #cursor: Oid;
  #count = 0;
  /** The most repetitions among the open request's tries, since the answer may be to any of them. */
  #asked = 1;
  #isOver = false;
  /** Thrown once the varbinds before it have been given. */
  #failure: Error | undefined;

  constructor(
    private readonly link: Link,
    private readonly root: Oid,
    private readonly options: WalkOptions,
    private readonly limit: number,
  ) {
    this.#most =
      link.version === "v1" ? 1 : countOption("maxRepetitions", options.maxRepetitions, link.maxRepetitions);
    this.#until = options.until === undefined ? undefined : link.resolve(options.until);
    this.#seen = options.tolerant ? new Set() : undefined;
    this.#cursor = asSent(root);
  }

  async *run(): AsyncGenerator<Reading[], void, undefined> {
    let request: Request | undefined = this.#ask();
    try {
      while (request) {
        const batch = this.#take(await request.response, request);
        request = this.#isOver ? undefined : this.#ask();
        if (batch.length > 0) yield batch;
      }
    } finally {
      request?.fail(undefined);
    }
    if (this.#failure) throw this.#failure;
    if (this.#count === 0 && (this.options.getIfEmpty ?? true)) yield* this.#readRoot();
  }

  #ask(): Request {
    this.#asked = 1;
    const request = this.link.request(this.#nextPdu, this.options, { onSilence: this.#onSilence });
    // It may fail while the caller is busy, or after the caller has left.
    request.response.catch(ignore);
    return request;
  }

  readonly #nextPdu = (requestId: number, target: Target): RequestPdu => {
    const varbinds = [unvalued(this.#cursor)];
    const maxRepetitions = target.repetitions(this.#most).current;
    this.#asked = Math.max(this.#asked, maxRepetitions);
    if (maxRepetitions === 1) return commonPdu("getNext", requestId, varbinds);
    return { type: "getBulk", requestId, nonRepeaters: 0, maxRepetitions, varbinds };
  };

  /** Devices and firewalls drop answers that are too large. The last try is one that any agent can answer. */
  readonly #onSilence = (target: Target, triesLeft: number): void => {
    target.repetitions(this.#most).lower(triesLeft === 1 ? 1 : undefined);
  };

  #take(response: CommonPdu, { target, responseSize }: Request): Reading[] {
    const { errorStatus, varbinds } = response;
    const repetitions = target!.repetitions(this.#most);
    if (errorStatus === "noError" && varbinds.length > 0) {
      repetitions.raise(varbinds.length, responseSize);
      return this.#accept(varbinds);
    }
    if (errorStatus === "noSuchName" && this.#asked === 1) {
      this.#isOver = this.reachedEndOfMib = true;
    } else if (this.#asked > 1 && MAY_PASS_WITH_FEWER.has(errorStatus)) {
      repetitions.lower(this.#asked >> 1);
    } else if (errorStatus === "noError") {
      throw new ProtocolError(this.link.route.label, `the answer after ${formatOid(this.#cursor)} is empty`);
    } else {
      throw this.link.refusal(response, [unvalued(this.#cursor)]);
    }
    return [];
  }

  #accept(varbinds: readonly Varbind<PduValue>[]): Reading[] {
    const batch: Reading[] = [];
    const countBefore = this.#count;
    for (const varbind of varbinds) {
      this.#isOver = this.#endsAt(varbind);
      if (this.#isOver) break;
      this.#cursor = varbind.oid;
      if (this.#seen && this.#seen.size === this.#seen.add(formatOid(varbind.oid)).size) continue;
      if (++this.#count > this.limit) return this.#exceed(batch);
      batch.push(new Reading(varbind, this.link.registry));
    }
    if (this.#count === countBefore) this.#isOver = true;
    return batch;
  }

  #endsAt(varbind: Varbind<PduValue>): boolean {
    const { oid, value } = varbind;
    if (value.type === "endOfMibView") return (this.reachedEndOfMib = true);
    if (!this.#seen && compareOids(oid, this.#cursor) <= 0) {
      this.#failure = new WalkOrderError(
        this.link.route.label,
        this.#cursor,
        new Reading(varbind, this.link.registry),
      );
      return true;
    }
    return this.#until ? compareOids(oid, this.#until) >= 0 : !isWithin(oid, this.root);
  }

  #exceed(batch: Reading[]): Reading[] {
    const problem = `${formatOid(this.root)} has more than ${this.limit} varbinds; raise maxVarbinds if that is right`;
    this.#failure = new LimitError(this.link.route.label, problem);
    this.#isOver = true;
    return batch;
  }

  async *#readRoot(): AsyncGenerator<Reading[], void, undefined> {
    if (this.root.length === 1) return;
    try {
      const found = await read(this.link, "get", [this.root], this.options);
      if (!isException(found[0]!.value)) yield found;
    } catch (error) {
      if (!(error instanceof ResponseError && error.status === "noSuchName")) throw error;
    }
  }
}

/**
 * Answers to GETBULK that may be due to its size: an empty list (RFC 3416 §4.2.3), or an error about a varbind
 * further on, which hides the good ones before it.
 */
const MAY_PASS_WITH_FEWER: ReadonlySet<string> = new Set(["noError", "tooBig", "genErr", "noSuchName"]);

function ignore(): void {}
