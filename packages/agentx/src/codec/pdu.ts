import { ERROR_STATUSES, type ErrorStatus } from "@mibkit/ber-codec";
import type { Oid, OidRange, PduValue, Varbind } from "@mibkit/oid";

export const VERSION = 1;
export const HEADER_SIZE = 20;
/** RFC 2741 sets no limit. This one is far above the AgentX form of the largest UDP request. */
export const MAX_PAYLOAD_SIZE = 1024 * 1024;

/** RFC 2741 §6.1, in the order of their numbers, from 1. */
export const PDU_TYPES = [
  "open",
  "close",
  "register",
  "unregister",
  "get",
  "getNext",
  "getBulk",
  "testSet",
  "commitSet",
  "undoSet",
  "cleanupSet",
  "notify",
  "ping",
  "indexAllocate",
  "indexDeallocate",
  "addAgentCaps",
  "removeAgentCaps",
  "response",
] as const;

export const FLAGS = { instance: 1, newIndex: 2, anyIndex: 4, context: 8, bigEndian: 16 } as const;

/** RFC 2741 §5.4. The values have the numbers of their BER tags. */
export const EXCEPTION_TYPES = ["noSuchObject", "noSuchInstance", "endOfMibView"] as const;
export const FIRST_EXCEPTION = 128;

/** RFC 2741 §5.1: an OID below this one can leave it out. */
export const INTERNET: Oid = [1, 3, 6, 1];

/** RFC 2741 §6.2.2, in the order of their numbers, from 1. */
export const CLOSE_REASONS = [
  "other",
  "parseError",
  "protocolError",
  "timeouts",
  "shutdown",
  "byManager",
] as const;

/** RFC 2741 §6.2.16, in the order of their numbers, from 256. */
export const AGENTX_ERRORS = [
  "openFailed",
  "notOpen",
  "indexWrongType",
  "indexAlreadyAllocated",
  "indexNoneAvailable",
  "indexNotAllocated",
  "unsupportedContext",
  "duplicateRegistration",
  "unknownRegistration",
  "unknownAgentCaps",
  "parseError",
  "requestDenied",
  "processingError",
] as const;
export const FIRST_AGENTX_ERROR = 256;

export type CloseReason = (typeof CLOSE_REASONS)[number];
export type AgentxStatus = ErrorStatus | (typeof AGENTX_ERRORS)[number];

export function isErrorStatus(error: string): error is ErrorStatus {
  return (ERROR_STATUSES as readonly string[]).includes(error);
}

export interface PacketHeader {
  readonly sessionId: number;
  readonly transactionId: number;
  readonly packetId: number;
  readonly bigEndian: boolean;
}

/** What a subagent registers: a subtree, or with `range` a run of them. */
export interface Region {
  readonly subtree: Oid;
  readonly priority: number;
  /** The arc at `position`, counted from 1, runs from its value in `subtree` up to `upperBound`. */
  readonly range?: { readonly position: number; readonly upperBound: number } | undefined;
}

/** Which value to allocate: the one given, one that was never allocated, or any that is free. */
export type IndexChoice = "given" | "new" | "any";

export interface ResponsePdu {
  readonly type: "response";
  readonly uptime: number;
  readonly error: AgentxStatus;
  /** Counts varbinds from 1; 0 names none. */
  readonly index: number;
  readonly varbinds: readonly Varbind<PduValue>[];
}

/** The PDUs of RFC 2741 §6.2. The default context is the empty string; a time-out of 0 means none is set. */
export type AgentxPdu =
  | { readonly type: "open"; readonly timeoutSeconds: number; readonly id: Oid; readonly description: string }
  | { readonly type: "close"; readonly reason: CloseReason }
  | {
      readonly type: "register";
      readonly context: string;
      readonly region: Region;
      readonly timeoutSeconds: number;
      readonly instance: boolean;
    }
  | { readonly type: "unregister"; readonly context: string; readonly region: Region }
  | { readonly type: "get" | "getNext"; readonly context: string; readonly ranges: readonly OidRange[] }
  | {
      readonly type: "getBulk";
      readonly context: string;
      readonly nonRepeaters: number;
      readonly maxRepetitions: number;
      readonly ranges: readonly OidRange[];
    }
  | {
      readonly type: "testSet" | "notify" | "indexDeallocate";
      readonly context: string;
      readonly varbinds: readonly Varbind<PduValue>[];
    }
  | { readonly type: "commitSet" | "undoSet" | "cleanupSet" }
  | { readonly type: "ping"; readonly context: string }
  | {
      readonly type: "indexAllocate";
      readonly context: string;
      readonly choice: IndexChoice;
      readonly varbinds: readonly Varbind<PduValue>[];
    }
  | {
      readonly type: "addAgentCaps";
      readonly context: string;
      readonly id: Oid;
      readonly description: string;
    }
  | { readonly type: "removeAgentCaps"; readonly context: string; readonly id: Oid }
  | ResponsePdu;

export type PduOf<Type extends AgentxPdu["type"]> = AgentxPdu & { readonly type: Type };

export interface Packet {
  readonly header: PacketHeader;
  readonly pdu: AgentxPdu;
}

/** A packet whose header could be read, but not the rest. */
export interface UnparsedPacket {
  readonly header: PacketHeader;
  readonly reason: string;
  readonly isResponse: boolean;
}

export function response(
  error: AgentxStatus = "noError",
  index = 0,
  varbinds: readonly Varbind<PduValue>[] = [],
): ResponsePdu {
  return { type: "response", uptime: 0, error, index, varbinds };
}
