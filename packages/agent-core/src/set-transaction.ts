// One SET, all or nothing (RFC 3416 §4.2.5), in the phases that AgentX also has:
//
//   prepare  each handler checks its varbinds and reserves what it needs; then each verifies the whole
//   commit   the handlers' steps in order, then what they share: a store comes last, so that nothing
//            durable is written for a SET that fails
//   undo     after a failed commit, the steps that were committed, in reverse
//   release  every step, whatever happened
import type { ErrorStatus } from "@mibkit/ber-codec";
import { equalOids, type Oid, type Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { HandlerTimeoutError, withDeadline } from "./deadline.js";
import {
  StatusError,
  type Handler,
  type PreparedSet,
  type RequestContext,
  type SetContext,
} from "./handler.js";
import { prepareByOwner } from "./prepare.js";
import type { HandlerSupervision } from "./supervision.js";

export interface Outcome {
  readonly errorStatus: ErrorStatus;
  readonly errorIndex: number;
}

export const SUCCESS: Outcome = { errorStatus: "noError", errorIndex: 0 };
const UNDO_FAILED: Outcome = { errorStatus: "undoFailed", errorIndex: 0 };

interface Step {
  readonly prepared: PreparedSet;
  /** The varbind at which a failure is laid. */
  readonly oid: Oid;
  readonly shared: boolean;
}

/** No phase throws: each gives the error-status and error-index to answer with. */
export class SetTransaction {
  readonly #steps: Step[] = [];
  readonly #shared = new Map<object, Promise<PreparedSet>>();
  readonly #request: SetContext;
  readonly #supervision: HandlerSupervision;
  readonly #endTurn: () => void;
  #committed: Step[] = [];
  #changes: readonly Varbind[] = [];
  /** The varbind whose handler is at work. */
  #current: Oid = [];
  #kept = false;
  #released = false;

  /** @internal Made by `Responder.beginSet`. */
  constructor(request: RequestContext, supervision: HandlerSupervision, endTurn: () => void) {
    this.#supervision = supervision;
    this.#endTurn = endTurn;
    this.#request = {
      ...request,
      enlist: async (oid, prepare) => {
        await this.#enlist(oid, prepare, false);
      },
      share: <Shared extends PreparedSet>(key: object, open: () => Awaitable<Shared>) => {
        const shared = this.#shared.get(key) ?? this.#enlist(this.#current, open, true);
        this.#shared.set(key, shared);
        return shared as Promise<Shared>;
      },
    };
  }

  async prepare(handler: Handler, changes: readonly Varbind[]): Promise<Outcome> {
    this.#changes = changes;
    try {
      await withDeadline(this.#prepareAndVerify(handler), this.#supervision.timeoutMs, this.#request);
      return SUCCESS;
    } catch (error) {
      if (!(error instanceof StatusError) || error.cause) this.#report(error, this.#current);
      if (!(error instanceof StatusError)) return this.#failure("genErr", this.#current);
      return this.#failure(error.status, error.oid, this.#current);
    }
  }

  /** When it fails, it has already undone what it could. */
  async commit(): Promise<Outcome> {
    for (const step of this.#inCommitOrder()) {
      try {
        await this.#bounded(step, step.prepared.commit?.());
        this.#committed.push(step);
      } catch (error) {
        this.#report(error, step.oid);
        // A step that hangs may yet take effect, so nobody can say that all was undone.
        const inDoubt =
          error instanceof HandlerTimeoutError ||
          (error instanceof StatusError && error.status === "undoFailed");
        if ((await this.undo()) !== SUCCESS || inDoubt) return UNDO_FAILED;
        return this.#failure("commitFailed", error instanceof StatusError ? error.oid : undefined, step.oid);
      }
    }
    this.#kept = true;
    return SUCCESS;
  }

  async undo(): Promise<Outcome> {
    const committed = this.#committed.toReversed();
    this.#committed = [];
    this.#kept = false;
    return (await this.#onEach(committed, takeBack)) ? SUCCESS : UNDO_FAILED;
  }

  async release(): Promise<void> {
    if (this.#released) return;
    this.#released = true;
    await this.#onEach(this.#steps, (prepared) => prepared.release?.(this.#kept));
    this.#endTurn();
  }

  async #prepareAndVerify(handler: Handler): Promise<void> {
    await prepareByOwner(this.#changes, () => handler, this.#request);
    for (const { prepared, oid } of this.#steps) {
      if (this.#released) return;
      this.#current = oid;
      await prepared.verify?.();
    }
  }

  async #enlist<Prepared extends PreparedSet>(oid: Oid, prepare: () => Awaitable<Prepared>, shared: boolean) {
    this.#current = oid;
    const prepared = await prepare();
    if (this.#released) {
      // The SET has timed out meanwhile; what this step reserved must not stay locked.
      await prepared.release?.(false);
      throw new Error("the SET has already ended");
    }
    this.#steps.push({ prepared, oid, shared });
    return prepared;
  }

  /** Lazy, since a step may open a store's transaction while it commits. */
  *#inCommitOrder(): Generator<Step> {
    for (const step of this.#steps) if (!step.shared) yield step;
    for (const step of this.#steps) if (step.shared) yield step;
  }

  /** Goes on after a failure; tells whether there was none. */
  async #onEach(steps: readonly Step[], act: (prepared: PreparedSet) => Awaitable<void>): Promise<boolean> {
    let succeeded = true;
    for (const step of steps) {
      try {
        await this.#bounded(step, act(step.prepared));
      } catch (error) {
        this.#report(error, step.oid);
        succeeded = false;
      }
    }
    return succeeded;
  }

  /** A store bounds its own time, and only it can tell whether a slow commit took effect. */
  #bounded(step: Step, work: Awaitable<void>): Awaitable<void> {
    return step.shared ? work : withDeadline(work, this.#supervision.timeoutMs);
  }

  #failure(errorStatus: ErrorStatus, ...suspects: (Oid | undefined)[]): Outcome {
    const positions = suspects.map((oid) => (oid ? this.#positionOf(oid) : -1));
    return { errorStatus, errorIndex: (positions.find((position) => position >= 0) ?? 0) + 1 };
  }

  /** A SET may name one instance twice, so the varbind's very OID counts before an equal one. */
  #positionOf(oid: Oid): number {
    const same = this.#changes.findIndex((change) => change.oid === oid);
    return same >= 0 ? same : this.#changes.findIndex((change) => equalOids(change.oid, oid));
  }

  #report(error: unknown, oid: Oid): void {
    this.#supervision.onError(error, oid, this.#request);
  }
}

function takeBack(prepared: PreparedSet): Awaitable<void> {
  if (prepared.commit && !prepared.undo) throw new Error("the handler cannot undo what it committed");
  return prepared.undo?.();
}
