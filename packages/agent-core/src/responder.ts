import type { BulkPdu, CommonPdu, ErrorStatus, Pdu } from "@mibkit/ber-codec";
import { isValue, type PduValue, type Varbind } from "@mibkit/oid";
import { Turns, type Awaitable } from "@mibkit/oid-store";
import { andThen } from "./awaitable.js";
import type { Handler, RequestContext } from "./handler.js";
import { Failure, get, getBulk, getNext, truncated } from "./retrieval.js";
import { SetTransaction, SUCCESS, type Outcome } from "./set-transaction.js";
import type { HandlerSupervision } from "./supervision.js";
import { toV1Status } from "./v1-errors.js";
import type { View } from "./view.js";

type Varbinds = readonly Varbind<PduValue>[];

/** The PDUs that an agent answers. */
export type RequestPdu = BulkPdu | (CommonPdu & { readonly type: "get" | "getNext" | "set" });

export function isRequestPdu(pdu: Pdu): pdu is RequestPdu {
  return pdu.type === "get" || pdu.type === "getNext" || pdu.type === "getBulk" || pdu.type === "set";
}

export interface ResponderOptions {
  /** How long handlers may take before the request is genErr; 3,000 by default. */
  readonly timeoutMs?: number | undefined;
  /** The most repetitions that one GETBULK gets; 1,000 by default. */
  readonly maxRepetitions?: number | undefined;
  readonly onError?: HandlerSupervision["onError"] | undefined;
}

/** What one request may reach, and how much it may get back. */
export interface Scope {
  readonly handler: Handler;
  /** The read view, or for a SET the write view. */
  readonly view: View;
  /** Octets that the response has for its varbinds. */
  readonly room: number;
}

/** The command responder of RFC 3416 §4.2, with RFC 3584's rules for SNMPv1. Its SETs never interleave. */
export class Responder {
  readonly supervision: HandlerSupervision;
  readonly #maxRepetitions: number;
  readonly #setTurns = new Turns();
  #closed = false;

  constructor({ timeoutMs = 3000, maxRepetitions = 1000, onError = () => undefined }: ResponderOptions = {}) {
    this.supervision = { timeoutMs, onError };
    this.#maxRepetitions = maxRepetitions;
  }

  /** Never throws, and makes no promise for a read whose handlers all answer at once. */
  respond(pdu: RequestPdu, scope: Scope, request: RequestContext): Awaitable<CommonPdu> {
    if (pdu.type === "set") return this.#set(pdu, scope, request);
    const retrieval = { source: scope, request, supervision: this.supervision };
    const found =
      pdu.type === "getBulk"
        ? getBulk(pdu, scope.room, this.#maxRepetitions, retrieval)
        : (pdu.type === "get" ? get : getNext)(pdu.varbinds, retrieval);
    return andThen(found, (result) => toResponse(pdu, result, scope.room, request));
  }

  /**
   * Waits until no other SET is under way, for a caller that drives the phases itself, as an AgentX
   * subagent does. The turn lasts until the transaction is released.
   */
  async beginSet(request: RequestContext): Promise<SetTransaction> {
    await this.#setTurns.take();
    return new SetTransaction(request, this.supervision, () => this.#setTurns.pass());
  }

  /** Runs `work` while no SET is under way, and holds back those that come. */
  async betweenSets<Result>(work: () => Awaitable<Result>): Promise<Result> {
    await this.#setTurns.take();
    try {
      return await work();
    } finally {
      this.#setTurns.pass();
    }
  }

  /** Resolves when no SET is left. Managers' SETs that have not begun are refused; the program's own are done. */
  close(): Promise<void> {
    this.#closed = true;
    return this.betweenSets(() => undefined);
  }

  async #set(pdu: RequestPdu, scope: Scope, request: RequestContext): Promise<CommonPdu> {
    if (!fits(pdu.varbinds, scope.room)) return tooBig(pdu, request);
    const denied = pdu.varbinds.findIndex(({ oid }) => !scope.view.includes(oid));
    if (denied >= 0) return errorResponse(pdu, "noAccess", denied + 1, request);

    const transaction = await this.beginSet(request);
    if (this.#closed && request.version !== "local") {
      await transaction.release();
      return errorResponse(pdu, "resourceUnavailable", 1, request);
    }
    let outcome = await transaction.prepare(scope.handler, pdu.varbinds.map(withReadableValue));
    outcome = refuseUnreadable(pdu.varbinds, outcome);
    if (outcome === SUCCESS) outcome = await transaction.commit();
    await transaction.release();
    return errorResponse(pdu, outcome.errorStatus, outcome.errorIndex, request);
  }
}

function toResponse(pdu: RequestPdu, result: Varbinds | Failure, room: number, request: RequestContext) {
  if (result instanceof Failure) {
    return fits(pdu.varbinds, room) || pdu.type === "getBulk"
      ? errorResponse(pdu, "genErr", result.errorIndex, request)
      : tooBig(pdu, request);
  }
  if (request.version === "v1") {
    // RFC 3584 §4.2.2.2: SNMPv1 has neither exceptions nor Counter64.
    const missing = result.findIndex(({ value }) => !isValue(value) || value.type === "Counter64");
    if (missing >= 0) return errorResponse(pdu, "noSuchName", missing + 1, request);
  }
  return pdu.type === "getBulk" || fits(result, room)
    ? response(pdu, "noError", 0, result)
    : tooBig(pdu, request);
}

/** Handlers see an unreadable value as NULL, so that notWritable still comes first, as §4.2.5 orders it. */
function withReadableValue({ oid, value }: Varbind<PduValue>): Varbind {
  return { oid, value: isValue(value) ? value : { type: "NULL" } };
}

function refuseUnreadable(varbinds: Varbinds, outcome: Outcome): Outcome {
  const errorIndex =
    outcome === SUCCESS ? varbinds.findIndex(({ value }) => !isValue(value)) + 1 : outcome.errorIndex;
  const value = varbinds[errorIndex - 1]?.value;
  if (!value || isValue(value) || (outcome !== SUCCESS && outcome.errorStatus !== "wrongType"))
    return outcome;
  return { errorStatus: value.type === "unreadable" ? "wrongEncoding" : "wrongType", errorIndex };
}

function fits(varbinds: Varbinds, room: number): boolean {
  return truncated(varbinds, room) === varbinds;
}

/** RFC 1157 §4.1.2 echoes the varbinds; RFC 3416 §4.2.1 sends none. */
function tooBig(pdu: RequestPdu, request: RequestContext): CommonPdu {
  return response(pdu, "tooBig", 0, request.version === "v1" ? pdu.varbinds : []);
}

/** The answer that echoes a request's varbinds, with the status as the request's version knows it. */
export function errorResponse(
  pdu: RequestPdu,
  status: ErrorStatus,
  errorIndex: number,
  { version }: Pick<RequestContext, "version">,
): CommonPdu {
  return response(pdu, version === "v1" ? toV1Status(status) : status, errorIndex, pdu.varbinds);
}

function response(
  pdu: RequestPdu,
  errorStatus: ErrorStatus,
  errorIndex: number,
  varbinds: Varbinds,
): CommonPdu {
  return { type: "response", requestId: pdu.requestId, errorStatus, errorIndex, varbinds };
}
