import type { AuditLog } from "@mibkit/audit-log";
import type { MibRegistry } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import { AgentContext } from "./agent-context.js";
import { backUp, restore } from "./backup/backup.js";
import type { Capability } from "./builtin/capabilities.js";
import { infoOf, type AgentInfo } from "./info.js";
import { setVerbosity, type Verbosity } from "./log.js";
import type { LoadedMib } from "./modules.js";
import { nest } from "./nesting.js";
import type { NotificationFilters } from "./notifications/filters.js";
import type { AgentParts } from "./parts.js";
import type { TraceOptions } from "./tracing.js";

/** A running agent; `startAgent` makes one. */
export class Agent extends AgentContext {
  readonly #parts: AgentParts;

  /** @internal */
  constructor(parts: AgentParts) {
    super(parts.core, parts.modules, parts.notifier, parts.core.contexts.default);
    this.#parts = parts;
  }

  /** Where it listens, in the order of the `listen` option, with the ports that the system chose. */
  get addresses(): Endpoint[] {
    return this.#parts.listeners.map(({ local }) => local);
  }

  /** The names, OIDs and enumerations of the built-in modules and the loaded ones. */
  get registry(): MibRegistry {
    return this.#parts.core.registry;
  }

  /** The program's filters, which every notification meets in order, those of subagents too. */
  get notificationFilters(): NotificationFilters {
    return this.#parts.notifier.filters;
  }

  /** Undefined without the `auditLog` option. */
  get auditLog(): Pick<AuditLog, "resize" | "flush" | "info"> | undefined {
    return this.#parts.core.audit;
  }

  /** Another context than the default one; the first call with a name makes it. */
  context(name: string): AgentContext {
    const { core, modules, notifier } = this.#parts;
    return new AgentContext(core, modules, notifier, core.contexts.open(name));
  }

  /** Of all contexts, without the built-in ones. */
  loadedMibs(): LoadedMib[] {
    return this.#parts.modules.list();
  }

  /**
   * Gives a subtree to another agent of this process, which needs no address of its own. A SET is atomic
   * across the two, and the subagent's notifications go out through this agent. Returns the way to part them.
   */
  registerSubagent(subtree: Oid | string, subagent: Agent, options: NestingOptions = {}): () => void {
    const { context = "", ...precedence } = options;
    const entry = { subtree: this.registry.resolve(subtree) };
    const part = nest(this.#parts.core, subagent.#parts.core, (handler) =>
      this.context(context).register(entry.subtree, handler, precedence),
    );
    this.#parts.nested.add(entry);
    const stopRelaying = subagent.#parts.notifier.relayTo((notification, listeners) =>
      this.#parts.notifier.forward(
        { ...notification, contextName: notification.contextName || context },
        listeners,
      ),
    );
    const close = (): void => {
      stopRelaying();
      part();
      this.#parts.nested.delete(entry);
    };
    this.#parts.shutdown.add({ close });
    subagent.#parts.shutdown.add({ close });
    return close;
  }

  /** Adds a row to sysORTable, and returns its index. */
  addCapability(capabilities: Oid | string, description: string): number {
    return this.#parts.core.capabilities.add(this.registry.resolve(capabilities), description);
  }

  /** Tells whether there was such a row. */
  removeCapability(index: number): boolean {
    return this.#parts.core.capabilities.remove(index);
  }

  capabilities(): Capability[] {
    return this.#parts.core.capabilities.list();
  }

  /** Writes all stored values, as they are at one moment between SETs, to a file that only its owner can read. */
  backup(file: string): Promise<void> {
    return backUp(this.#parts.core, file);
  }

  /** Brings back a backup's values, all or nothing, each into the store from which this agent serves its object. */
  restore(file: string): Promise<void> {
    const { core, messages, notifier } = this.#parts;
    return messages.security.guardRestore(() =>
      restore(core, file).then(() => notifier.applyConfiguration()),
    );
  }

  info(): AgentInfo {
    return infoOf(this.#parts);
  }

  setVerbosity(verbosity: Verbosity): void {
    setVerbosity(this.#parts.core.logs, verbosity);
  }

  /** Logs the calls, results and times of the chosen components and objects, in place of any chosen before. */
  startTrace(options: TraceOptions = {}): void {
    this.#parts.core.tracer.start(options);
  }

  stopTrace(): void {
    this.#parts.core.tracer.stop();
  }

  /** Stops listening, lets a SET under way end, and closes the stores. */
  close(): Promise<void> {
    return this.#parts.shutdown.run();
  }
}

export interface NestingOptions {
  /** The context of this agent in which the subagent's default context appears. */
  readonly context?: string;
  /** Among registrations of the very same subtree, the lowest number answers. 127 by default. */
  readonly priority?: number;
}
