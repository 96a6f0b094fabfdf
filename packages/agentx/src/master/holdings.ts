import { DuplicateRegistrationError, type HandlerTree } from "@mibkit/agent-core";
import { escapeControls, formatOid, hasEncodableRoot } from "@mibkit/oid";
import type { PduOf, Region, AgentxStatus } from "../codec/pdu.js";
import { AgentxError } from "../error.js";
import { formatRegion, subtreesOf } from "../region.js";
import type { MasterOptions } from "./options.js";
import { RemoteHandler } from "./remote-handler.js";
import type { Session } from "./session.js";

const MAX_SUBTREES = 65_536;
const MAX_CAPABILITIES = 1024;

export interface RegionInfo extends Region {
  readonly contextName: string;
  /** As RFC 2741 writes a region: `1.3.6.1.2.1.2.2.1.[1-22].7`. */
  readonly name: string;
}

interface HeldRegion {
  readonly info: RegionInfo;
  readonly size: number;
  readonly unregister: () => void;
}

/** What one session has put into the agent: its regions and its rows of sysORTable. */
export class Holdings {
  readonly #handlers = new Map<string, RemoteHandler>();
  readonly #regions = new Map<string, HeldRegion>();
  readonly #capabilities = new Map<string, (() => void) | undefined>();
  #subtrees = 0;

  constructor(
    private readonly session: Session,
    private readonly options: MasterOptions,
  ) {}

  get regions(): RegionInfo[] {
    return [...this.#regions.values()].map(({ info }) => info);
  }

  register(tree: HandlerTree, pdu: PduOf<"register">): AgentxStatus {
    // net-snmp repeats many of its own registrations, which is not worth a warning.
    if (this.#regions.has(keyOf(pdu))) return "duplicateRegistration";
    try {
      const size = this.#admit(pdu);
      if (size === undefined) return "requestDenied";
      const handler = this.#handlers.get(pdu.context) ?? new RemoteHandler(this.session, pdu.context);
      const unregister = handler.register(tree, pdu);
      this.#handlers.set(pdu.context, handler);
      this.#regions.set(keyOf(pdu), {
        info: { ...pdu.region, contextName: pdu.context, name: formatRegion(pdu.region) },
        size,
        unregister,
      });
      this.#subtrees += size;
      return "noError";
    } catch (error) {
      if (!(error instanceof DuplicateRegistrationError || error instanceof AgentxError)) throw error;
      this.options.log?.(
        "warn",
        `${this.session.name} was refused a region: ${escapeControls(error.message)}`,
      );
      return error instanceof AgentxError ? "requestDenied" : "duplicateRegistration";
    }
  }

  unregister(pdu: PduOf<"unregister">): AgentxStatus {
    const held = this.#regions.get(keyOf(pdu));
    if (!held) return "unknownRegistration";
    this.#regions.delete(keyOf(pdu));
    this.#subtrees -= held.size;
    held.unregister();
    return "noError";
  }

  addCapability({ context, id, description }: PduOf<"addAgentCaps">): AgentxStatus {
    const key = `${formatOid(id)} ${context}`;
    if (this.#capabilities.has(key)) return "noError";
    if (this.#capabilities.size >= MAX_CAPABILITIES || id.length === 0 || !hasEncodableRoot(id))
      return "processingError";
    this.#capabilities.set(key, this.options.addCapability?.(id, description, context));
    return "noError";
  }

  removeCapabilities({ context, id }: PduOf<"removeAgentCaps">): AgentxStatus {
    const key = `${formatOid(id)} ${context}`;
    this.#capabilities.get(key)?.();
    return this.#capabilities.delete(key) ? "noError" : "unknownAgentCaps";
  }

  removeAll(): void {
    for (const { unregister } of this.#regions.values()) unregister();
    for (const remove of this.#capabilities.values()) remove?.();
  }

  /** Gives the number of the region's subtrees, or undefined when the agent keeps one of them for itself. */
  #admit({ region, context }: PduOf<"register">): number | undefined {
    const subtrees = subtreesOf(region);
    if (this.#subtrees + subtrees.length > MAX_SUBTREES) {
      throw new AgentxError("requestDenied", `a session may register at most ${MAX_SUBTREES} subtrees`);
    }
    const { mayRegister = () => true } = this.options;
    const allowed = subtrees.every(
      (oid) => oid.length > 0 && hasEncodableRoot(oid) && mayRegister(oid, context),
    );
    return allowed ? subtrees.length : undefined;
  }
}

function keyOf({ region, context }: PduOf<"register" | "unregister">): string {
  return `${formatRegion(region)} ${region.priority} ${context}`;
}
