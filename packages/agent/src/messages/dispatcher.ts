// The way of a message (RFC 3412 §4.2.1):
//
//   decode        what is no message of a known version is counted and dropped
//   authenticate  by its community (RFC 3584 §5.2.1) or by USM (RFC 3414 §3.2)
//   route         only a request for a context of this engine has an application here
//   answer        with the rights that VACM gives (answering.ts)
import { isRequestPdu, type RequestContext, type RequestPdu } from "@mibkit/agent-core";
import { decodeMessage } from "@mibkit/ber-codec";
import type { CommunityMessage, DecodedV3Message, DecodeFailure } from "@mibkit/ber-codec";
import { equalBytes } from "@mibkit/oid";
import { formatEndpoint, type Endpoint, type Listener, type TransportError } from "@mibkit/transport";
import {
  decodeName,
  isConfirmed,
  UsmReceiver,
  type Accepted,
  type Refused,
  type OutgoingReport,
} from "@mibkit/usm";
import type { AgentCore } from "../core.js";
import type { Security } from "../security/security.js";
import { Answering } from "./answering.js";
import { countReceived, createCounters, type Counters } from "./counters.js";
import { serveEngineObjects } from "./engine-objects.js";
import { CommunityExchange, inPlain, UsmExchange, type Arrival } from "./exchange.js";
import { InFlight } from "./in-flight.js";
import type { Limits } from "./limits.js";

const COUNTER_OF_PROBLEM = {
  parseError: "snmpInASNParseErrs",
  badVersion: "snmpInBadVersions",
  unknownSecurityModel: "snmpUnknownSecurityModels",
  invalidMessage: "snmpInvalidMsgs",
} as const satisfies Record<DecodeFailure["problem"], keyof Counters>;

/** RFC 5343 §3.1: the context engine ID that means whichever engine receives it. */
const LOCAL_ENGINE_ID = Uint8Array.of(0x80, 0, 0, 0, 6);

export class Messages {
  /** The notification sender counts its own messages here too. */
  readonly counts = createCounters();
  /** Hears of a wrong community, an unknown user or a wrong digest. A flood calls it for each message. */
  onAuthenticationFailure: ((from: Endpoint) => void) | undefined = undefined;
  readonly #usm: UsmReceiver;
  readonly #inFlight: InFlight;
  readonly #answering: Answering;

  constructor(
    private readonly core: AgentCore,
    readonly security: Security,
    private readonly limits: Limits,
  ) {
    this.#usm = new UsmReceiver({
      engine: security.engine,
      findUser: (name) => security.policy.localUser(name),
      // Such a request is denied later, with the authorizationError that managers expect.
      allowsLowerLevel: () => true,
      maxSize: limits.maxMessageSize,
    });
    this.#inFlight = new InFlight(limits.maxRequestsInFlight);
    this.#answering = new Answering(core, this.counts, this.#inFlight);
    serveEngineObjects(core, this.counts, this.#usm, limits.maxMessageSize);
  }

  receive(bytes: Uint8Array, from: Endpoint, listener: Listener): void {
    this.counts.snmpInPkts++;
    const message = decodeMessage(bytes);
    if ("problem" in message) this.#drop(from, COUNTER_OF_PROBLEM[message.problem], message.reason);
    else if (message.version === "v3") this.#receiveV3({ bytes, from, listener }, message);
    else this.#receiveCommunity({ bytes, from, listener }, message);
  }

  onTransportError(error: TransportError): void {
    if (error.code === "malformed" || error.code === "tooLarge") {
      this.counts.snmpInPkts++;
      this.counts.snmpInASNParseErrs++;
    }
    // Any peer can cause the other kinds, so they must not fill the log.
    if (error.code === "receiver") this.core.logs.messages.error(error.message);
    else this.core.logs.messages.debug(error.message);
  }

  counters(): Record<string, number> {
    return { ...this.counts, ...this.#usm.counters, requestsInFlight: this.#inFlight.load };
  }

  close(): void {
    this.security.close();
  }

  #receiveCommunity(arrival: Arrival, message: CommunityMessage): void {
    const { from, listener } = arrival;
    const { version, pdu } = message;
    this.core.audit?.record("in", from, message, arrival.bytes);
    const principal = this.security.policy.communities.identify(message.community, from);
    if (!principal) {
      this.#drop(from, "snmpInBadCommunityNames");
      this.onAuthenticationFailure?.(from);
      return;
    }
    countReceived(this.counts, pdu);
    if (!isRequestPdu(pdu) || !principal.isLocal) {
      this.#drop(from, "snmpUnknownPDUHandlers");
      return;
    }
    const context = this.core.contexts.get(principal.contextName);
    if (!context) {
      this.#drop(from, "snmpUnknownContexts");
      return;
    }

    const request: RequestContext = {
      requestId: pdu.requestId,
      version,
      contextName: principal.contextName,
      community: principal.community,
      securityName: principal.securityName,
      securityLevel: "noAuthNoPriv",
      peer: from,
      local: listener.local,
    };
    const exchange = new CommunityExchange(arrival, pdu, request, this.#maxSize(arrival, principal), message);
    this.#answering.answer(
      exchange,
      context.handler,
      version === "v1" ? principal.rights.v1 : principal.rights.v2c,
    );
  }

  #receiveV3(arrival: Arrival, message: DecodedV3Message): void {
    const opened = this.#usm.open(arrival.bytes, message);
    const { scopedPdu } = opened.accepted ? opened : message;
    if (!(scopedPdu instanceof Uint8Array))
      this.core.audit?.record("in", arrival.from, inPlain(message, message.reportable, scopedPdu));
    if (!opened.accepted) {
      this.#refuse(arrival, message, opened);
      return;
    }

    const { pdu, contextEngineId } = opened.scopedPdu;
    countReceived(this.counts, pdu);
    if (isRequestPdu(pdu) && this.#isLocal(contextEngineId)) this.#answerV3(arrival, opened, pdu);
    else this.#reportUnserved(arrival, opened, "snmpUnknownPDUHandlers");
  }

  #answerV3(arrival: Arrival, accepted: Accepted, pdu: RequestPdu): void {
    const { message, user } = accepted;
    const { securityLevel } = message;
    const contextName = decodeName(accepted.scopedPdu.contextName);
    const request: RequestContext = {
      requestId: pdu.requestId,
      version: "v3",
      contextName,
      community: undefined,
      securityName: user.name,
      securityLevel,
      peer: arrival.from,
      local: arrival.listener.local,
    };
    const exchange = new UsmExchange(
      arrival,
      pdu,
      request,
      this.#maxSize(arrival, message),
      accepted,
      this.#usm,
    );
    const { policy } = this.security;
    // Before the context is looked up, so that a user's name alone does not tell which contexts exist.
    if (!policy.isLevelAllowed(user, securityLevel)) {
      this.#answering.deny(exchange, `${securityLevel} is below the user's level`);
      return;
    }
    const context = this.core.contexts.get(contextName);
    if (!context) {
      this.#reportUnserved(arrival, accepted, "snmpUnknownContexts");
      return;
    }
    this.#answering.answer(
      exchange,
      context.handler,
      policy.rightsOfUser(user.name, securityLevel, contextName),
    );
  }

  #refuse(arrival: Arrival, message: DecodedV3Message, { counter, report }: Refused): void {
    if (counter === "snmpInASNParseErrs") {
      this.#drop(arrival.from, counter, "its privacy key may be wrong");
      return;
    }
    this.#logRefusal(arrival.from, counter);
    if (report) this.#sendReport(arrival, message, report);
    // The other refusals are steps of discovery, or come from a manager that does hold the keys.
    const isFailure =
      counter === "usmStatsWrongDigests" ||
      (counter === "usmStatsUnknownUserNames" && message.security.userName.length > 0);
    if (isFailure) this.onAuthenticationFailure?.(arrival.from);
  }

  #reportUnserved(
    arrival: Arrival,
    accepted: Accepted,
    counter: "snmpUnknownPDUHandlers" | "snmpUnknownContexts",
  ): void {
    this.#drop(arrival.from, counter);
    if (!isConfirmed(accepted.scopedPdu.pdu)) return;
    this.#sendReport(arrival, accepted.message, this.#usm.report(accepted, counter, this.counts[counter]));
  }

  #sendReport(
    { from, listener }: Arrival,
    request: DecodedV3Message,
    { bytes, pdu, securityLevel }: OutgoingReport,
  ): void {
    listener.send(bytes, from);
    this.counts.snmpOutPkts++;
    const { id } = this.security.engine;
    this.core.audit?.record("out", from, {
      ...request,
      securityLevel,
      reportable: false,
      security: { ...request.security, engineId: id },
      scopedPdu: { contextEngineId: id, contextName: new Uint8Array(0), pdu },
    });
  }

  /** Some managers leave the context engine ID empty. */
  #isLocal(contextEngineId: Uint8Array): boolean {
    return (
      equalBytes(contextEngineId, this.security.engine.id) ||
      contextEngineId.length === 0 ||
      equalBytes(contextEngineId, LOCAL_ENGINE_ID)
    );
  }

  #maxSize({ listener }: Arrival, manager: { readonly maxSize: number }): number {
    return Math.min(this.limits.maxMessageSize, listener.maxMessageSize, manager.maxSize);
  }

  #drop(from: Endpoint, counter: keyof Counters, detail?: string): void {
    this.counts[counter]++;
    this.#logRefusal(from, counter, detail);
  }

  #logRefusal(from: Endpoint, counter: string, detail?: string): void {
    const log = this.core.logs.messages;
    if (log.debugging)
      log.debug(`refused a message from ${formatEndpoint(from)}: ${counter}${detail ? ` (${detail})` : ""}`);
  }
}
