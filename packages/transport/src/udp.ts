import { createSocket, type Socket, type SocketOptions } from "node:dgram";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { familyOf, type Endpoint } from "./endpoint.js";
import { explain, TransportError } from "./error.js";
import { Outbox } from "./outbox.js";
import { DEFAULT_LIMITS, deliver, FLUSH_TIMEOUT_MS, MAX_QUEUED_BYTES } from "./transport.js";
import { networkError, queueFullError } from "./transport.js";
import type { Listener, Transport, TransportOptions } from "./transport.js";

/** What an IPv4 datagram holds. IPv6 would take 20 octets more. */
export const MAX_DATAGRAM_SIZE = 65_507;

/** So that slow requests do not hold back the answers to those before them. */
const MAX_BURST_MS = 1;

/** Node's own lookup defers every send by a tick, even to an IP address. */
const takeAsItIs: NonNullable<SocketOptions["lookup"]> = (address, _family, done) => {
  done(null, address, familyOf(address));
};

/** One UDP socket. */
export class DatagramSocket<Owner extends Transport> {
  readonly #socket: Socket;
  readonly #options: TransportOptions<Owner>;
  readonly #outbox = new Outbox();
  #burstBegan = 0;
  #mayBeQueued = false;
  #bound = false;
  #closing: Promise<void> | undefined;

  constructor(family: 4 | 6, options: TransportOptions<Owner>, owner: Owner) {
    this.#options = options;
    this.#socket = createSocket({ type: `udp${family}`, lookup: takeAsItIs, ipv6Only: family === 6 });
    this.#socket.on("listening", () => {
      this.#bound = true;
      this.#enlargeReceiveBuffer();
    });
    this.#socket.on("error", (cause) => {
      if (this.#bound) options.onError?.(new TransportError("network", `UDP: ${explain(cause)}`, { cause }));
    });
    this.#socket.on("message", (bytes, { address, port }) => {
      if (!this.#closing) deliver(options, bytes, { protocol: "udp", host: address, port }, owner);
    });
  }

  /** With a lookup that answers at once, the socket can send as soon as this call returns. */
  async bind(host: string, port: number): Promise<void> {
    const listening = once(this.#socket, "listening");
    this.#socket.bind({ address: host, port, exclusive: true });
    await listening;
  }

  get port(): number {
    return this.#socket.address().port;
  }

  /** Linux cuts a request down to its limit; the BSDs refuse it. */
  #enlargeReceiveBuffer(): void {
    for (
      let size = this.#options.receiveBufferSize ?? DEFAULT_LIMITS.receiveBufferSize;
      size > 0;
      size >>= 1
    ) {
      try {
        this.#socket.setRecvBufferSize(size);
        return;
      } catch {
        continue;
      }
    }
  }

  send(bytes: Uint8Array, to: Endpoint, onSent: (error: Error | null) => void): void {
    this.#add(bytes, to, onSent);
    this.#flush();
  }

  /**
   * Answers to one read of the socket leave together: waking a receiver costs more than a send does, and a
   * burst wakes it once. The system's refusals go unseen, which saves a tick for each datagram.
   */
  sendInBurst(bytes: Uint8Array, to: Endpoint): void {
    if (this.#outbox.isEmpty) {
      this.#burstBegan = performance.now();
      setImmediate(this.#flush);
    }
    this.#add(bytes, to, undefined);
    if (performance.now() - this.#burstBegan > MAX_BURST_MS) this.#flush();
  }

  #add(bytes: Uint8Array, to: Endpoint, onSent: ((error: Error | null) => void) | undefined): void {
    if (!this.#bound || this.#closing) return;
    if (!this.#outbox.hasRoomFor(bytes)) this.#flush();
    this.#outbox.add(bytes, to, onSent);
  }

  readonly #flush = (): void => {
    if (this.#outbox.isEmpty) return;
    const isOverloaded = this.#mayBeQueued && this.#socket.getSendQueueSize() > MAX_QUEUED_BYTES;
    const errors: TransportError[] = [];
    for (const { bytes, to, onSent } of this.#outbox.take()) {
      try {
        if (isOverloaded) errors.push(queueFullError(to));
        else this.#socket.send(bytes, to.port, to.host, onSent);
      } catch (cause) {
        // Such as port 0, which a datagram can come from but not go to.
        errors.push(networkError(to, cause));
      }
    }
    // libuv keeps the memory of a datagram that it has to queue.
    this.#mayBeQueued = this.#socket.getSendQueueCount() > 0;
    this.#outbox.reuse(this.#mayBeQueued && !isOverloaded);
    // Only now, since whoever hears of an error may send again.
    for (const error of errors) this.#options.onError?.(error);
  };

  unref(): void {
    this.#socket.unref();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#flushAndClose());
  }

  async #flushAndClose(): Promise<void> {
    this.#flush();
    const deadline = performance.now() + FLUSH_TIMEOUT_MS;
    while (this.#socket.getSendQueueCount() > 0 && performance.now() < deadline) await sleep(1);
    await new Promise<void>((closed) => this.#socket.close(closed));
  }
}

export async function listenOnUdp(address: Endpoint, options: TransportOptions<Listener>): Promise<Listener> {
  const listener = {
    local: address,
    maxMessageSize: MAX_DATAGRAM_SIZE,
    send: (bytes: Uint8Array, to: Endpoint): void => socket.sendInBurst(bytes, to),
    close: (): Promise<void> => socket.close(),
  };
  const socket = new DatagramSocket(familyOf(address.host), options, listener);
  try {
    await socket.bind(address.host, address.port);
    listener.local = { ...address, port: socket.port };
  } catch (error) {
    await socket.close();
    throw error;
  }
  return listener;
}
