import type { CommunityMessage, Pdu, ScopedPdu, V3Header } from "@mibkit/ber-codec";

/** A v3 message before it is encrypted, or after it was decrypted. */
export interface PlainV3Message extends V3Header {
  readonly scopedPdu: ScopedPdu;
}

export type AuditedMessage = CommunityMessage | PlainV3Message;

/** Seen from the engine that keeps the log. */
export type Direction = "in" | "out";

/** The other end of an exchange. */
export interface AuditPeer {
  readonly host: string;
  readonly port: number;
}

export interface MessageEntry {
  readonly kind: "message";
  readonly time: Date;
  readonly direction: Direction;
  readonly peer: AuditPeer;
  /** Without its digest and salt; a secret value is NULL. */
  readonly message: AuditedMessage;
}

/** Stands where messages could not be written, because the disk was full or too slow. */
export interface GapEntry {
  readonly kind: "gap";
  readonly time: Date;
  readonly dropped: number;
}

export type AuditEntry = MessageEntry | GapEntry;

export function pduOf(message: AuditedMessage): Pdu {
  return message.version === "v3" ? message.scopedPdu.pdu : message.pdu;
}

/** What OTP calls an entry's tag. */
export function tagOf({ type }: Pdu): "request" | "response" | "report" | "trap" | "inform" {
  if (type === "trapV1") return "trap";
  return type === "get" || type === "getNext" || type === "getBulk" || type === "set" ? "request" : type;
}
