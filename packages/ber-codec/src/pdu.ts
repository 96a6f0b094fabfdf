import type { Oid, PduValue, Varbind } from "@mibkit/oid";

/** RFC 3416 §3, in the order of their numbers. */
export const ERROR_STATUSES = [
  "noError",
  "tooBig",
  "noSuchName",
  "badValue",
  "readOnly",
  "genErr",
  "noAccess",
  "wrongType",
  "wrongLength",
  "wrongEncoding",
  "wrongValue",
  "noCreation",
  "inconsistentValue",
  "resourceUnavailable",
  "commitFailed",
  "undoFailed",
  "authorizationError",
  "notWritable",
  "inconsistentName",
] as const;

export type ErrorStatus = (typeof ERROR_STATUSES)[number];

export type SnmpVersion = "v1" | "v2c" | "v3";

/** The PDUs that share RFC 3416's common layout. `trap` is the SNMPv2-Trap-PDU. */
export interface CommonPdu {
  readonly type: "get" | "getNext" | "response" | "set" | "inform" | "trap" | "report";
  readonly requestId: number;
  readonly errorStatus: ErrorStatus;
  /** Counts varbinds from 1; 0 names none. */
  readonly errorIndex: number;
  readonly varbinds: readonly Varbind<PduValue>[];
}

export interface BulkPdu {
  readonly type: "getBulk";
  readonly requestId: number;
  readonly nonRepeaters: number;
  readonly maxRepetitions: number;
  readonly varbinds: readonly Varbind<PduValue>[];
}

/** RFC 1157 §4.1.6. */
export interface TrapV1Pdu {
  readonly type: "trapV1";
  readonly enterprise: Oid;
  readonly agentAddress: string;
  readonly genericTrap: number;
  readonly specificTrap: number;
  readonly timestamp: number;
  readonly varbinds: readonly Varbind<PduValue>[];
}

export type Pdu = CommonPdu | BulkPdu | TrapV1Pdu;
