import type { RequestContext } from "@mibkit/agent-core";
import { escapeControls } from "@mibkit/oid";
import { Turns } from "@mibkit/oid-store";
import type { AgentxPdu, CloseReason, PduOf, ResponsePdu } from "../codec/pdu.js";
import type { Connection, Route } from "../connection.js";
import { AgentxError } from "../error.js";

/** RFC 2741 §7.2.5.1. */
const MAX_TIMEOUTS_IN_A_ROW = 3;
const MAX_NAME_LENGTH = 100;

export interface SessionSettings {
  readonly id: number;
  readonly connection: Connection;
  readonly open: PduOf<"open">;
  readonly bigEndian: boolean;
  readonly defaultTimeoutMs: number;
  readonly onEnd: (reason: string) => void;
}

/** The master's way to one subagent. */
export class Session {
  /** For messages. */
  readonly name: string;
  readonly timeoutMs: number;
  /** RFC 2741 §7.2.4: a session has one SET at a time. */
  readonly setTurns = new Turns();
  /** Cleared once the subagent has shown that it cannot answer a GetBulk. */
  takesBulk = true;
  readonly #transactionIds = new WeakMap<RequestContext, number>();
  #lastTransactionId = 0;
  /** One SNMP request can take several PDUs, which then time out together; they count as one. */
  readonly #timedOut = new Set<RequestContext>();
  #endReason: string | undefined;

  constructor(readonly settings: SessionSettings) {
    const { id, open, defaultTimeoutMs } = settings;
    this.name = `AgentX subagent ${id} ("${escapeControls(open.description.slice(0, MAX_NAME_LENGTH))}")`;
    this.timeoutMs = open.timeoutSeconds * 1000 || defaultTimeoutMs;
  }

  async ask(pdu: AgentxPdu, request: RequestContext, timeoutMs: number): Promise<ResponsePdu> {
    try {
      if (this.#endReason !== undefined) throw new AgentxError("disconnected", this.#endReason);
      const answer = await this.settings.connection.request(this.#routeOf(request), pdu, timeoutMs);
      this.#timedOut.clear();
      return answer.pdu;
    } catch (error) {
      if (!(error instanceof AgentxError)) throw error;
      if (error.code === "timeout" && this.#timedOut.add(request).size >= MAX_TIMEOUTS_IN_A_ROW) {
        this.close("timeouts", `it has not answered ${MAX_TIMEOUTS_IN_A_ROW} requests in a row`);
      }
      throw new AgentxError(error.code, `${this.name}: ${error.message}`);
    }
  }

  tell(pdu: AgentxPdu, request?: RequestContext): void {
    if (this.#endReason === undefined) this.settings.connection.send(this.#routeOf(request), pdu);
  }

  /** Ends the session from this side. */
  close(reason: CloseReason, why: string): void {
    this.tell({ type: "close", reason });
    this.end(why);
  }

  end(reason: string): void {
    if (this.#endReason !== undefined) return;
    this.#endReason = reason;
    this.settings.connection.abandon(this.settings.id, reason);
    this.settings.onEnd(reason);
  }

  /** RFC 2741 §6.1: all PDUs for one SNMP request, and no others, have one transaction ID. */
  #routeOf(request: RequestContext | undefined): Route {
    const { id: sessionId, bigEndian } = this.settings;
    if (request && !this.#transactionIds.has(request)) {
      this.#lastTransactionId = (this.#lastTransactionId % 0x7fff_ffff) + 1;
      this.#transactionIds.set(request, this.#lastTransactionId);
    }
    return { sessionId, bigEndian, transactionId: (request && this.#transactionIds.get(request)) ?? 0 };
  }
}
