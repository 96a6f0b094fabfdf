import type { Socket } from "node:net";
import { formatEndpoint, type Endpoint } from "./endpoint.js";
import { systemCode, TransportError, type TransportErrorCode } from "./error.js";
import { Framer } from "./framing.js";
import { DEFAULT_LIMITS, deliver, FLUSH_TIMEOUT_MS, MAX_QUEUED_BYTES } from "./transport.js";
import { networkError, queueFullError, type Transport, type TransportOptions } from "./transport.js";

/** How long answers may still follow once a requester has closed its half of the connection. */
const LINGER_MS = 10_000;

interface ConnectionSetup<Owner extends Transport> {
  readonly socket: Socket;
  readonly peer: Endpoint;
  /** A server stops reading while its answers are not read. If a client did too, both could wait for ever. */
  readonly role: "server" | "client";
  readonly options: TransportOptions<Owner>;
  readonly owner: Owner;
  /** Called once, as soon as the connection takes no more messages. */
  readonly onEnd: () => void;
}

/** One TCP connection that carries messages (RFC 3430). */
export class Connection<Owner extends Transport> {
  /** Settles when the socket is freed. */
  readonly closed: Promise<void>;
  readonly #setup: ConnectionSetup<Owner>;
  readonly #maxMessageSize: number;
  readonly #framer: Framer;
  readonly #idleTimer: NodeJS.Timeout;
  #closeTimer: NodeJS.Timeout | undefined;
  #unanswered = 0;
  #hasDelivered = false;
  #ended = false;

  constructor(setup: ConnectionSetup<Owner>) {
    const { socket, options } = setup;
    this.#setup = setup;
    this.#maxMessageSize = options.maxMessageSize ?? DEFAULT_LIMITS.maxMessageSize;
    this.#framer = new Framer(this.#maxMessageSize);
    this.#idleTimer = setTimeout(() => this.close(), options.idleTimeoutMs ?? DEFAULT_LIMITS.idleTimeoutMs);
    this.#idleTimer.unref();
    socket.on("data", (chunk: Uint8Array) => {
      if (this.#ended) return;
      this.#framer.push(chunk);
      this.#deliverMessages();
    });
    socket.on("drain", () => this.#deliverMessages());
    socket.on("end", () => this.#deliverMessages());
    socket.on("error", (cause) => this.#onSocketError(cause));
    this.closed = new Promise((resolve) => {
      socket.on("close", () => {
        this.#stopTakingMessages();
        clearTimeout(this.#closeTimer);
        resolve();
      });
    });
  }

  send(bytes: Uint8Array): void {
    const { socket, peer, options } = this.#setup;
    if (socket.writableLength > MAX_QUEUED_BYTES) {
      options.onError?.(queueFullError(peer));
      return;
    }
    this.#idleTimer.refresh();
    socket.write(Buffer.from(bytes));
    if (--this.#unanswered === 0 && socket.readableEnded && this.#framer.isEmpty) this.close();
  }

  close(): void {
    if (this.#ended) return;
    const { socket } = this.#setup;
    this.#stopTakingMessages();
    socket.destroySoon();
    // Unlike the socket, this timer keeps the process alive until `closed` settles.
    this.#setCloseTimer(() => socket.destroy(), FLUSH_TIMEOUT_MS);
  }

  #onSocketError(cause: Error): void {
    const { peer, role, options } = this.#setup;
    // A peer that closes an idle connection just as a message arrives on it causes a reset.
    const isClosed =
      role === "client" && this.#hasDelivered && ["ECONNRESET", "EPIPE"].includes(systemCode(cause));
    if (isClosed && this.#ended) return;
    this.#stopTakingMessages();
    options.onError?.(
      isClosed
        ? new TransportError("closed", `${formatEndpoint(peer)} reset the connection`, { peer, cause })
        : networkError(peer, cause),
    );
  }

  #stopTakingMessages(): void {
    if (this.#ended) return;
    this.#ended = true;
    clearTimeout(this.#idleTimer);
    this.#setup.onEnd();
  }

  #setCloseTimer(action: () => void, delayMs: number): void {
    clearTimeout(this.#closeTimer);
    this.#closeTimer = setTimeout(action, delayMs);
  }

  #deliverMessages(): void {
    const { socket, peer, role, options, owner } = this.#setup;
    while (!this.#ended) {
      if (role === "server" && socket.writableNeedDrain) {
        socket.pause();
        return;
      }
      const frame = this.#framer.next();
      if (typeof frame === "string") {
        this.#awaitMore(frame);
        return;
      }
      this.#idleTimer.refresh();
      this.#unanswered++;
      this.#hasDelivered = true;
      deliver(options, frame, peer, owner);
    }
  }

  #awaitMore(state: "incomplete" | "malformed" | "tooLarge"): void {
    const { socket, role } = this.#setup;
    if (state === "malformed") this.#fail(state, "sent something that is not an SNMP message");
    else if (state === "tooLarge") this.#fail(state, `sent a message of over ${this.#maxMessageSize} octets`);
    else if (!socket.readableEnded) socket.resume();
    else if (!this.#framer.isEmpty)
      this.#fail("malformed", "closed the connection in the middle of a message");
    else if (role === "client") this.#fail("closed", "closed the connection");
    else if (this.#unanswered > 0) this.#setCloseTimer(() => this.close(), LINGER_MS);
    else this.close();
  }

  #fail(code: TransportErrorCode, whatThePeerDid: string): void {
    const { peer, options } = this.#setup;
    this.close();
    options.onError?.(new TransportError(code, `${formatEndpoint(peer)} ${whatThePeerDid}`, { peer }));
  }
}
