import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { Connection } from "./connection.js";
import { familyOf, formatEndpoint, type Endpoint } from "./endpoint.js";
import { explain, TransportError } from "./error.js";
import { DEFAULT_LIMITS, type Listener, type TransportOptions } from "./transport.js";

export async function listenOnTcp(address: Endpoint, options: TransportOptions<Listener>): Promise<Listener> {
  const connections = new Map<string, Connection<Listener>>();
  const server = createServer({ allowHalfOpen: true, noDelay: true }, accept);
  server.maxConnections = options.maxConnections ?? DEFAULT_LIMITS.maxConnections;
  server.listen({ ...address, exclusive: true, ipv6Only: familyOf(address.host) === 6 });
  await once(server, "listening");

  let closing: Promise<void> | undefined;
  const listener: Listener = {
    local: { ...address, port: (server.address() as AddressInfo).port },
    maxMessageSize: options.maxMessageSize ?? DEFAULT_LIMITS.maxMessageSize,
    // RFC 3430 §2.1: an answer goes over the request's connection, or not at all.
    send: (bytes, to) => connections.get(formatEndpoint(to))?.send(bytes),
    close: () =>
      (closing ??= new Promise((resolve) => {
        server.close(() => resolve());
        for (const connection of connections.values()) connection.close();
      })),
  };

  function accept(socket: Socket): void {
    const { remoteAddress: host, remotePort: port } = socket;
    if (host === undefined || port === undefined) {
      // It was reset before it was accepted.
      socket.destroy();
      return;
    }
    const peer: Endpoint = { protocol: "tcp", host, port };
    const key = formatEndpoint(peer);
    const onEnd = (): void => void connections.delete(key);
    connections.get(key)?.close();
    connections.set(key, new Connection({ socket, peer, role: "server", options, owner: listener, onEnd }));
  }

  const name = formatEndpoint(listener.local);
  server.on("drop", () => {
    const message = `${name} refused a connection, because it has its limit of ${server.maxConnections}`;
    options.onError?.(new TransportError("overloaded", message));
  });
  server.on("error", (cause) => {
    options.onError?.(new TransportError("network", `${name}: ${explain(cause)}`, { cause }));
  });
  return listener;
}
