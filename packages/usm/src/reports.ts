import type { Pdu } from "@mibkit/ber-codec";
import { formatOid, isWithin, type Oid } from "@mibkit/oid";

const MODULES = [1, 3, 6, 1, 6, 3];

/** The counters that a Report can carry (RFC 3412 §5, RFC 3413 §4.1, RFC 3414 §5), and what each means. */
const REPORTS = {
  snmpUnknownSecurityModels: [[11, 2, 1, 1], "the other side does not support USM"],
  snmpInvalidMsgs: [[11, 2, 1, 2], "the other side found the message invalid"],
  snmpUnknownPDUHandlers: [
    [11, 2, 1, 3],
    "the other side does not serve this kind of PDU or this context engine ID",
  ],
  snmpUnavailableContexts: [[12, 1, 4], "the context is unavailable"],
  snmpUnknownContexts: [[12, 1, 5], "unknown context name"],
  usmStatsUnsupportedSecLevels: [[15, 1, 1, 1], "unsupported security level for this user"],
  usmStatsNotInTimeWindows: [[15, 1, 1, 2], "not in time window; the other side's clock cannot be followed"],
  usmStatsUnknownUserNames: [[15, 1, 1, 3], "unknown user name"],
  usmStatsUnknownEngineIDs: [[15, 1, 1, 4], "unknown engine ID; check it, or leave it to be discovered"],
  usmStatsWrongDigests: [
    [15, 1, 1, 5],
    "authentication failure; check the authentication password and protocol",
  ],
  usmStatsDecryptionErrors: [[15, 1, 1, 6], "decryption error; check the privacy password and protocol"],
} as const;

export type ReportCounter =
  | UsmCounter
  | "snmpUnknownSecurityModels"
  | "snmpInvalidMsgs"
  | "snmpUnknownPDUHandlers"
  | "snmpUnavailableContexts"
  | "snmpUnknownContexts";

export type UsmCounter =
  | "usmStatsUnsupportedSecLevels"
  | "usmStatsNotInTimeWindows"
  | "usmStatsUnknownUserNames"
  | "usmStatsUnknownEngineIDs"
  | "usmStatsWrongDigests"
  | "usmStatsDecryptionErrors";

/** The other engine refused a message, and said why in a Report. */
export class ReportError extends Error {
  override readonly name = "ReportError";
  /** Undefined for a counter that no RFC defines. */
  readonly counter: ReportCounter | undefined;

  constructor(readonly report: Pdu) {
    const counter = counterOf(report);
    const oid = report.varbinds[0]?.oid;
    const unknown = `refused with a Report of ${oid ? formatOid(oid) : "nothing"}`;
    super(counter ? `${REPORTS[counter][1]} (${counter})` : unknown);
    this.counter = counter;
  }
}

function counterOf({ varbinds: [first] }: Pdu): ReportCounter | undefined {
  const counters = Object.keys(REPORTS) as ReportCounter[];
  return first && counters.find((counter) => isWithin(first.oid, oidOf(counter)));
}

export function reportPdu(counter: ReportCounter, count: number, requestId: number): Pdu {
  const varbinds = [
    { oid: [...oidOf(counter), 0], value: { type: "Counter32", value: count >>> 0 } } as const,
  ];
  return { type: "report", requestId, errorStatus: "noError", errorIndex: 0, varbinds };
}

/** RFC 3411 §2.8: whether the PDU asks for an answer. */
export function isConfirmed({ type }: Pdu): boolean {
  return type !== "trap" && type !== "trapV1" && type !== "response" && type !== "report";
}

function oidOf(counter: ReportCounter): Oid {
  return [...MODULES, ...REPORTS[counter][0]];
}
