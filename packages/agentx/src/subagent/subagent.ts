import { DEFAULT_PRIORITY, HandlerTree, Responder } from "@mibkit/agent-core";
import { escapeControls, formatOid, isValue, isWellFormedValue, toOid } from "@mibkit/oid";
import type { Oid, Value, Varbind } from "@mibkit/oid";
import { parseAgentxAddress } from "../address.js";
import type { IndexChoice } from "../codec/pdu.js";
import { AgentxError, messageOf, type AgentxLog } from "../error.js";
import { SNMP_TRAP_OID, SYS_UP_TIME } from "../notification.js";
import { positiveOption, refuseUnknownOptions } from "../options.js";
import { formatRegion, registerRegion } from "../region.js";
import { Claims, demand } from "./claims.js";
import { Link } from "./link.js";
import { checkRegistration, checkSubagentOptions } from "./options.js";
import type { Claim, ClaimOptions, SubagentOptions, SubagentRegistration } from "./options.js";

const NOTHING_REGISTERED = new HandlerTree();

/** A varbind as programs write it. */
export interface VarbindInput {
  readonly oid: Oid | string;
  readonly value: Value;
}

export interface IndexAllocation extends Claim {
  /** The index objects with the values that were allocated. */
  readonly varbinds: readonly Varbind[];
}

/** Its methods reject with an `AgentxError` when the master refuses. */
export interface Subagent {
  /** Whether it has a session with the master now. */
  readonly connected: boolean;
  /** While there is no master, it resolves at once, and the region is registered when there is one. */
  register(registration: SubagentRegistration): Promise<Claim>;
  /** Adds a row to the master's sysORTable, now or when there is a master. */
  addCapability(id: Oid | string, description: string, options?: ClaimOptions): Promise<Claim>;
  /** Reserves values of index objects. With the choice `new` or `any`, only the values' types count. */
  allocateIndexes(
    indexes: readonly VarbindInput[],
    options?: { readonly choice?: IndexChoice | undefined; readonly contextName?: string | undefined },
  ): Promise<IndexAllocation>;
  /** Resolves when the master has taken the notification. Without `uptime`, the master gives its own. */
  notify(
    oid: Oid | string,
    varbinds?: readonly VarbindInput[],
    options?: { readonly contextName?: string | undefined; readonly uptime?: number | undefined },
  ): Promise<void>;
  /** Gives the master's sysUpTime. */
  ping(contextName?: string): Promise<number>;
  close(): Promise<void>;
}

/** Resolves after the first try to connect, even one that fails: the subagent tries until it is closed. */
export async function startSubagent(options: SubagentOptions): Promise<Subagent> {
  const subagent = new AgentxSubagent(options);
  await subagent.link.start();
  return subagent;
}

class AgentxSubagent implements Subagent {
  readonly link: Link;
  readonly #claims: Claims;
  readonly #trees = new Map<string, HandlerTree>();

  constructor(options: SubagentOptions) {
    checkSubagentOptions(options);
    const { description = "mibkit", id = [], log = () => {} } = options;
    const timeoutMs = positiveOption("timeoutMs", options.timeoutMs, 5000);
    this.#claims = new Claims(log);
    this.link = new Link({
      address: parseAgentxAddress(options.master),
      open: { type: "open", id: toOid(id), description, timeoutSeconds: toSeconds(timeoutMs) },
      responder: options.responder ?? loggingResponder(log),
      handlerOf: (context) => this.#trees.get(context) ?? NOTHING_REGISTERED,
      renew: (session) => this.#claims.renew(session),
      onPacket: options.onPacket,
      timeoutMs,
      reconnectMs: positiveOption("reconnectMs", options.reconnectMs, 1000),
      pingIntervalMs: positiveOption("pingIntervalMs", options.pingIntervalMs, 5000),
      log,
    });
  }

  get connected(): boolean {
    return this.link.session?.isOpen ?? false;
  }

  async register(registration: SubagentRegistration): Promise<Claim> {
    this.#checkNotClosed(registration);
    checkRegistration(registration);
    const { contextName: context = "", priority = DEFAULT_PRIORITY, instance = false } = registration;
    const timeoutMs = positiveOption("timeoutMs", registration.timeoutMs, 0);
    const region = { subtree: toOid(registration.subtree), priority, range: registration.range };
    const tree = this.#trees.get(context) ?? new HandlerTree();
    this.#trees.set(context, tree);
    return this.#claims.add(
      {
        what: `the region ${formatRegion(region)}${context && ` in the context "${escapeControls(context)}"`}`,
        claim: { type: "register", context, region, instance, timeoutSeconds: toSeconds(timeoutMs) },
        revoke: { type: "unregister", context, region },
        keepTrying: registration.keepTrying,
        onClose: registerRegion(tree, region, registration.handler),
      },
      this.link.session,
    );
  }

  async addCapability(given: Oid | string, description: string, options: ClaimOptions = {}): Promise<Claim> {
    this.#checkNotClosed(options);
    refuseUnknownOptions(options, { contextName: true, keepTrying: true });
    const [id, context] = [toOid(given), options.contextName ?? ""];
    return this.#claims.add(
      {
        what: `the capabilities ${formatOid(id)}`,
        claim: { type: "addAgentCaps", context, id, description },
        revoke: { type: "removeAgentCaps", context, id },
        keepTrying: options.keepTrying,
      },
      this.link.session,
    );
  }

  readonly allocateIndexes: Subagent["allocateIndexes"] = async (indexes, options = {}) => {
    refuseUnknownOptions(options, { choice: true, contextName: true });
    const { choice = "given", contextName: context = "" } = options;
    if (!["given", "new", "any"].includes(choice)) throw new RangeError("choice must be given, new or any");
    const [session, asked] = [this.link.session, indexes.map(toVarbind)];
    const what = `the index of ${asked.map(({ oid }) => formatOid(oid)).join(", ")}`;
    const answer = await demand(session, { type: "indexAllocate", context, choice, varbinds: asked }, what);
    const varbinds = answer.varbinds.filter((varbind): varbind is Varbind => isValue(varbind.value));
    const claim = this.#claims.adopt(
      {
        what,
        claim: { type: "indexAllocate", context, choice: "given", varbinds },
        revoke: { type: "indexDeallocate", context, varbinds },
      },
      session,
    );
    return { ...claim, varbinds };
  };

  readonly notify: Subagent["notify"] = async (given, payload = [], options = {}) => {
    refuseUnknownOptions(options, { contextName: true, uptime: true });
    const { contextName = "", uptime } = options;
    const oid = toOid(given);
    const opening: VarbindInput[] = [
      { oid: SNMP_TRAP_OID, value: { type: "OBJECT IDENTIFIER", value: oid } },
    ];
    if (uptime !== undefined)
      opening.unshift({ oid: SYS_UP_TIME, value: { type: "TimeTicks", value: uptime } });
    const varbinds = [...opening, ...payload].map(toVarbind);
    await demand(
      this.link.session,
      { type: "notify", context: contextName, varbinds },
      `the notification ${formatOid(oid)}`,
    );
  };

  async ping(context = ""): Promise<number> {
    return (await demand(this.link.session, { type: "ping", context }, "a ping")).uptime;
  }

  close(): Promise<void> {
    return this.link.close();
  }

  /** A claim would wait for a session that never comes. Who keeps trying has asked for no rejection. */
  #checkNotClosed({ keepTrying }: ClaimOptions): void {
    if (this.link.isClosed && !keepTrying) throw new AgentxError("disconnected", "the subagent is closed");
  }
}

function loggingResponder(log: AgentxLog): Responder {
  return new Responder({
    onError: (error, oid) =>
      log("warn", `the handler of ${formatOid(oid)} failed: ${escapeControls(messageOf(error))}`),
  });
}

/** A time-out is one octet. */
function toSeconds(timeoutMs: number): number {
  return Math.min(Math.ceil(timeoutMs / 1000), 255);
}

function toVarbind(input: VarbindInput): Varbind {
  const oid = toOid(input.oid);
  if (isWellFormedValue(input.value)) return { oid, value: input.value };
  throw new TypeError(`the value for ${formatOid(oid)} is no SNMP value, or is out of its type's bounds`);
}
