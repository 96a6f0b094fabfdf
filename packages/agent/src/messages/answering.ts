// The command responder (RFC 3413 §3.2): from an authenticated request to its response.
import { errorResponse, type Handler, type View } from "@mibkit/agent-core";
import { EncodeError, Encoder, type CommonPdu } from "@mibkit/ber-codec";
import { formatEndpoint } from "@mibkit/transport";
import type { AgentCore } from "../core.js";
import { messageOf } from "../log.js";
import type { Rights } from "../security/vacm.js";
import { countResponse, type Counters } from "./counters.js";
import type { Exchange } from "./exchange.js";
import type { InFlight } from "./in-flight.js";

export class Answering {
  readonly #encoder = new Encoder();

  constructor(
    private readonly core: AgentCore,
    private readonly counters: Counters,
    private readonly inFlight: InFlight,
  ) {}

  /** Makes no promise when the handlers answer at once. */
  answer(exchange: Exchange, handler: Handler, rights: Rights): void {
    const isWrite = exchange.pdu.type === "set";
    const view = isWrite ? rights.write : rights.read;
    if (!view) this.deny(exchange, `there is no ${isWrite ? "write" : "read"} view`);
    else if (this.inFlight.admits(exchange)) this.#respond(exchange, handler, view);
    else this.#shed();
  }

  deny(exchange: Exchange, reason: string): void {
    const { pdu, request, arrival } = exchange;
    this.counters.requestsDenied++;
    if (request.community !== undefined) this.counters.snmpInBadCommunityUses++;
    const log = this.core.logs.security;
    if (log.debugging) log.debug(`denied a ${pdu.type} from ${formatEndpoint(arrival.from)}: ${reason}`);
    this.#send(exchange, errorResponse(pdu, "authorizationError", 0, request), undefined);
  }

  #respond(exchange: Exchange, handler: Handler, view: View): void {
    const { pdu, request, arrival } = exchange;
    const isForbidden = pdu.type === "set" && !pdu.varbinds.every(({ oid }) => view.includes(oid));
    if (isForbidden && request.community !== undefined) this.counters.snmpInBadCommunityUses++;
    const log = this.core.logs.messages;
    const startedAt = log.tracing ? performance.now() : undefined;
    const response = this.core.responder.respond(pdu, { handler, view, room: exchange.room() }, request);
    if (response instanceof Promise) {
      this.inFlight
        .during(exchange, response)
        .then((late) => this.#send(exchange, late, startedAt))
        .catch((error: unknown) =>
          log.error(`cannot answer ${formatEndpoint(arrival.from)}: ${messageOf(error)}`),
        );
    } else {
      this.#send(exchange, response, startedAt);
    }
  }

  #shed(): void {
    // One line for the first, and then one for each doubling.
    const shed = ++this.counters.requestsShed;
    if ((shed & (shed - 1)) !== 0) return;
    this.core.logs.messages.warn(
      `too many requests wait (limits.maxRequestsInFlight); dropped so far: ${shed}`,
    );
  }

  #send(exchange: Exchange, response: CommonPdu, startedAt: number | undefined): void {
    const { arrival, pdu, request } = exchange;
    const bytes = this.#encode(exchange, response);
    if (!bytes) {
      this.#send(exchange, errorResponse(pdu, "genErr", 1, request), startedAt);
    } else if (bytes.length > exchange.maxSize) {
      this.#sendTooBig(exchange, response, startedAt);
    } else {
      arrival.listener.send(bytes, arrival.from);
      countResponse(this.counters, pdu, response);
      const plainBytes = request.version === "v3" ? undefined : bytes;
      this.core.audit?.record("out", arrival.from, exchange.plain(response), plainBytes);
      if (startedAt !== undefined) this.#trace(exchange, response, startedAt);
    }
  }

  /** Undefined when a handler gave what BER cannot carry. */
  #encode(exchange: Exchange, response: CommonPdu): Uint8Array | undefined {
    try {
      return exchange.encode(response, this.#encoder);
    } catch (error) {
      if (!(error instanceof EncodeError) || response.errorStatus !== "noError") throw error;
      this.core.logs.instrumentation.error(`a handler's answer cannot be sent: ${error.message}`);
      return undefined;
    }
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
