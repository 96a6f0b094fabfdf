// The command responder (RFC 3413 §3.2): from an authenticated request to its response.
import { errorResponse, type Handler } from "@mibkit/agent-core";
import { EncodeError, Encoder, type CommonPdu } from "@mibkit/ber-codec";
import { formatEndpoint } from "@mibkit/transport";
import type { AgentCore } from "../core.js";
import { messageOf } from "../log.js";
import type { Rights } from "../security/vacm.js";
import { countResponse, type Counters } from "./counters.js";
import type { Exchange } from "./exchange.js";
import { OCTETS_PER_REQUEST } from "./limits.js";

export class Answering {
  readonly #encoder = new Encoder();
  #inFlight = 0;

  constructor(
    private readonly core: AgentCore,
    private readonly counters: Counters,
    private readonly maxInFlight: number,
  ) {}

  get inFlight(): number {
    return this.#inFlight;
  }

  /** Makes no promise when the handlers answer at once. */
  answer(exchange: Exchange, handler: Handler, rights: Rights): void {
    const { pdu, request } = exchange;
    const view = pdu.type === "set" ? rights.write : rights.read;
    if (!view) return this.deny(exchange, `there is no ${pdu.type === "set" ? "write" : "read"} view`);
    if (this.#inFlight >= this.maxInFlight) return this.#shed();
    if (
      pdu.type === "set" &&
      request.community !== undefined &&
      !pdu.varbinds.every(({ oid }) => view.includes(oid))
    ) {
      this.counters.snmpInBadCommunityUses++;
    }
    const startedAt = this.core.logs.messages.tracing ? performance.now() : undefined;
    const response = this.core.responder.respond(pdu, { handler, view, room: exchange.room() }, request);
    if (response instanceof Promise) void this.#sendLater(exchange, response, startedAt);
    else this.#send(exchange, response, startedAt);
  }

  deny(exchange: Exchange, reason: string): void {
    const { pdu, request, arrival } = exchange;
    this.counters.requestsDenied++;
    if (request.community !== undefined) this.counters.snmpInBadCommunityUses++;
    const log = this.core.logs.security;
    if (log.debugging) log.debug(`denied a ${pdu.type} from ${formatEndpoint(arrival.from)}: ${reason}`);
    this.#send(exchange, errorResponse(pdu, "authorizationError", 0, request), undefined);
  }

  #shed(): void {
    // One line for the first, and then one for each doubling.
    const shed = ++this.counters.requestsShed;
    if ((shed & (shed - 1)) !== 0) return;
    this.core.logs.messages.warn(
      `too many requests wait (limits.maxRequestsInFlight); dropped so far: ${shed}`,
    );
  }

  async #sendLater(
    exchange: Exchange,
    response: Promise<CommonPdu>,
    startedAt: number | undefined,
  ): Promise<void> {
    const weight = Math.ceil(exchange.arrival.bytes.length / OCTETS_PER_REQUEST);
    this.#inFlight += weight;
    try {
      this.#send(exchange, await response, startedAt);
    } catch (error) {
      this.core.logs.messages.error(
        `cannot answer ${formatEndpoint(exchange.arrival.from)}: ${messageOf(error)}`,
      );
    } finally {
      this.#inFlight -= weight;
    }
  }

  #send(exchange: Exchange, response: CommonPdu, startedAt: number | undefined): void {
    const { arrival, pdu, request } = exchange;
    let bytes: Uint8Array;
    try {
      bytes = exchange.encode(response, this.#encoder);
    } catch (error) {
      if (!(error instanceof EncodeError) || response.errorStatus !== "noError") throw error;
      this.core.logs.instrumentation.error(`a handler's answer cannot be sent: ${error.message}`);
      return this.#send(exchange, errorResponse(pdu, "genErr", 1, request), startedAt);
    }
    if (bytes.length > exchange.maxSize) return this.#sendTooBig(exchange, response, startedAt);
    arrival.listener.send(bytes, arrival.from);
    countResponse(this.counters, pdu, response);
    this.core.audit?.record(
      "out",
      arrival.from,
      exchange.plain(response),
      request.version === "v3" ? undefined : bytes,
    );
    if (startedAt !== undefined) this.#trace(exchange, response, startedAt);
  }

  /** RFC 3416 §4.2.1: tooBig without varbinds, and if even that is too big, nothing. */
  #sendTooBig(exchange: Exchange, response: CommonPdu, startedAt: number | undefined): void {
    if (response.varbinds.length === 0) this.counters.snmpSilentDrops++;
    else this.#send(exchange, { ...response, errorStatus: "tooBig", errorIndex: 0, varbinds: [] }, startedAt);
  }

  #trace({ arrival, pdu, request }: Exchange, response: CommonPdu, startedAt: number): void {
    const asked = `${request.version} ${pdu.type} ${pdu.requestId} from ${formatEndpoint(arrival.from)}`;
    const result = `${response.errorStatus}, ${response.varbinds.length} varbinds`;
    this.core.logs.messages.trace(`${asked}: ${result} (${(performance.now() - startedAt).toFixed(3)} ms)`);
  }
}
