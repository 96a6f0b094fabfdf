import { connect } from "node:net";
import type { Handler, RequestContext, Responder } from "@mibkit/agent-core";
import type { AgentxAddress } from "../address.js";
import { response, type AgentxPdu, type Packet, type PduOf, type ResponsePdu } from "../codec/pdu.js";
import { Connection, type Answer, type PacketObserver } from "../connection.js";
import { AgentxError } from "../error.js";
import { retrieve } from "./retrieval.js";
import { SetPhases } from "./set-phases.js";

export interface SessionSettings {
  readonly address: AgentxAddress;
  readonly timeoutMs: number;
  readonly responder: Responder;
  readonly handlerOf: (context: string) => Handler;
  readonly onPacket: PacketObserver | undefined;
}

/** One session with the master, on a connection of its own. */
export class Session {
  /** Gives the reason, once the connection is closed and any SET under way has ended. */
  readonly ended: Promise<string>;
  readonly #connection: Connection;
  readonly #sets: SetPhases;
  #id = 0;
  #endReason: string | undefined;

  constructor(private readonly settings: SessionSettings) {
    this.#sets = new SetPhases(settings.responder);
    this.#connection = new Connection(connect(settings.address), {
      onPacket: settings.onPacket,
      onRequest: (packet) => void this.#serve(packet),
      onEnd: (reason) => (this.#endReason = reason),
    });
    this.ended = this.#connection.closed.then(() => this.#sets.abandon()).then(() => this.#endReason ?? "");
  }

  get isOpen(): boolean {
    return this.#id !== 0 && this.#endReason === undefined;
  }

  async open(pdu: PduOf<"open">): Promise<void> {
    const answer = await this.#request(pdu);
    if (answer.pdu.error === "noError") this.#id = answer.sessionId;
    else this.#fail(new AgentxError(answer.pdu.error, `the master answered ${answer.pdu.error}`));
  }

  /** Gives the master's answer, which may be a refusal. */
  async ask(pdu: AgentxPdu): Promise<ResponsePdu> {
    const answer = (await this.#request(pdu)).pdu;
    if (answer.error === "notOpen")
      this.#fail(new AgentxError("disconnected", "the master has dropped the session"));
    return answer;
  }

  async close(): Promise<void> {
    // The wait lets a CleanupSet that is on its way arrive, and the caller knows that the regions are gone.
    if (this.isOpen) await this.#request({ type: "close", reason: "shutdown" }).catch(() => undefined);
    this.#connection.end("the subagent is closing");
    await this.ended;
  }

  /** After a time-out nobody knows what the master has registered, so the session starts afresh. */
  async #request(pdu: AgentxPdu): Promise<Answer> {
    const route = { sessionId: this.#id, transactionId: 0, bigEndian: true };
    try {
      return await this.#connection.request(route, pdu, this.settings.timeoutMs);
    } catch (error) {
      if (error instanceof AgentxError) this.#fail(error);
      throw error;
    }
  }

  #fail(error: AgentxError): never {
    this.#connection.end(error.message);
    throw error;
  }

  /** RFC 2741 §7.2.2. */
  async #serve(packet: Packet): Promise<void> {
    const { header } = packet;
    const answer =
      header.sessionId === this.#id
        ? await this.#carryOut(packet).catch(() => response("genErr"))
        : response("notOpen");
    if (answer) this.#connection.respond(header, answer);
  }

  async #carryOut({ header, pdu }: Packet): Promise<ResponsePdu | undefined> {
    const contextName = "context" in pdu ? pdu.context : "";
    const request: RequestContext = { requestId: header.transactionId, version: "agentx", contextName };
    const { handlerOf, responder } = this.settings;
    switch (pdu.type) {
      case "get":
      case "getNext":
      case "getBulk":
        return retrieve(pdu, handlerOf(contextName), request, responder.supervision);
      case "testSet":
        return this.#sets.test(header, handlerOf(contextName), pdu.varbinds, request);
      case "commitSet":
        return this.#sets.commit(header);
      case "undoSet":
        return this.#sets.undo(header);
      case "cleanupSet":
        this.#sets.cleanUp(header.transactionId);
        return undefined;
      case "close":
        this.#connection.end(`the master closed the session (${pdu.reason})`);
        return undefined;
      default:
        return response("processingError");
    }
  }
}
