export { ClientTransport, type ClientOptions } from "./client.js";
export { formatEndpoint, parseEndpoint, resolveEndpoint } from "./endpoint.js";
export type { Endpoint, EndpointDefaults, Protocol } from "./endpoint.js";
export { TransportError, type TransportErrorCode } from "./error.js";
export { startListener, type ListenerOptions } from "./listen.js";
export type { Listener, Transport, TransportOptions } from "./transport.js";
export { MAX_DATAGRAM_SIZE } from "./udp.js";
