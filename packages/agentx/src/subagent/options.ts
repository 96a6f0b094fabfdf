import type { Handler, Responder } from "@mibkit/agent-core";
import type { Oid } from "@mibkit/oid";
import type { Region } from "../codec/pdu.js";
import type { PacketObserver } from "../connection.js";
import type { AgentxLog } from "../error.js";
import { refuseUnknownOptions } from "../options.js";

export interface SubagentOptions {
  /** `tcp:HOST:PORT` or a socket path. */
  readonly master: string;
  /** How the master names this subagent. */
  readonly description?: string | undefined;
  readonly id?: Oid | string | undefined;
  /** Supervises the handlers. Pass an agent's own, so that its SETs and the master's never interleave. */
  readonly responder?: Responder | undefined;
  /** How long each side waits for the other's answer; 5,000 by default. The master is told in whole seconds. */
  readonly timeoutMs?: number | undefined;
  /** The pause between tries to connect; 1,000 by default. */
  readonly reconnectMs?: number | undefined;
  /** How often to check that the master still answers; 5,000 by default. */
  readonly pingIntervalMs?: number | undefined;
  readonly log?: AgentxLog | undefined;
  readonly onPacket?: PacketObserver | undefined;
}

export interface ClaimOptions {
  /** The default context is the empty string. */
  readonly contextName?: string | undefined;
  /** Do not reject when the master refuses: log it, and ask again with each ping. */
  readonly keepTrying?: boolean | undefined;
}

export interface SubagentRegistration extends ClaimOptions {
  readonly subtree: Oid | string;
  readonly handler: Handler;
  /** From 1 to 255. Among registrations of the very same subtree, the lowest answers. 127 by default. */
  readonly priority?: number | undefined;
  /** Makes one arc of the subtree a range, as to register a row of a shared table. */
  readonly range?: Region["range"];
  /** The subtree is one object instance. */
  readonly instance?: boolean | undefined;
  /** How long the master should wait for this region, in place of the session's time-out. */
  readonly timeoutMs?: number | undefined;
}

/** Something that the subagent has at its master, and gets again in each new session until it is closed. */
export interface Claim {
  close(): Promise<void>;
}

export function checkSubagentOptions(options: SubagentOptions): void {
  refuseUnknownOptions(options, {
    master: true,
    description: true,
    id: true,
    responder: true,
    timeoutMs: true,
    reconnectMs: true,
    pingIntervalMs: true,
    log: true,
    onPacket: true,
  });
  if (typeof (options.description ?? "") !== "string") throw new TypeError("description must be a string");
}

export function checkRegistration(registration: SubagentRegistration): void {
  refuseUnknownOptions(registration, {
    subtree: true,
    handler: true,
    priority: true,
    range: true,
    instance: true,
    timeoutMs: true,
    contextName: true,
    keepTrying: true,
  });
  const { handler, priority } = registration;
  if (typeof handler !== "object") throw new TypeError("a registration needs a handler");
  if (priority !== undefined && (!Number.isInteger(priority) || priority < 1 || priority > 255))
    throw new RangeError("an AgentX priority is a whole number from 1 to 255");
}
