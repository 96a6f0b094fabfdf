import type { AuditLog, Direction } from "@mibkit/audit-log";
import { decodeMessage, type Pdu } from "@mibkit/ber-codec";
import type { Endpoint } from "@mibkit/transport";

const EMPTY = new Uint8Array();

/** What an encrypted message holds. By default its context is the default one of the authoritative engine. */
export interface Contents {
  readonly pdu: Pdu;
  readonly contextName?: Uint8Array | undefined;
  readonly contextEngineId?: Uint8Array | undefined;
}

/** Records a message. An encrypted one is recorded with `plain` as its contents, or else not at all. */
export function auditMessage(
  log: Pick<AuditLog, "record">,
  direction: Direction,
  peer: Endpoint,
  bytes: Uint8Array,
  plain: Contents | undefined,
): void {
  const message = decodeMessage(bytes);
  if ("problem" in message) return;
  if (message.version !== "v3") {
    log.record(direction, peer, message, bytes);
    return;
  }
  const contents = message.scopedPdu instanceof Uint8Array ? plain : message.scopedPdu;
  if (!contents) return;
  const { pdu, contextName = EMPTY, contextEngineId = message.security.engineId } = contents;
  log.record(direction, peer, { ...message, scopedPdu: { contextEngineId, contextName, pdu } });
}
