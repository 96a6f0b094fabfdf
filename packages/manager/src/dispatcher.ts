import { randomInt } from "node:crypto";
import { decodeMessage, EncodeError, type Pdu } from "@mibkit/ber-codec";
import { ClientTransport, MAX_DATAGRAM_SIZE } from "@mibkit/transport";
import type { Endpoint, Transport, TransportError } from "@mibkit/transport";
import { auditMessage } from "./audit.js";
import { idOf } from "./envelope.js";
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

/** Joins requests to the transport: it sends their messages, and hands each answer to its request. */
export class Dispatcher {
  readonly scheduler: Scheduler;
  readonly targets: TargetCache;
  readonly counters: ManagerCounters = { sent: 0, received: 0, malformed: 0, unmatched: 0 };
  isClosed = false;
  readonly #options: ManagerOptions;
  readonly #transport: Transport;
  readonly #byId = new Map<number, Request>();
  readonly #bySender = new Groups<Sender>();
  /** One listener serves all the requests of a signal, which would warn of a leak past ten. */
  readonly #bySignal = new Groups<AbortSignal>();

  constructor(options: ManagerOptions) {
    this.#options = options;
    this.scheduler = new Scheduler(
      countOption("maxInFlight", options.maxInFlight, 500),
      countOption("maxInFlightPerTarget", options.maxInFlightPerTarget, 4),
    );
    this.targets = new TargetCache(countOption("maxCachedTargets", options.maxCachedTargets, 20_000));
    const { createTransport = (settings) => new ClientTransport(settings) } = options;
    this.#transport = createTransport({
      onMessage: (bytes, from) => this.#receive(bytes, from),
      onError: (error) => this.#onTransportError(error),
      localHost: options.localHost,
      // Closing a connection with a request on it would cost that request a try.
      maxConnections: Math.max(256, 2 * (options.maxInFlight ?? 500)),
      // The timers of open requests keep the process alive, so a forgotten `close` does not.
      unref: true,
    });
  }

  /** Throws at once if the signal has been aborted. */
  request(plan: RequestPlan): Request {
    const { route, signal, sender } = plan;
    signal?.throwIfAborted();
    const request = new Request(this, plan);
    this.#bySender.add(sender, request);
    if (signal && this.#bySignal.add(signal, request)) signal.addEventListener("abort", this.#onAbort);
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
    this.#bySender.delete(sender, request);
    if (signal && this.#bySignal.delete(signal, request)) signal.removeEventListener("abort", this.#onAbort);
  }

  /** Unpredictable, so that nobody who cannot see a request can forge its answer. */
  readonly newId = (): number => {
    for (;;) {
      const id = randomInt(1, MAX_INT32);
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

  send(bytes: Uint8Array, to: Endpoint, pdu: Pdu): void {
    if (bytes.length > MAX_DATAGRAM_SIZE) {
      throw new EncodeError(
        `the message takes ${bytes.length} octets, and at most ${MAX_DATAGRAM_SIZE} can be sent`,
      );
    }
    this.counters.sent++;
    this.audit("out", to, bytes, pdu);
    this.#transport.send(bytes, to);
  }

  audit(direction: "in" | "out", peer: Endpoint, bytes: Uint8Array, pdu: Pdu | undefined): void {
    const { auditLog } = this.#options;
    if (auditLog) auditMessage(auditLog, direction, peer, bytes, pdu);
  }

  closeSender(sender: Sender): void {
    failAll(this.#bySender.get(sender), closedError);
  }

  close(): Promise<void> {
    this.isClosed = true;
    failAll(this.#bySender.all(), closedError);
    return this.#transport.close();
  }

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
    const { peer } = error;
    const open = [...new Set(this.#byId.values())];
    const lost = peer ? open.filter((request) => request.isInFlight && request.isFor(peer)) : [];
    for (const request of lost) request.lose(error);
    if (lost.length === 0 && error.code !== "closed") this.#options.onError?.(error);
  }

  readonly #onAbort = (event: Event): void => {
    const signal = event.target as AbortSignal;
    failAll(this.#bySignal.get(signal), (): unknown => signal.reason);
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

/** Open requests, by something that they share. */
class Groups<Key> {
  readonly #groups = new Map<Key, Set<Request>>();

  /** True if the request is the key's first. */
  add(key: Key, request: Request): boolean {
    const group = this.#groups.get(key);
    if (group) group.add(request);
    else this.#groups.set(key, new Set<Request>().add(request));
    return !group;
  }

  /** True if the request was the key's last. */
  delete(key: Key, request: Request): boolean {
    const group = this.#groups.get(key);
    group?.delete(request);
    return group?.size === 0 && this.#groups.delete(key);
  }

  get(key: Key): Request[] {
    return [...(this.#groups.get(key) ?? [])];
  }

  all(): Request[] {
    return [...this.#groups.values()].flatMap((group) => [...group]);
  }
}
