import type { AuditLog, Direction } from "@mibkit/audit-log";
import { decodeMessage, type Pdu, type ScopedPdu } from "@mibkit/ber-codec";
import type { Endpoint } from "@mibkit/transport";

const EMPTY = new Uint8Array();

/** Records a message. An encrypted one is recorded with `plain` as its contents, or else not at all. */
export function auditMessage(
  log: Pick<AuditLog, "record">,
  direction: Direction,
  peer: Endpoint,
  bytes: Uint8Array,
  plain?: Pdu | ScopedPdu,
): void {
  const message = decodeMessage(bytes);
  if ("problem" in message) return;
  if (message.version !== "v3") {
    log.record(direction, peer, message, bytes);
    return;
  }
  const contents = message.scopedPdu instanceof Uint8Array ? plain : message.scopedPdu;
  if (!contents) return;
  const scopedPdu =
    "pdu" in contents
      ? contents
      : { contextEngineId: message.security.engineId, contextName: EMPTY, pdu: contents };
  log.record(direction, peer, { ...message, scopedPdu });
}
