import { formatEndpoint, type Endpoint } from "./endpoint.js";
import { explain, TransportError } from "./error.js";

/** Carries whole messages, and promises no delivery. */
export interface Transport {
  /**
   * Never throws, and is done with `bytes` when it returns. `to.host` is an IP address.
   * After `close` it does nothing.
   */
  send(bytes: Uint8Array, to: Endpoint): void;
  /** Gives what waits to be sent a moment to leave, then frees the sockets. */
  close(): Promise<void>;
}

/** A transport that others come to: an agent's, or a notification receiver's. */
export interface Listener extends Transport {
  /** With the port that the system chose, where 0 was asked for. */
  readonly local: Endpoint;
  readonly maxMessageSize: number;
}

export interface TransportOptions<Self extends Transport = Transport> {
  /** `bytes` is the receiver's to keep. Answer with `transport.send(answer, from)`, now or later. */
  readonly onMessage: (bytes: Uint8Array, from: Endpoint, transport: Self) => void;
  /** Hears of what cost a message or a connection. The transport itself goes on. */
  readonly onError?: ((error: TransportError) => void) | undefined;
  /** UDP: the socket's receive buffer in octets, as far as the system allows. 4 MiB by default. */
  readonly receiveBufferSize?: number | undefined;
  /** TCP: 256 by default. Past it a listener refuses, and a client closes its least recently used one. */
  readonly maxConnections?: number | undefined;
  /** TCP: a longer message ends its connection. 65,535 octets by default. */
  readonly maxMessageSize?: number | undefined;
  /** TCP: a connection that carries no whole message for this long is closed. Two minutes by default. */
  readonly idleTimeoutMs?: number | undefined;
}

export const DEFAULT_LIMITS = {
  receiveBufferSize: 4 << 20,
  maxConnections: 256,
  maxMessageSize: 65_535,
  idleTimeoutMs: 120_000,
} as const;

/** How long `close` waits for what has not left yet. */
export const FLUSH_TIMEOUT_MS = 2000;

/** What may wait in the process for one socket; more is dropped. */
export const MAX_QUEUED_BYTES = 4 << 20;

/** Hands a message over, so that nothing a peer sends can become an uncaught exception. */
export function deliver<Self extends Transport>(
  options: TransportOptions<Self>,
  bytes: Uint8Array,
  from: Endpoint,
  transport: Self,
): void {
  try {
    options.onMessage(bytes, from, transport);
  } catch (cause) {
    const message = `a message from ${formatEndpoint(from)} was dropped: ${explain(cause)}`;
    options.onError?.(new TransportError("receiver", message, { peer: from, cause }));
  }
}

export function networkError(peer: Endpoint, cause: unknown): TransportError {
  return new TransportError("network", `${formatEndpoint(peer)}: ${explain(cause)}`, { peer, cause });
}

export function queueFullError(peer: Endpoint): TransportError {
  const message = `${formatEndpoint(peer)}: a message was dropped, because too much already waits to be sent`;
  return new TransportError("overloaded", message, { peer });
}
