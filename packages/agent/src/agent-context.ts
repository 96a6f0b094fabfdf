import type {
  Handler,
  Implementation,
  StoredValues,
  UntypedImplementation,
  WithoutStrays,
} from "@mibkit/agent-core";
import type { MibModule, PlainRecord, TypedMib } from "@mibkit/mib";
import type { Oid, PduValue, Varbind } from "@mibkit/oid";
import type { Context } from "./contexts.js";
import type { AgentCore } from "./core.js";
import { readLocally, writeLocally, type LocalWrite } from "./local-requests.js";
import type { MibSource, Modules } from "./modules.js";
import type { NotificationOutcome } from "./notifications/notification.js";
import type { Notifier } from "./notifications/notifier.js";
import type { NotificationName, NotificationPayload, NotifyOptions } from "./notifications/payload.js";

/** What an agent serves in one context. The agent itself stands for the default context. */
export class AgentContext {
  readonly #core: AgentCore;
  readonly #modules: Modules;
  readonly #notifier: Notifier;
  readonly #context: Context;

  /** @internal */
  constructor(core: AgentCore, modules: Modules, notifier: Notifier, context: Context) {
    this.#core = core;
    this.#modules = modules;
    this.#notifier = notifier;
    this.#context = context;
  }

  /** Reads, writes and watches the values of default-instrumented objects. */
  get values(): StoredValues {
    return this.#context.instrumentation.values;
  }

  /**
   * Serves a module: the objects named here from the program's functions, the rest from the store.
   * A later call for the same module adds to this one. Throws a MibLoadError, having changed nothing.
   */
  implement<Mib extends TypedMib, Given extends Implementation<Mib>>(
    mib: Mib,
    implementation?: Given & WithoutStrays<Mib, Given>,
  ): void;
  implement(mib: MibModule, implementation?: UntypedImplementation): void;
  implement(mib: TypedMib | MibModule, implementation: UntypedImplementation = {}): void {
    this.#modules.implement(mib, implementation, this.#context.name);
  }

  /** Serves modules as they were compiled to be, all or none. A refusal is a MibLoadError. */
  loadMibs(mibs: readonly MibSource[]): Promise<void> {
    return this.#modules.load(mibs, this.#context.name);
  }

  /** Stops serving modules, all or none. Their stored values stay, and are there again at the next load. */
  unloadMibs(names: readonly string[]): void {
    this.#modules.unload(names, this.#context.name);
  }

  /** Gives a subtree to a handler. Returns the way to take it back. */
  register(
    subtree: Oid | string,
    handler: Handler,
    options: { readonly priority?: number } = {},
  ): () => void {
    return this.#context.tree.register({
      subtree: this.#core.registry.resolve(subtree),
      handler,
      ...options,
    });
  }

  /**
   * Sends a notification from this context, and resolves with each target's outcome once all are known.
   * Values that the payload lacks are read from the agent. It rejects, with a NotificationError, only
   * when the notification cannot be put together; a target that fails is an outcome.
   */
  notify<Payload = PlainRecord>(
    notification: NotificationName<Payload>,
    payload?: NotificationPayload<NoInfer<Payload>>,
    options: NotifyOptions = {},
  ): Promise<NotificationOutcome[]> {
    return this.#notifier.notify(notification, payload ?? {}, options, this.#context);
  }

  /** A GET without access control, of OIDs or names such as `sysUpTime.0`. A failure is a StatusError. */
  async get(instances: readonly (Oid | string)[]): Promise<readonly Varbind<PduValue>[]> {
    return readLocally(this.#core, this.#context, "get", instances);
  }

  async getNext(instances: readonly (Oid | string)[]): Promise<readonly Varbind<PduValue>[]> {
    return readLocally(this.#core, this.#context, "getNext", instances);
  }

  /** A SET as a manager's, hooks and all, but without access control. A refusal is a StatusError. */
  async set(writes: readonly LocalWrite[]): Promise<void> {
    await writeLocally(this.#core, this.#context, writes);
  }
}
