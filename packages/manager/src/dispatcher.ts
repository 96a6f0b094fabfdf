import { randomInt } from "node:crypto";
import { decodeMessage, EncodeError, type Pdu } from "@mibkit/ber-codec";
import { ClientTransport, MAX_DATAGRAM_SIZE } from "@mibkit/transport";
import type { ClientOptions, Endpoint, Transport, TransportError } from "@mibkit/transport";
import { auditMessage } from "./audit.js";
import { EnvelopeCache, idOf, type Envelope } from "./envelope.js";
import { ClosedError } from "./errors.js";
import { countOption, MAX_INT32, type ManagerOptions } from "./options.js";
import { Request, type RequestPlan, type Sender } from "./request.js";
import { Scheduler } from "./scheduler.js";
import { TargetCache } from "./target.js";

export interface ManagerCounters {
  /** Messages, retries and discovery included. */
  sent: number;
  received: number;
  /** Of those received, the ones that are no SNMP message. */
  malformed: number;
  /** Of those received, the ones that answer no open request: repeats, and answers that came too late. */
  unmatched: number;
}

/** From here on an ID takes four octets, so whether a message fits never depends on chance. */
const LEAST_ID = 0x80_0000;

/** Joins requests to the transport: it sends their messages, and hands each answer to its request. */
export class Dispatcher {
  readonly scheduler: Scheduler;
  readonly targets: TargetCache;
  readonly envelopes = new EnvelopeCache();
  readonly counters: ManagerCounters = { sent: 0, received: 0, malformed: 0, unmatched: 0 };
  isClosed = false;
  readonly #options: ManagerOptions;
  readonly #transport: Transport;
  readonly #byId = new Map<number, Request>();
  readonly #open = new Set<Request>();
  /** One listener serves all the requests of a signal, which would warn of a leak past ten. */
  readonly #bySignal = new Map<AbortSignal, Set<Request>>();
  #inbox: { readonly bytes: Uint8Array; readonly from: Endpoint }[] = [];

  constructor(options: ManagerOptions) {
    this.#options = options;
    const maxInFlight = countOption("maxInFlight", options.maxInFlight, 256);
    this.scheduler = new Scheduler(
      maxInFlight,
      countOption("maxInFlightPerTarget", options.maxInFlightPerTarget, 4),
    );
    this.targets = new TargetCache(countOption("maxCachedTargets", options.maxCachedTargets, 20_000));
    const { createTransport = (settings: ClientOptions) => new ClientTransport(settings) } = options;
    this.#transport = createTransport({
      onMessage: (bytes, from) => {
        if (this.#inbox.push({ bytes, from }) === 1) setImmediate(this.readInbox);
      },
      onError: (error) => this.#onTransportError(error),
      localHost: options.localHost,
      // Closing a connection with a request on it would cost that request a try.
      maxConnections: Math.max(256, 2 * maxInFlight),
      // The timers of open requests keep the process alive, so a forgotten `close` does not.
      unref: true,
    });
  }

  /** Throws at once if the signal has been aborted. */
  request(plan: RequestPlan): Request {
    const { route, signal, sender } = plan;
    signal?.throwIfAborted();
    const request = new Request(this, plan);
    this.#open.add(request);
    sender.openRequests++;
    if (signal) this.#watch(signal).add(request);
    if (route.resolved) request.submit(route.resolved);
    else {
      route.resolve().then(
        (resolved) => request.submit(resolved),
        (error: unknown) => request.fail(error),
      );
    }
    return request;
  }

  remove(request: Request): void {
    const { signal, sender } = request.plan;
    this.#open.delete(request);
    sender.openRequests--;
    if (!signal) return;
    const watched = this.#watch(signal);
    watched.delete(request);
    if (watched.size > 0) return;
    this.#bySignal.delete(signal);
    signal.removeEventListener("abort", this.#onAbort);
  }

  /** Unpredictable, so that nobody who cannot see a request can forge its answer. */
  readonly newId = (): number => {
    for (;;) {
      const id = randomInt(LEAST_ID, MAX_INT32);
      if (!this.#byId.has(id)) return id;
    }
  };

  /** Hands messages with this ID to the request from now on. False if that was so already. */
  expect(id: number, request: Request): boolean {
    if (this.#byId.has(id)) return false;
    this.#byId.set(id, request);
    return true;
  }

  forget(id: number): void {
    this.#byId.delete(id);
  }

  send(bytes: Uint8Array, to: Endpoint, pdu: Pdu, envelope: Envelope): void {
    if (bytes.length > MAX_DATAGRAM_SIZE) {
      throw new EncodeError(
        `the message takes ${bytes.length} octets, and at most ${MAX_DATAGRAM_SIZE} can be sent`,
      );
    }
    this.counters.sent++;
    this.audit("out", to, bytes, pdu, envelope);
    this.#transport.send(bytes, to);
  }

  audit(
    direction: "in" | "out",
    peer: Endpoint,
    bytes: Uint8Array,
    pdu: Pdu | undefined,
    envelope: Envelope,
  ): void {
    const { auditLog } = this.#options;
    if (auditLog) auditMessage(auditLog, direction, peer, bytes, pdu && envelope.contents(pdu));
  }

  closeSender(sender: Sender): void {
    if (sender.openRequests === 0) return;
    failAll(
      [...this.#open].filter(({ plan }) => plan.sender === sender),
      closedError,
    );
  }

  close(): Promise<void> {
    this.isClosed = true;
    failAll([...this.#open], closedError);
    return this.#transport.close();
  }

  /** Messages are handled together once the sockets have been read, which costs much less than one by one. */
  readonly readInbox = (): void => {
    const messages = this.#inbox;
    this.#inbox = [];
    for (const { bytes, from } of messages) this.#receive(bytes, from);
  };

  #receive(bytes: Uint8Array, from: Endpoint): void {
    this.counters.received++;
    const message = decodeMessage(bytes);
    if ("problem" in message) {
      this.counters.malformed++;
      return;
    }
    const id = idOf(message) ?? 0;
    const request = this.#byId.get(id);
    if (request) request.receive(id, bytes, message, from);
    else this.counters.unmatched++;
  }

  #onTransportError(error: TransportError): void {
    // What came before a connection closed still counts.
    this.readInbox();
    const { peer } = error;
    const open = [...new Set(this.#byId.values())];
    const lost = peer ? open.filter((request) => request.isInFlight && request.isFor(peer)) : [];
    for (const request of lost) request.lose(error);
    if (lost.length === 0 && error.code !== "closed") this.#options.onError?.(error);
  }

  #watch(signal: AbortSignal): Set<Request> {
    let watched = this.#bySignal.get(signal);
    if (watched) return watched;
    this.#bySignal.set(signal, (watched = new Set()));
    signal.addEventListener("abort", this.#onAbort);
    return watched;
  }

  readonly #onAbort = (event: Event): void => {
    const signal = event.target as AbortSignal;
    failAll([...this.#watch(signal)], (): unknown => signal.reason);
  };
}

function closedError({ plan }: Request): Error {
  return new ClosedError(plan.route.label);
}

/** Those that wait come first, or the slots of those in flight would let them be sent. */
function failAll(requests: Request[], reason: (request: Request) => unknown): void {
  for (const request of requests) if (!request.isInFlight) request.fail(reason(request));
  for (const request of requests) if (!request.isSettled) request.fail(reason(request));
}
