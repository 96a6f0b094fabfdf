import { ERROR_STATUSES, type ErrorStatus, type SnmpVersion } from "@mibkit/ber-codec";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";

/** Who asks, and how. One object stands for one request, from its first varbind to its last. */
export interface RequestContext {
  readonly requestId: number;
  /** `local` for the program's own requests, `agentx` for those that a master agent passes on. */
  readonly version: SnmpVersion | "local" | "agentx";
  /** The default context is the empty string. */
  readonly contextName: string;
  readonly community?: string | undefined;
  readonly securityName?: string | undefined;
  readonly securityLevel?: "noAuthNoPriv" | "authNoPriv" | "authPriv" | undefined;
  /** The manager's address. */
  readonly peer?: { readonly host: string; readonly port: number } | undefined;
  /** Where the request arrived. */
  readonly local?: { readonly protocol: string; readonly host: string; readonly port: number } | undefined;
}

/** Joins the core to anything that has values: a table, a store, a subagent, an AgentX peer. */
export interface Handler {
  /** Set by a handler that has this instance and no other, as a scalar's does. */
  readonly instance?: Oid;
  /** Undefined means noSuchObject; answer `NO_SUCH_INSTANCE` for a missing instance of a known object. */
  get(oid: Oid, request: RequestContext): Awaitable<Value | Exception | undefined>;
  /**
   * The first `limit` instances in the range, in order. Fewer means that the range holds no more.
   * Instances past the range's end are dropped, so a simple handler need not look at it.
   */
  scan(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]>;
  /**
   * Checks a SET and reserves what it needs; nothing changes before `commit`. It is called once a
   * request, with all of this handler's varbinds, and refuses by throwing a {@link StatusError}.
   * Without it, everything is notWritable.
   */
  prepare?(changes: readonly Varbind[], request: SetContext): Awaitable<PreparedSet>;
}

/** A handler whose writes are all in a joined store, or in steps that it has enlisted, needs none of these. */
export interface PreparedSet {
  /** Runs once every handler has prepared, for checks that depend on the rest of the SET. It may refuse. */
  verify?(): Awaitable<void>;
  commit?(): Awaitable<void>;
  /** Takes back a `commit` that succeeded, because a later one failed. Without it, that SET is undoFailed. */
  undo?(): Awaitable<void>;
  /** Frees what `prepare` reserved. Always called, last; `kept` tells whether the whole SET succeeded. */
  release?(kept: boolean): Awaitable<void>;
}

export interface SetContext extends RequestContext {
  /** Adds a step of its own to the SET, for a handler that has several. A failure is laid at `oid`. */
  enlist(oid: Oid, prepare: () => Awaitable<PreparedSet>): Promise<void>;
  /**
   * A participant that several handlers share within one SET, such as a store's transaction. The first
   * call with a key opens it. Shared participants commit after all handlers.
   */
  share<Shared extends PreparedSet>(key: object, open: () => Awaitable<Shared>): Promise<Shared>;
}

/** Thrown by a handler to answer with an error-status of its choice. Any other error is genErr. */
export class StatusError extends Error {
  override readonly name = "StatusError";

  constructor(
    readonly status: ErrorStatus,
    /** The varbind at fault; without it, the first that the handler was given. */
    readonly oid?: Oid,
    message: string = status,
    options?: ErrorOptions,
  ) {
    super(message, options);
    // Otherwise a refused SET would be answered as a success, or not at all.
    if (status === "noError" || !ERROR_STATUSES.includes(status))
      throw new RangeError(`${JSON.stringify(status)} is no error-status to refuse with`);
  }
}
