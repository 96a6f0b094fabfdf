// The protocol's four requests, on plain OIDs.
import type { CommonPdu } from "@mibkit/ber-codec";
import { equalOids, formatOid, NULL, type Oid, type Varbind } from "@mibkit/oid";
import { ProtocolError } from "./errors.js";
import { commonPdu, type Link } from "./link.js";
import { countOption, type RequestOptions } from "./options.js";
import type { Reading } from "./reading.js";

export interface BulkOptions extends RequestOptions {
  /** How many of the first OIDs get one successor only. None by default. */
  readonly nonRepeaters?: number | undefined;
  /** How many successors each of the others gets at most. By default the session's. */
  readonly maxRepetitions?: number | undefined;
}

const MIN_LEARNT_VARBINDS = 8;

export function unvalued(oid: Oid): Varbind {
  return { oid, value: NULL };
}

/** GET or GETNEXT, in as many requests as the agent needs. */
export async function read(
  link: Link,
  type: "get" | "getNext",
  oids: readonly Oid[],
  options: RequestOptions,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  let most = link.maxVarbinds;
  while (readings.length < oids.length) {
    const offset = readings.length;
    const sent = oids.slice(offset, offset + most).map(unvalued);
    const request = link.request((id) => commonPdu(type, id, sent), options);
    const response = await request.response;
    if (response.errorStatus === "tooBig" && sent.length > 1) {
      most = Math.ceil(sent.length / 2);
      // One long value must not make every later request a short one.
      request.target!.maxVarbinds = Math.max(most, MIN_LEARNT_VARBINDS);
    } else {
      if (response.errorStatus !== "noError") throw link.refusal(response, sent, offset);
      checkAnswer(link, type, sent, response);
      for (const reading of link.read(response.varbinds)) readings.push(reading);
    }
  }
  return readings;
}

function checkAnswer(
  link: Link,
  type: "get" | "getNext",
  sent: readonly Varbind[],
  { varbinds }: CommonPdu,
): void {
  if (varbinds.length !== sent.length) {
    throw new ProtocolError(
      link.route.label,
      `asked for ${sent.length} varbinds, and got ${varbinds.length}`,
    );
  }
  if (type === "getNext") return;
  const wrong = sent.findIndex(({ oid }, position) => !equalOids(oid, varbinds[position]!.oid));
  if (wrong < 0) return;
  const [asked, got] = [sent, varbinds].map((list) => formatOid(list[wrong]!.oid));
  throw new ProtocolError(link.route.label, `asked for ${asked!}, and got ${got!}`);
}

/** One GETBULK, with fewer repetitions for as long as the agent says tooBig. */
export async function readBulk(link: Link, oids: readonly Oid[], options: BulkOptions): Promise<Reading[]> {
  if (link.version === "v1") throw new TypeError("SNMPv1 has no GETBULK; use getNext or walk");
  const varbinds = oids.map(unvalued);
  const nonRepeaters = countOption("nonRepeaters", options.nonRepeaters, 0, 0);
  let maxRepetitions = countOption("maxRepetitions", options.maxRepetitions, link.maxRepetitions, 0);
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
