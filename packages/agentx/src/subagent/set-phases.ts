import type { Handler, Outcome, RequestContext, Responder, SetTransaction } from "@mibkit/agent-core";
import { isValue, type PduValue, type Varbind } from "@mibkit/oid";
import { response, type PacketHeader, type ResponsePdu } from "../codec/pdu.js";

/** A master that leaves a SET unfinished must not hold up all later ones. */
const MAX_PHASE_WAIT_MS = 60_000;

interface OpenSet {
  readonly transactionId: number;
  readonly transaction: SetTransaction;
  readonly expiry: NodeJS.Timeout;
  /** The states of RFC 2741 §7.3.1, and one for a failed commit that could not be taken back. */
  state: "testFailed" | "tested" | "committed" | "commitFailed" | "undoFailed";
}

/** One session's SETs, as its master drives them. The phases run in the order of their arrival. */
export class SetPhases {
  #open: OpenSet | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #last:
    | { readonly header: PacketHeader; readonly phase: string; readonly answer: Promise<ResponsePdu> }
    | undefined;

  constructor(private readonly responder: Responder) {}

  test(
    header: PacketHeader,
    handler: Handler,
    varbinds: readonly Varbind<PduValue>[],
    request: RequestContext,
  ): Promise<ResponsePdu> {
    return this.#once(header, "test", async () => {
      await this.#release();
      const changes = varbinds.filter((varbind): varbind is Varbind => isValue(varbind.value));
      if (changes.length < varbinds.length) {
        return response("wrongEncoding", varbinds.findIndex(({ value }) => !isValue(value)) + 1);
      }
      const transaction = await this.responder.beginSet(request);
      const outcome = await transaction.prepare(handler, changes);
      const { transactionId } = header;
      const expiry = setTimeout(() => this.cleanUp(transactionId), MAX_PHASE_WAIT_MS);
      const state = outcome.errorStatus === "noError" ? "tested" : "testFailed";
      this.#open = { transactionId, transaction, expiry, state };
      return toResponse(outcome);
    });
  }

  commit(header: PacketHeader): Promise<ResponsePdu> {
    return this.#once(header, "commit", async () => {
      const open = this.#open;
      if (open?.transactionId !== header.transactionId || open.state !== "tested")
        return response("commitFailed");
      const { errorStatus, errorIndex } = await open.transaction.commit();
      open.state =
        errorStatus === "noError" ? "committed" : errorStatus === "undoFailed" ? errorStatus : "commitFailed";
      // RFC 2741 §7.2.4.2 allows only commitFailed here; the master learns the rest from its UndoSet.
      return open.state === "committed" ? response() : response("commitFailed", errorIndex || 1);
    });
  }

  undo(header: PacketHeader): Promise<ResponsePdu> {
    return this.#once(header, "undo", async () => {
      const open = this.#open;
      if (open?.transactionId !== header.transactionId) return response("undoFailed");
      const outcome = await open.transaction.undo();
      await this.#release();
      return open.state === "undoFailed" || outcome.errorStatus !== "noError"
        ? response("undoFailed", 1)
        : response();
    });
  }

  cleanUp(transactionId: number): void {
    void this.#inTurn(async () => {
      if (this.#open?.transactionId === transactionId) await this.#release();
    });
  }

  /** RFC 2741 §7.3.1: when the session is lost, a SET that was not cleaned up is taken back. */
  abandon(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#open?.transaction.undo();
      await this.#release();
    });
  }

  /** net-snmp sends a PDU again when the answer is slow; it is carried out only once. */
  #once(header: PacketHeader, phase: string, work: () => Promise<ResponsePdu>): Promise<ResponsePdu> {
    const last = this.#last;
    if (
      last?.phase === phase &&
      last.header.transactionId === header.transactionId &&
      last.header.packetId === header.packetId
    ) {
      return last.answer;
    }
    this.#last = { header, phase, answer: this.#inTurn(work) };
    return this.#last.answer;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #release(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    clearTimeout(open?.expiry);
    await open?.transaction.release();
  }
}

function toResponse({ errorStatus, errorIndex }: Outcome): ResponsePdu {
  return response(errorStatus, errorIndex);
}
