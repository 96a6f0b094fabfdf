// The protocol's four requests, on plain OIDs.
import type { CommonPdu } from "@mibkit/ber-codec";
import { equalOids, formatOid, NULL, type Oid, type Varbind } from "@mibkit/oid";
import { ProtocolError } from "./errors.js";
import { commonPdu, type Link } from "./link.js";
import { countOption, type RequestOptions } from "./options.js";
import type { Reading } from "./reading.js";
import { USUAL_REPETITIONS } from "./repetitions.js";
import type { Target } from "./target.js";

export interface BulkOptions extends RequestOptions {
  /** How many of the first OIDs get one successor only. None by default. */
  readonly nonRepeaters?: number | undefined;
  /** How many successors each of the others gets at most. By default the session's, or 25. */
  readonly maxRepetitions?: number | undefined;
}

const MIN_LEARNT_VARBINDS = 8;

export function unvalued(oid: Oid): Varbind {
  return { oid, value: NULL };
}

/** BER has no OID of one arc. */
export function asSent(oid: Oid): Oid {
  return oid.length === 1 ? [...oid, 0] : oid;
}

/** GET or GETNEXT, in as many requests as the agent needs. */
export function read(
  link: Link,
  type: "get" | "getNext",
  oids: readonly Oid[],
  options: RequestOptions,
): Promise<Reading[]> {
  return new ListRead(link, type, oids, options, (readings) => readings).next();
}

/**
 * What `read` does, with `finish` applied to the result. Thousands of these wait at once in a poller, where an
 * async function at each layer would double the memory.
 */
export class ListRead<Result> {
  #readings: Reading[] = [];
  #most: number;

  constructor(
    private readonly link: Link,
    private readonly type: "get" | "getNext",
    private readonly oids: readonly Oid[],
    private readonly options: RequestOptions,
    private readonly finish: (readings: Reading[]) => Result,
  ) {
    this.#most = link.maxVarbinds;
  }

  next(): Promise<Result> {
    if (this.oids.length === 0) return Promise.resolve(this.finish([]));
    const request = this.link.request(
      (id) => commonPdu(this.type, id, this.#part().map(unvalued)),
      this.options,
    );
    return request.response.then((response) => this.#take(response, request.target!));
  }

  #part(): readonly Oid[] {
    const start = this.#readings.length;
    return this.oids.length <= this.#most && start === 0
      ? this.oids
      : this.oids.slice(start, start + this.#most);
  }

  #take(response: CommonPdu, target: Target): Result | Promise<Result> {
    const { link } = this;
    const asked = this.#part();
    if (response.errorStatus === "tooBig" && asked.length > 1) {
      this.#most = Math.ceil(asked.length / 2);
      // One long value must not make every later request a short one.
      target.maxVarbinds = Math.max(this.#most, MIN_LEARNT_VARBINDS);
      return this.next();
    }
    if (response.errorStatus !== "noError")
      throw link.refusal(response, asked.map(unvalued), this.#readings.length);
    this.#check(asked, response);
    const readings = link.read(response.varbinds);
    if (this.#readings.length === 0) this.#readings = readings;
    else this.#readings.push(...readings);
    return this.#readings.length < this.oids.length ? this.next() : this.finish(this.#readings);
  }

  #check(asked: readonly Oid[], { varbinds }: CommonPdu): void {
    const { label } = this.link.route;
    if (varbinds.length !== asked.length) {
      throw new ProtocolError(label, `asked for ${asked.length} varbinds, and got ${varbinds.length}`);
    }
    const wrong =
      this.type === "get" ? asked.findIndex((oid, at) => !equalOids(asSent(oid), varbinds[at]!.oid)) : -1;
    if (wrong < 0) return;
    throw new ProtocolError(
      label,
      `asked for ${formatOid(asked[wrong]!)}, and got ${formatOid(varbinds[wrong]!.oid)}`,
    );
  }
}

/** One GETBULK, with fewer repetitions for as long as the agent says tooBig. */
export async function readBulk(link: Link, oids: readonly Oid[], options: BulkOptions): Promise<Reading[]> {
  if (link.version === "v1") throw new TypeError("SNMPv1 has no GETBULK; use getNext or walk");
  const varbinds = oids.map(unvalued);
  const nonRepeaters = countOption("nonRepeaters", options.nonRepeaters, 0, 0);
  let maxRepetitions = countOption(
    "maxRepetitions",
    options.maxRepetitions,
    link.maxRepetitions ?? USUAL_REPETITIONS,
    0,
  );
  for (; ; maxRepetitions >>= 1) {
    const response = await link.request(
      (requestId) => ({ type: "getBulk", requestId, nonRepeaters, maxRepetitions, varbinds }),
      options,
    ).response;
    if (response.errorStatus === "noError") return link.read(response.varbinds);
    if (response.errorStatus !== "tooBig" || maxRepetitions <= 1) throw link.refusal(response, varbinds);
  }
}

/** One SET. It is never split, since the agent applies a request whole or not at all. */
export async function write(
  link: Link,
  varbinds: readonly Varbind[],
  options: RequestOptions,
): Promise<Reading[]> {
  const response = await link.request((id) => commonPdu("set", id, varbinds), options).response;
  if (response.errorStatus !== "noError") throw link.refusal(response, varbinds);
  return link.read(response.varbinds);
}
