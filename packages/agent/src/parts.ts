import type { Oid } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import type { Listener } from "@mibkit/transport";
import type { Agentx } from "./agentx/index.js";
import type { AgentCore } from "./core.js";
import type { Messages } from "./messages/index.js";
import type { Modules } from "./modules.js";
import type { Notifier } from "./notifications/notifier.js";

/** A running agent's parts. */
export interface AgentParts {
  readonly core: AgentCore;
  readonly modules: Modules;
  readonly messages: Messages;
  readonly notifier: Notifier;
  readonly agentx: Agentx;
  readonly listeners: readonly Listener[];
  /** The subagents in this process. */
  readonly nested: Set<{ readonly subtree: Oid }>;
  readonly shutdown: Shutdown;
}

/** Closes parts in the reverse of the order in which they started. */
export class Shutdown {
  readonly #parts: { close(): Awaitable<void> }[] = [];
  #done: Promise<void> | undefined;

  add<Part extends { close(): Awaitable<void> }>(part: Part): Part {
    this.#parts.push(part);
    return part;
  }

  /** A part that fails to close does not keep the others open. */
  run(): Promise<void> {
    return (this.#done ??= this.#closeAll());
  }

  async #closeAll(): Promise<void> {
    const errors: unknown[] = [];
    for (const part of this.#parts.toReversed()) {
      try {
        await part.close();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
