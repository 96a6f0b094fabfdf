import type { Socket } from "node:net";
import { decodePacket, packetSize } from "./codec/decode.js";
import { encodePacket } from "./codec/encode.js";
import { HEADER_SIZE, MAX_PAYLOAD_SIZE, response } from "./codec/pdu.js";
import type { AgentxPdu, PacketHeader, Packet, ResponsePdu } from "./codec/pdu.js";
import { AgentxError, messageOf } from "./error.js";

/** A peer that reads nothing must not make this process hold ever more. */
const MAX_UNSENT_SIZE = 16 * MAX_PAYLOAD_SIZE;
const GOODBYE_MS = 1000;

/** Sees each packet that is sent, and each that is received and can be read. */
export type PacketObserver = (direction: "sent" | "received", packet: Packet) => void;

export interface ConnectionEvents {
  readonly onPacket: PacketObserver | undefined;
  /** Any packet but a response. */
  onRequest(packet: Packet): void;
  onEnd(reason: string): void;
}

export type Route = Omit<PacketHeader, "packetId">;

export interface Answer {
  readonly sessionId: number;
  readonly pdu: ResponsePdu;
}

interface Pending {
  readonly sessionId: number;
  settle(result: Answer | AgentxError): void;
}

/** Packets over a stream, with responses matched to their requests. It may carry several sessions. */
export class Connection {
  readonly closed: Promise<void>;
  readonly #pending = new Map<number, Pending>();
  #lastPacketId = 0;
  #chunks: Buffer[] = [];
  #received = 0;
  #needed = HEADER_SIZE;
  #endReason: string | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly events: ConnectionEvents,
  ) {
    this.closed = new Promise((resolve) => socket.once("close", () => resolve()));
    socket.setNoDelay(true);
    socket.on("data", (chunk: Buffer) => this.#receive(chunk));
    socket.on("error", (error) =>
      this.end(error.message || messageOf((error as NodeJS.ErrnoException).code)),
    );
    socket.on("close", () => this.end("the other side closed the connection"));
  }

  /** Rejects with an {@link AgentxError} when no response comes. */
  request(route: Route, pdu: AgentxPdu, timeoutMs: number): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const packetId = this.send(route, pdu);
      if (this.#endReason !== undefined) throw new AgentxError("disconnected", this.#endReason);
      const settle: Pending["settle"] = (result) => {
        clearTimeout(timer);
        this.#pending.delete(packetId);
        if (result instanceof AgentxError) reject(result);
        else resolve(result);
      };
      const expire = (): void => settle(new AgentxError("timeout", `no answer within ${timeoutMs} ms`));
      // If this process was the one that stalled, the answer is waiting: let it be read first.
      const timer = setTimeout(() => setImmediate(() => this.#pending.has(packetId) && expire()), timeoutMs);
      this.#pending.set(packetId, { sessionId: route.sessionId, settle });
    });
  }

  /** For a PDU whose response, if any, is of no interest. Gives its packet ID. */
  send(route: Route, pdu: AgentxPdu): number {
    // net-snmp holds the ID in a signed number, and takes 0 for none.
    const packetId = (this.#lastPacketId = (this.#lastPacketId % 0x7fff_ffff) + 1);
    this.#write({ header: { ...route, packetId }, pdu });
    return packetId;
  }

  respond(header: PacketHeader, pdu: ResponsePdu): void {
    try {
      this.#write({ header, pdu });
    } catch {
      this.#write({ header, pdu: response("tooBig") });
    }
  }

  /** Fails what one session still waits for. */
  abandon(sessionId: number, reason: string): void {
    for (const pending of this.#pending.values()) {
      if (pending.sessionId === sessionId) pending.settle(new AgentxError("disconnected", reason));
    }
  }

  /** What was written is still delivered, if the peer reads it soon. */
  end(reason: string): void {
    if (this.#endReason !== undefined) return;
    this.#endReason = reason;
    for (const pending of this.#pending.values()) pending.settle(new AgentxError("disconnected", reason));
    if (this.socket.connecting) this.socket.destroy();
    else this.socket.destroySoon();
    setTimeout(() => this.socket.destroy(), GOODBYE_MS).unref();
    this.events.onEnd(reason);
  }

  #write(packet: Packet): void {
    if (this.socket.writableLength > MAX_UNSENT_SIZE) this.end("the other side does not read");
    if (this.#endReason !== undefined) return;
    this.socket.write(encodePacket(packet));
    this.events.onPacket?.("sent", packet);
  }

  #receive(chunk: Buffer): void {
    if (this.#endReason !== undefined) return;
    this.#chunks.push(chunk);
    this.#received += chunk.length;
    if (this.#received < this.#needed) return;
    try {
      const rest = this.#takePackets(this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks));
      this.#chunks = rest.length > 0 ? [rest] : [];
      this.#received = rest.length;
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  /** Gives what is left after the whole packets. */
  #takePackets(bytes: Buffer): Buffer {
    for (;;) {
      this.#needed = bytes.length < HEADER_SIZE ? HEADER_SIZE : packetSize(bytes);
      if (bytes.length < this.#needed || this.#endReason !== undefined) return bytes;
      this.#dispatch(bytes.subarray(0, this.#needed));
      bytes = bytes.subarray(this.#needed);
    }
  }

  #dispatch(bytes: Buffer): void {
    const packet = decodePacket(bytes);
    const { header } = packet;
    if ("reason" in packet) {
      if (packet.isResponse) this.#settle(header, response("parseError"));
      else this.respond(header, response("parseError"));
      return;
    }
    this.events.onPacket?.("received", packet);
    if (packet.pdu.type === "response") this.#settle(header, packet.pdu);
    else this.events.onRequest(packet);
  }

  /** A late response finds nobody waiting, and is dropped. Only an Open is sent without a session. */
  #settle({ packetId, sessionId }: PacketHeader, pdu: ResponsePdu): void {
    const pending = this.#pending.get(packetId);
    if (pending && (pending.sessionId === sessionId || pending.sessionId === 0))
      pending.settle({ sessionId, pdu });
  }
}
