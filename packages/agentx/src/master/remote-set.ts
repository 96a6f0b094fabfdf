// A subagent's part of one SET (RFC 2741 §7.3.1). It gets one of these sequences:
//
//   TestSet  CleanupSet               the SET was refused, here or elsewhere
//   TestSet  CommitSet  CleanupSet    the SET succeeded
//   TestSet  CommitSet  UndoSet       a commit failed, here or elsewhere
import { StatusError, type PreparedSet, type RequestContext } from "@mibkit/agent-core";
import type { Varbind } from "@mibkit/oid";
import { isErrorStatus, type AgentxPdu, type ResponsePdu } from "../codec/pdu.js";
import { AgentxError, messageOf } from "../error.js";
import type { Session } from "./session.js";

export class RemoteSet implements PreparedSet {
  #phase: "test" | "commit" | "ended" = "test";

  constructor(
    private readonly session: Session,
    private readonly changes: readonly Varbind[],
    private readonly request: RequestContext,
    private readonly timeoutMs: number,
  ) {}

  async test(context: string): Promise<this> {
    await this.session.setTurns.take();
    try {
      this.#check(await this.#ask({ type: "testSet", context, varbinds: this.changes }));
      return this;
    } catch (error) {
      this.release(false);
      throw error;
    }
  }

  async commit(): Promise<void> {
    this.#phase = "commit";
    try {
      this.#check(await this.#ask({ type: "commitSet" }));
    } catch (failure) {
      // Also after a time-out: the commit may have been carried out, or a part of it.
      await this.undo().catch((cause: unknown) => {
        throw new StatusError("undoFailed", undefined, `${messageOf(failure)}; then ${messageOf(cause)}`);
      });
      throw failure;
    }
  }

  async undo(): Promise<void> {
    if (this.#phase === "ended") return;
    this.#phase = "ended";
    this.#check(await this.#ask({ type: "undoSet" }));
  }

  release(kept: boolean): void {
    // The agent may have given up on a commit that is still unanswered; the subagent must not keep it.
    const type = this.#phase === "commit" && !kept ? "undoSet" : "cleanupSet";
    if (this.#phase !== "ended") this.session.tell({ type }, this.request);
    this.#phase = "ended";
    this.session.setTurns.pass();
  }

  #ask(pdu: AgentxPdu): Promise<ResponsePdu> {
    return this.session.ask(pdu, this.request, this.timeoutMs);
  }

  #check({ error, index }: ResponsePdu): void {
    if (error === "noError") return;
    const message = `${this.session.name} answered ${error}`;
    if (!isErrorStatus(error)) throw new AgentxError(error, message);
    throw new StatusError(error, this.changes[index - 1]?.oid, message);
  }
}
