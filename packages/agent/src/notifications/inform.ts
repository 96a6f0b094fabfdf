import { randomInt } from "node:crypto";
import { decodeMessage, encodeMessage } from "@mibkit/ber-codec";
import type { CommonPdu, CommunityMessage, DecodedV3Message, Pdu, ScopedPdu } from "@mibkit/ber-codec";
import { equalBytes } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import { decodeName, MAX_RESENDS, type Exchange, type UsmClient } from "@mibkit/usm";
import { messageOf } from "../log.js";
import { failed, type Delivery } from "./notification.js";
import type { Sockets } from "./sockets.js";
import type { Target } from "./target.js";

/** An inform's community, or its user's side towards the receiver, which is the authoritative engine. */
export type InformSecurity = { readonly community: Uint8Array } | { readonly client: UsmClient };

type Received = CommunityMessage | DecodedV3Message;

/** The longest delay that a timer takes; snmpTargetAddrTimeout can be longer. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** The informs that wait for an answer (RFC 3413 §3.3, step 6). */
export class Informs {
  readonly #pending = new Set<PendingInform>();
  /** By request-id for v2c, and by msgID for v3. */
  readonly #awaited = new Map<number, PendingInform>();

  constructor(
    private readonly sockets: Pick<Sockets, "send" | "audit">,
    private readonly limit: number,
  ) {}

  get size(): number {
    return this.#pending.size;
  }

  async send(
    target: Target,
    content: ScopedPdu & { readonly pdu: CommonPdu },
    security: InformSecurity,
  ): Promise<Delivery> {
    if (this.#pending.size >= this.limit) return failed(`${this.limit} informs wait for an answer already`);
    const ids: number[] = [];
    const newId = (): number => {
      let id = randomInt(1, 2 ** 31);
      while (this.#awaited.has(id)) id = randomInt(1, 2 ** 31);
      this.#awaited.set(id, inform);
      ids.push(id);
      return id;
    };
    const inform = new PendingInform(target, security, this.sockets, newId);
    this.#pending.add(inform);
    const delivery = await inform.run(content);
    this.#pending.delete(inform);
    for (const id of ids) this.#awaited.delete(id);
    return delivery;
  }

  receive(bytes: Uint8Array, from: Endpoint): void {
    const message = decodeMessage(bytes);
    if ("problem" in message) return;
    const id = message.version === "v3" ? message.messageId : requestIdOf(message.pdu);
    this.#awaited.get(id)?.receive(message, bytes, from);
  }

  close(): void {
    for (const inform of this.#pending) inform.end(failed("the agent was closed before an answer came"));
  }
}

class PendingInform {
  /** Those of earlier tries too, since a late answer counts. */
  readonly #exchanges = new Map<number, Exchange>();
  #content!: ScopedPdu;
  #settle: ((delivery: Delivery) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #retries = 0;
  #resends = 0;

  constructor(
    private readonly target: Target,
    private readonly security: InformSecurity,
    private readonly sockets: Pick<Sockets, "send" | "audit">,
    private readonly newId: () => number,
  ) {}

  run(content: ScopedPdu & { readonly pdu: CommonPdu }): Promise<Delivery> {
    this.#content = { ...content, pdu: { ...content.pdu, requestId: this.newId() } };
    return new Promise((resolve) => {
      this.#settle = resolve;
      this.#transmit();
    });
  }

  receive(message: Received, bytes: Uint8Array, from: Endpoint): void {
    const { host, port, protocol } = this.target.endpoint;
    if (!this.#settle || from.host !== host || from.port !== port || from.protocol !== protocol) return;
    if (message.version === "v3") {
      this.#receiveV3(message, bytes, from);
      return;
    }
    this.sockets.audit("in", from, bytes);
    const isOurs = "community" in this.security && equalBytes(message.community, this.security.community);
    if (isOurs && message.version === "v2c") this.#answer(message.pdu);
  }

  end(delivery: Delivery): void {
    clearTimeout(this.#timer);
    this.#settle?.(delivery);
    this.#settle = undefined;
  }

  #receiveV3(message: DecodedV3Message, bytes: Uint8Array, from: Endpoint): void {
    const reply = this.#exchanges.get(message.messageId)?.open(bytes, message);
    if (!reply) return;
    this.sockets.audit("in", from, bytes, reply.kind === "response" ? reply.scopedPdu : undefined);
    if (reply.kind === "ignored") return;
    this.#exchanges.delete(message.messageId);
    if (reply.kind === "response") this.#answer(reply.scopedPdu.pdu);
    else if (reply.kind === "resend" && this.#resends++ < MAX_RESENDS) this.#transmit();
    else this.end(failed(reply.error.message));
  }

  #answer(pdu: Pdu): void {
    if (pdu.type !== "response") return;
    this.end(
      pdu.errorStatus === "noError"
        ? { status: "acknowledged" }
        : failed(`the receiver answered ${pdu.errorStatus}`),
    );
  }

  #transmit(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#timeOut(), Math.min(this.target.timeoutMs, MAX_DELAY_MS));
    try {
      this.sockets.send(this.#encode(), this.target, this.#content);
    } catch (error) {
      this.end(failed(messageOf(error)));
    }
  }

  #encode(): Uint8Array {
    const { pdu, contextEngineId, contextName } = this.#content;
    if ("community" in this.security)
      return encodeMessage({ version: "v2c", community: this.security.community, pdu });
    const messageId = this.newId();
    const exchange = this.security.client.prepare(messageId, pdu, {
      contextEngineId,
      contextName: decodeName(contextName),
    });
    this.#exchanges.set(messageId, exchange);
    return exchange.bytes;
  }

  #timeOut(): void {
    // A receiver that restarted with a new engine ID may stay silent, as snmptrapd does.
    if ("client" in this.security) this.security.client.forgetEngine();
    this.#resends = 0;
    if (this.#retries++ < this.target.retries) this.#transmit();
    else this.end({ status: "timeout" });
  }
}

function requestIdOf(pdu: Pdu): number {
  return pdu.type === "trapV1" ? 0 : pdu.requestId;
}
