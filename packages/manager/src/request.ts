import type { BulkPdu, CommonPdu } from "@mibkit/ber-codec";
import { formatEndpoint, type Endpoint, type TransportError } from "@mibkit/transport";
import { MAX_RESENDS } from "@mibkit/usm";
import type { Dispatcher } from "./dispatcher.js";
import type { Envelope, Incoming, Sealed } from "./envelope.js";
import { NoResponseError } from "./errors.js";
import type { Resolved, Route } from "./route.js";
import type { Job, Slot } from "./scheduler.js";
import type { Target } from "./target.js";

export type RequestPdu = CommonPdu | BulkPdu;

/** Whose request it is. */
export interface Sender {
  readonly envelope: Envelope;
  readonly acceptAnySource: boolean;
  openRequests: number;
}

export interface RequestPlan {
  readonly sender: Sender;
  readonly route: Route;
  readonly timeoutMs: number;
  readonly retries: number;
  readonly signal: AbortSignal | undefined;
  /** The PDU for the next try. */
  readonly pdu: (requestId: number, target: Target) => RequestPdu;
  /** Told of each try that times out, before the next is made. */
  readonly onSilence?: ((target: Target, triesLeft: number) => void) | undefined;
}

const NO_TRIES: readonly Sealed[] = [];

/** One request, from its wait for a slot through its tries to its answer. An answer to any try will do. */
export class Request implements Job {
  readonly response: Promise<CommonPdu>;
  isSettled = false;
  /** Known once the address is. */
  target: Target | undefined;
  /** Of the message that held the response, in octets. */
  responseSize = 0;
  #resolve!: (pdu: CommonPdu) => void;
  #reject!: (reason: unknown) => void;
  #endpoint: Endpoint | undefined;
  #requestId: number | undefined;
  /** Those that may yet be answered. */
  #tries = NO_TRIES;
  #slot: Slot | undefined;
  #timer: NodeJS.Timeout | undefined;
  #failures = 0;
  #resends = 0;
  #dropped: string | undefined;

  constructor(
    private readonly dispatcher: Dispatcher,
    readonly plan: RequestPlan,
  ) {
    this.response = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  get isInFlight(): boolean {
    return this.#slot !== undefined;
  }

  submit({ endpoint, key }: Resolved): void {
    if (this.isSettled) return;
    this.#endpoint = endpoint;
    this.target = this.dispatcher.targets.get(key);
    this.dispatcher.scheduler.submit(this.target, this);
  }

  start(slot: Slot): void {
    this.#slot = slot;
    this.#send();
  }

  receive(id: number, bytes: Uint8Array, message: Incoming, from: Endpoint): void {
    if (!this.plan.sender.acceptAnySource && !this.isFor(from)) {
      this.#dropped = `an answer was dropped because it came from another address, ${formatEndpoint(from)}`;
      return;
    }
    const verdict = this.#tries.find((sealed) => sealed.id === id)!.judge(bytes, message);
    if (verdict.kind === "ignored") {
      this.#dropped = `an answer was dropped because ${verdict.reason}`;
      return;
    }
    this.target!.standing = "answering";
    const pdu = verdict.kind === "response" ? verdict.pdu : undefined;
    this.dispatcher.audit("in", from, bytes, pdu, this.plan.sender.envelope);
    if (verdict.kind === "response") {
      this.responseSize = bytes.length;
      this.#settle();
      this.#resolve(verdict.pdu);
    } else if (verdict.kind === "resend" && this.#resends++ < MAX_RESENDS) {
      // The earlier tries would only bring the same news again.
      this.#forgetTries();
      if (this.#slot) this.#send();
    } else {
      this.fail(verdict.error);
    }
  }

  isFor({ host, port, protocol }: Endpoint): boolean {
    const endpoint = this.#endpoint;
    return endpoint?.host === host && endpoint.port === port && endpoint.protocol === protocol;
  }

  /** Tells that the network lost what was on its way to the target. */
  lose(error: TransportError): void {
    // An agent may close an idle connection just as it is used again, and the next try opens a new one.
    if (error.code === "closed" && this.#failures++ < this.plan.retries) this.#release(this);
    else this.fail(error);
  }

  fail(reason: unknown): void {
    if (this.isSettled) return;
    this.#settle();
    this.#reject(reason);
  }

  #send(): void {
    const { dispatcher, plan } = this;
    const target = this.target!;
    try {
      const pdu = plan.pdu((this.#requestId ??= dispatcher.newId()), target);
      const sealed = plan.sender.envelope.seal(pdu, target, dispatcher.newId);
      if (dispatcher.expect(sealed.id, this)) this.#tries = this.#tries.concat(sealed);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(Request.#onTimer, plan.timeoutMs, this);
      dispatcher.send(sealed.bytes, this.#endpoint!, pdu, plan.sender.envelope);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Timers run before sockets are read, so after a stall the answer may be there already. */
  static #onTimer(request: Request): void {
    const timer = request.#timer;
    setImmediate(() => {
      request.dispatcher.readInbox();
      if (request.#timer === timer) request.#timeOut();
    });
  }

  #timeOut(): void {
    const { sender, route, retries, timeoutMs, onSilence } = this.plan;
    const target = this.target!;
    target.standing = "silent";
    const triesLeft = retries - this.#failures++;
    onSilence?.(target, triesLeft);
    if (triesLeft > 0) {
      this.#release(this);
      return;
    }
    route.doubt();
    const advice = sender.envelope.giveUp(target);
    this.fail(new NoResponseError(route.label, this.#failures, timeoutMs, this.#dropped ?? advice));
  }

  #settle(): void {
    this.isSettled = true;
    this.#forgetTries();
    this.dispatcher.remove(this);
    this.#release();
  }

  #forgetTries(): void {
    for (const { id } of this.#tries) this.dispatcher.forget(id);
    this.#tries = NO_TRIES;
  }

  #release(again?: Job): void {
    const slot = this.#slot;
    clearTimeout(this.#timer);
    this.#timer = this.#slot = undefined;
    if (slot) this.dispatcher.scheduler.release(this.target!, slot, again);
  }
}
