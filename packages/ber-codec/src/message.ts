import type { Pdu } from "./pdu.js";

/** RFC 1157 §4 and RFC 1901 §3. */
export interface CommunityMessage {
  readonly version: "v1" | "v2c";
  readonly community: Uint8Array;
  readonly pdu: Pdu;
}

export type SecurityLevel = "noAuthNoPriv" | "authNoPriv" | "authPriv";

/** RFC 3414 §2.4. */
export interface UsmParameters {
  readonly engineId: Uint8Array;
  readonly engineBoots: number;
  readonly engineTime: number;
  readonly userName: Uint8Array;
  /** msgAuthenticationParameters */
  readonly digest: Uint8Array;
  /** msgPrivacyParameters */
  readonly salt: Uint8Array;
}

/** RFC 3412 §6.8. */
export interface ScopedPdu {
  readonly contextEngineId: Uint8Array;
  readonly contextName: Uint8Array;
  readonly pdu: Pdu;
}

/** All of a v3 message that comes before its scoped PDU (RFC 3412 §6). The security model is USM. */
export interface V3Header {
  readonly version: "v3";
  readonly messageId: number;
  /** The largest message that the sender can receive. */
  readonly maxSize: number;
  readonly securityLevel: SecurityLevel;
  readonly reportable: boolean;
  readonly security: UsmParameters;
}

export interface V3Message extends V3Header {
  /** The ciphertext at authPriv, and only then. */
  readonly scopedPdu: ScopedPdu | Uint8Array;
}

export interface DecodedV3Message extends V3Message {
  /** Where the digest's octets begin in the message. */
  readonly digestOffset: number;
}

export type Message = CommunityMessage | V3Message;

/** RFC 3417 §3.2: every engine accepts messages of this size. */
export const MIN_MESSAGE_SIZE = 484;

export const VERSION_NUMBERS = { v1: 0, v2c: 1, v3: 3 } as const;
export const USM_SECURITY_MODEL = 3;

// The bits of msgFlags.
export const AUTH_FLAG = 1;
export const PRIV_FLAG = 2;
export const REPORTABLE_FLAG = 4;
