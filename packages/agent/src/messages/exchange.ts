import type { RequestContext, RequestPdu } from "@mibkit/agent-core";
import type { AuditedMessage } from "@mibkit/audit-log";
import { varbindRoom, type CommonPdu, type CommunityMessage, type Encoder } from "@mibkit/ber-codec";
import type { ScopedPdu, V3Header } from "@mibkit/ber-codec";
import type { Endpoint, Listener } from "@mibkit/transport";
import type { Accepted, UsmReceiver } from "@mibkit/usm";

/** A received message, and the way back to its sender. */
export interface Arrival {
  readonly bytes: Uint8Array;
  readonly from: Endpoint;
  readonly listener: Listener;
}

/** An authenticated request, with what its message model needs to answer it (RFC 3412's stateReference). */
export interface Exchange {
  readonly arrival: Arrival;
  readonly pdu: RequestPdu;
  readonly request: RequestContext;
  /** The largest response that both sides and the transport take. */
  readonly maxSize: number;
  /** The octets that a response of that size has for its varbinds. */
  room(): number;
  /** Valid until the encoder's next use. */
  encode(response: CommonPdu, encoder: Encoder): Uint8Array;
  /** The response's message as the audit trail takes it. */
  plain(response: CommonPdu): AuditedMessage;
}

export class CommunityExchange implements Exchange {
  constructor(
    readonly arrival: Arrival,
    readonly pdu: RequestPdu,
    readonly request: RequestContext,
    readonly maxSize: number,
    private readonly message: CommunityMessage,
  ) {}

  room(): number {
    return varbindRoom(this.message, this.pdu.requestId, this.maxSize);
  }

  encode(response: CommonPdu, encoder: Encoder): Uint8Array {
    return encoder.message(this.plain(response));
  }

  plain(pdu: CommonPdu): CommunityMessage {
    return { version: this.message.version, community: this.message.community, pdu };
  }
}

export class UsmExchange implements Exchange {
  constructor(
    readonly arrival: Arrival,
    readonly pdu: RequestPdu,
    readonly request: RequestContext,
    readonly maxSize: number,
    private readonly accepted: Accepted,
    private readonly usm: UsmReceiver,
  ) {}

  room(): number {
    return this.usm.roomInResponse(this.accepted, this.maxSize);
  }

  encode(response: CommonPdu, encoder: Encoder): Uint8Array {
    return this.usm.respond(this.accepted, response, encoder);
  }

  plain(pdu: CommonPdu): AuditedMessage {
    const { contextEngineId, contextName } = this.accepted.scopedPdu;
    return inPlain(this.accepted.message, false, { contextEngineId, contextName, pdu });
  }
}

/** A v3 message as the audit trail takes it. Spreading `header` would cost as much as recording it. */
export function inPlain(header: V3Header, reportable: boolean, scopedPdu: ScopedPdu): AuditedMessage {
  const { version, messageId, maxSize, securityLevel, security } = header;
  return { version, messageId, maxSize, securityLevel, reportable, security, scopedPdu };
}
