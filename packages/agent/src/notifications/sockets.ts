import { decodeMessage, type ScopedPdu } from "@mibkit/ber-codec";
import type { AuditLog, Direction } from "@mibkit/audit-log";
import { ClientTransport, MAX_DATAGRAM_SIZE, type Endpoint, type TransportError } from "@mibkit/transport";
import type { Counters } from "../messages/counters.js";
import type { Target } from "./target.js";

export interface SocketsOptions {
  readonly sourceAddress: string | undefined;
  readonly audit: AuditLog | undefined;
  readonly counts: Counters;
  readonly onMessage: (bytes: Uint8Array, from: Endpoint) => void;
  readonly onError: (error: TransportError) => void;
}

/** Where notifications leave, apart from the listeners: what comes back here is never taken for a request. */
export class Sockets {
  readonly #byLocalHost = new Map<string | undefined, ClientTransport>();

  constructor(private readonly options: SocketsOptions) {}

  /** `plaintext` is for the audit trail, which cannot read an encrypted message. */
  send(bytes: Uint8Array, { endpoint: to, maxSize }: Target, plaintext: ScopedPdu): void {
    if (maxSize !== undefined && bytes.length > maxSize) {
      throw new RangeError(
        `its ${bytes.length} octets are more than the target's snmpTargetAddrMMS of ${maxSize}`,
      );
    }
    if (to.protocol === "udp" && bytes.length > MAX_DATAGRAM_SIZE) {
      throw new RangeError(`its ${bytes.length} octets do not fit a datagram`);
    }
    this.audit("out", to, bytes, plaintext);
    this.#transportFor(to).send(bytes, to);
    this.options.counts.snmpOutPkts++;
  }

  audit(direction: Direction, peer: Endpoint, bytes: Uint8Array, plaintext?: ScopedPdu): void {
    const { audit } = this.options;
    if (!audit) return;
    const message = decodeMessage(bytes);
    if ("problem" in message) return;
    if (message.version !== "v3") {
      audit.record(direction, peer, message, bytes);
      return;
    }
    const scopedPdu = message.scopedPdu instanceof Uint8Array ? plaintext : message.scopedPdu;
    if (scopedPdu) audit.record(direction, peer, { ...message, scopedPdu });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#byLocalHost.values()].map((transport) => transport.close()));
  }

  /** A target on loopback opens no port to the network. */
  #transportFor({ host }: Endpoint): ClientTransport {
    const { sourceAddress, onMessage, onError } = this.options;
    const localHost = sourceAddress ?? loopbackFor(host);
    const transport =
      this.#byLocalHost.get(localHost) ?? new ClientTransport({ localHost, onMessage, onError, unref: true });
    this.#byLocalHost.set(localHost, transport);
    return transport;
  }
}

/** The loopback address of the host's family, if the host is on loopback. */
export function loopbackFor(host: string): string | undefined {
  if (host === "::1") return host;
  return host.startsWith("127.") ? "127.0.0.1" : undefined;
}
