import type { Endpoint } from "./endpoint.js";

export type TransportErrorCode =
  /** The text is no address, or its host name does not resolve. */
  | "badAddress"
  | "cannotListen"
  /** The system refused to send, to connect or to read. */
  | "network"
  /** The other side ended a client's connection. The next `send` opens a new one. */
  | "closed"
  /** A TCP stream holds something that is no message, or ends in the middle of one. */
  | "malformed"
  | "tooLarge"
  /** A limit on connections, or on what waits to be sent, was reached. */
  | "overloaded"
  /** `onMessage` threw; see `cause`. */
  | "receiver";

export class TransportError extends Error {
  override readonly name = "TransportError";
  /** The other side, where the error concerns one. */
  readonly peer: Endpoint | undefined;

  constructor(
    readonly code: TransportErrorCode,
    message: string,
    details: { readonly peer?: Endpoint | undefined; readonly cause?: unknown } = {},
  ) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.peer = details.peer;
  }
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EADDRINUSE: "the address is already in use; stop the program that has it, or choose another port",
  EADDRNOTAVAIL: "no interface of this machine has that address",
  EAFNOSUPPORT: "this machine has no IPv6",
  EAI_AGAIN: "the name server does not answer",
  ECONNREFUSED: "connection refused; check that an agent listens there on TCP",
  ECONNRESET: "connection reset",
  EHOSTUNREACH: "no route to the host",
  EMFILE: "too many open files",
  EMSGSIZE: "the message is too large for a datagram",
  ENETUNREACH: "the network is unreachable",
  ENOTFOUND: "unknown host",
  ETIMEDOUT: "the connection timed out",
};

export function systemCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** An error of the system, in plain words. */
export function explain(error: unknown): string {
  return SYSTEM_ERRORS[systemCode(error)] ?? (error instanceof Error ? error.message : String(error));
}
