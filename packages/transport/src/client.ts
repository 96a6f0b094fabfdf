import { connect } from "node:net";
import { Connection } from "./connection.js";
import { familyOf, formatEndpoint, type Endpoint } from "./endpoint.js";
import { DEFAULT_LIMITS, networkError, type Transport, type TransportOptions } from "./transport.js";
import { DatagramSocket } from "./udp.js";

export interface ClientOptions extends TransportOptions {
  /** The IP address to send from, to peers of its family. By default the system chooses for each peer. */
  readonly localHost?: string | undefined;
  /** Lets the process end while sockets are open but have nothing to send. */
  readonly unref?: boolean | undefined;
}

const ANY_ADDRESS = { 4: "0.0.0.0", 6: "::" } as const;

/**
 * The side that speaks first: a manager's, or a notification sender's. All UDP peers of one IP family
 * share a socket, and each TCP peer has a connection. Both are opened by the first `send` that needs them.
 */
export class ClientTransport implements Transport {
  readonly #options: ClientOptions;
  readonly #sockets = new Map<4 | 6, DatagramSocket<Transport>>();
  /** The least recently used comes first. */
  readonly #connections = new Map<string, Connection<Transport>>();
  #closing: Promise<void> | undefined;

  constructor(options: ClientOptions) {
    this.#options = options;
  }

  /** A failure reaches `onError`, with `to` as its peer. */
  send(bytes: Uint8Array, to: Endpoint): void {
    if (this.#closing) return;
    const report = (cause: unknown): void => {
      if (cause) this.#options.onError?.(networkError(to, cause));
    };
    try {
      if (to.protocol === "tcp") this.#connectionTo(to).send(bytes);
      else this.#socketFor(to).send(bytes, to, report);
    } catch (cause) {
      queueMicrotask(() => report(cause));
    }
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#closeAll());
  }

  async #closeAll(): Promise<void> {
    const connections = [...this.#connections.values()];
    for (const connection of connections) connection.close();
    const sockets = [...this.#sockets.values()];
    await Promise.all([
      ...connections.map(({ closed }) => closed),
      ...sockets.map((socket) => socket.close()),
    ]);
  }

  #socketFor(peer: Endpoint): DatagramSocket<Transport> {
    const family = familyOf(peer.host);
    const known = this.#sockets.get(family);
    if (known) return known;
    const socket = new DatagramSocket<Transport>(family, this.#options, this);
    this.#sockets.set(family, socket);
    if (this.#options.unref) socket.unref();
    socket.bind(this.#localHost(family) ?? ANY_ADDRESS[family], 0).catch((cause: unknown) => {
      this.#sockets.delete(family);
      void socket.close();
      this.#options.onError?.(networkError(peer, cause));
    });
    return socket;
  }

  #connectionTo(peer: Endpoint): Connection<Transport> {
    const key = formatEndpoint(peer);
    const connection = this.#connections.get(key) ?? this.#connect(peer, key);
    this.#connections.delete(key);
    this.#connections.set(key, connection);
    return connection;
  }

  #connect(peer: Endpoint, key: string): Connection<Transport> {
    const options = this.#options;
    if (this.#connections.size >= (options.maxConnections ?? DEFAULT_LIMITS.maxConnections)) {
      const [leastRecentlyUsed] = this.#connections.values();
      leastRecentlyUsed?.close();
    }
    const localAddress = this.#localHost(familyOf(peer.host));
    const socket = connect({ host: peer.host, port: peer.port, localAddress, noDelay: true });
    if (options.unref) socket.unref();
    const onEnd = (): void => void this.#connections.delete(key);
    return new Connection<Transport>({ socket, peer, role: "client", options, owner: this, onEnd });
  }

  #localHost(family: 4 | 6): string | undefined {
    const { localHost } = this.#options;
    return localHost !== undefined && familyOf(localHost) === family ? localHost : undefined;
  }
}
