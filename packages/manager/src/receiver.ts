import type { AuditLog } from "@mibkit/audit-log";
import { decodeMessage, type CommonPdu } from "@mibkit/ber-codec";
import type { MibRegistry } from "@mibkit/mib";
import { startListener, type Endpoint, type Listener } from "@mibkit/transport";
import { Admission, type AdmissionOptions, type Admitted } from "./admission.js";
import { auditMessage, type Contents } from "./audit.js";
import { contentOf, ReceivedNotification } from "./notification.js";
import { countOption } from "./options.js";
import { informKey, RecentInforms } from "./recent-informs.js";

export interface ReceiverOptions extends AdmissionOptions {
  /** One address or several; `127.0.0.1:162` by default. Port 0 takes a free port. */
  readonly listen?: Endpoint | string | readonly (Endpoint | string)[] | undefined;
  /**
   * An inform is acknowledged once this has returned, or its promise has resolved. If it throws or rejects,
   * the inform is not, and its sender tries again.
   */
  readonly onNotification: (notification: ReceivedNotification) => unknown;
  /** Hears of each message that is dropped. */
  readonly onDropped?: ((dropped: Dropped) => void) | undefined;
  /** Hears of what `onNotification` throws, and of the network's errors. By default they are process warnings. */
  readonly onError?: ((error: unknown) => void) | undefined;
  readonly registry?: MibRegistry | undefined;
  /** Records what arrives, refused or not, and the answers. The caller closes it. */
  readonly auditLog?: Pick<AuditLog, "record"> | undefined;
  /** How many promises of `onNotification` may be open before notifications are dropped. 10,000 by default. */
  readonly maxPending?: number | undefined;
}

export interface Dropped {
  readonly from: Endpoint;
  readonly cause: "malformed" | "unauthorized" | "overloaded";
  /** In words. It quotes nothing from the message. */
  readonly reason: string;
}

export interface ReceiverCounters extends Record<Dropped["cause"], number> {
  /** Datagrams, or messages on a TCP connection. */
  received: number;
  /** Notifications that `onNotification` has taken. */
  delivered: number;
  /** Notifications for which it threw or rejected. */
  failed: number;
  /** Informs that their sender sent again. */
  repeated: number;
}

/** One message's way back. */
interface Origin {
  readonly from: Endpoint;
  readonly listener: Listener;
}

const DEFAULT_PORT = 162;

/** Receives traps and informs of all versions. */
export class Receiver {
  readonly #options: ReceiverOptions;
  readonly #admission: Admission;
  readonly #maxPending: number;
  readonly #listeners: Listener[] = [];
  readonly #pending = new Set<Promise<void>>();
  readonly #informsInHand = new Set<string>();
  readonly #informsTaken: RecentInforms;
  readonly #counters: ReceiverCounters = {
    received: 0,
    delivered: 0,
    failed: 0,
    repeated: 0,
    malformed: 0,
    unauthorized: 0,
    overloaded: 0,
  };
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(options: ReceiverOptions) {
    this.#options = options;
    this.#admission = new Admission(options);
    if (typeof options.onNotification !== "function")
      throw new TypeError("A receiver needs the function onNotification");
    this.#maxPending = countOption("maxPending", options.maxPending, 10_000);
    this.#informsTaken = new RecentInforms(options.clock ?? (() => performance.now()));
  }

  /** Where it listens, with the ports that the system chose. */
  get addresses(): Endpoint[] {
    return this.#listeners.map(({ local }) => local);
  }

  get engineId(): Uint8Array {
    return this.#admission.engineId;
  }

  get counters(): Readonly<ReceiverCounters> {
    return { ...this.#counters };
  }

  /** Takes no more, waits for the open promises of `onNotification`, and acknowledges their informs. */
  close(): Promise<void> {
    return (this.#closing ??= Promise.all(this.#pending).then(async () => {
      await Promise.all(this.#listeners.map((listener) => listener.close()));
    }));
  }

  /** @internal */
  async listen(address: Endpoint | string): Promise<void> {
    const listener = await startListener(address, {
      defaultPort: DEFAULT_PORT,
      onMessage: (bytes, from, self) => this.#receive(bytes, { from, listener: self }),
      onError: (error) => {
        const isMalformed = error.code === "malformed" || error.code === "tooLarge";
        if (isMalformed && error.peer) this.#drop(error.peer, "malformed", error.message);
        else this.#report(error);
      },
    });
    this.#listeners.push(listener);
  }

  #receive(bytes: Uint8Array, origin: Origin): void {
    if (this.#closing) return;
    const { from } = origin;
    this.#counters.received++;
    const message = decodeMessage(bytes);
    if ("problem" in message) {
      this.#drop(from, "malformed", message.reason);
      return;
    }
    const outcome = this.#admission.check(bytes, message);
    this.#audit("in", from, bytes, "pdu" in outcome ? outcome.scopedPdu : undefined);
    if ("pdu" in outcome) {
      this.#accept(outcome, origin);
      return;
    }
    if (outcome.report) this.#send(outcome.report.bytes, origin, outcome.report);
    if (outcome.reason !== undefined) this.#drop(from, "unauthorized", outcome.reason);
  }

  #accept(admitted: Admitted, origin: Origin): void {
    const { pdu, principal } = admitted;
    const { from } = origin;
    if (pdu.type !== "trap" && pdu.type !== "trapV1" && pdu.type !== "inform") {
      this.#drop(from, "malformed", `it is a ${pdu.type}, and no notification`);
      return;
    }
    const content = contentOf(pdu);
    if (!content) {
      this.#drop(from, "malformed", "it has no snmpTrapOID.0");
      return;
    }
    const notification = new ReceivedNotification(pdu, content, from, principal, this.#options.registry);
    if (pdu.type === "inform") this.#acceptInform(notification, pdu, admitted, origin);
    else this.#deliver(notification);
  }

  #acceptInform(
    notification: ReceivedNotification,
    pdu: CommonPdu,
    admitted: Admitted,
    origin: Origin,
  ): void {
    const acknowledge = (): void => {
      const response = { ...pdu, type: "response", errorStatus: "noError", errorIndex: 0 } as const;
      this.#send(admitted.seal(response), origin, { ...admitted.scopedPdu, pdu: response });
    };
    const key = informKey(pdu, origin.from, admitted.principal);
    const isTaken = this.#informsTaken.has(key);
    if (isTaken || this.#informsInHand.has(key)) {
      this.#counters.repeated++;
      if (isTaken) acknowledge();
      return;
    }
    this.#informsInHand.add(key);
    this.#deliver(notification, (wasTaken) => {
      this.#informsInHand.delete(key);
      if (!wasTaken) return;
      this.#informsTaken.add(key);
      acknowledge();
    });
  }

  #deliver(notification: ReceivedNotification, onEnd?: (wasTaken: boolean) => void): void {
    if (this.#pending.size >= this.#maxPending) {
      onEnd?.(false);
      this.#drop(notification.from, "overloaded", `${this.#maxPending} notifications wait already`);
      return;
    }
    const succeed = (): void => {
      this.#counters.delivered++;
      onEnd?.(true);
    };
    const fail = (error: unknown): void => {
      this.#counters.failed++;
      onEnd?.(false);
      this.#report(error);
    };
    let result: unknown;
    try {
      result = this.#options.onNotification(notification);
    } catch (error) {
      fail(error);
      return;
    }
    if (!isThenable(result)) {
      succeed();
      return;
    }
    const pending: Promise<void> = Promise.resolve(result)
      .then(succeed, fail)
      .catch((error: unknown) => this.#report(error))
      .finally(() => this.#pending.delete(pending));
    this.#pending.add(pending);
  }

  #send(bytes: Uint8Array, { from, listener }: Origin, plain: Contents | undefined): void {
    this.#audit("out", from, bytes, plain);
    listener.send(bytes, from);
  }

  #audit(direction: "in" | "out", peer: Endpoint, bytes: Uint8Array, plain: Contents | undefined): void {
    const { auditLog } = this.#options;
    if (auditLog) auditMessage(auditLog, direction, peer, bytes, plain);
  }

  #drop(from: Endpoint, cause: Dropped["cause"], reason: string): void {
    this.#counters[cause]++;
    this.#options.onDropped?.({ from, cause, reason });
  }

  #report(error: unknown): void {
    const { onError } = this.#options;
    if (onError) onError(error);
    else process.emitWarning(error instanceof Error ? error : String(error));
  }
}

/** Resolves once every address is listened on. If one fails, none is left open. */
export async function startReceiver(options: ReceiverOptions): Promise<Receiver> {
  const receiver = new Receiver(options);
  try {
    for (const address of [options.listen ?? "127.0.0.1"].flat()) await receiver.listen(address);
  } catch (error) {
    await receiver.close();
    throw error;
  }
  return receiver;
}

function isThenable(candidate: unknown): candidate is PromiseLike<unknown> {
  return typeof (candidate as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}
