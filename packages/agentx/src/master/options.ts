import type { HandlerTree } from "@mibkit/agent-core";
import type { Oid } from "@mibkit/oid";
import type { PacketObserver } from "../connection.js";
import type { AgentxLog } from "../error.js";
import type { SubagentNotification } from "../notification.js";
import { positiveOption, refuseUnknownOptions } from "../options.js";

export interface MasterOptions {
  /** Each is `tcp:HOST:PORT` or a socket path. AgentX has no authentication: whoever connects may register. */
  readonly listen: string | readonly string[];
  /** Where a context's registrations go; undefined for a context that the agent does not have. */
  readonly treeOf: (contextName: string) => HandlerTree | undefined;
  /** Whether subagents may register a subtree. By default they may register any. */
  readonly mayRegister?: ((subtree: Oid, contextName: string) => boolean) | undefined;
  /** sysUpTime, in hundredths of a second. By default, the time since the master started. */
  readonly uptime?: (() => number) | undefined;
  /** Adds a row to sysORTable, and returns the way to remove it. */
  readonly addCapability?: ((id: Oid, description: string, contextName: string) => () => void) | undefined;
  readonly onNotification?: ((notification: SubagentNotification) => void) | undefined;
  /** How long to wait for a subagent that has asked for no time-out of its own; 2,000 by default. */
  readonly timeoutMs?: number | undefined;
  /** The most connections, and the most sessions, at a time; 256 by default. */
  readonly maxSessions?: number | undefined;
  readonly log?: AgentxLog | undefined;
  readonly onPacket?: PacketObserver | undefined;
}

export interface MasterSettings extends MasterOptions {
  readonly timeoutMs: number;
  readonly maxSessions: number;
}

/** Checks the options, and fills in the defaults. */
export function toMasterSettings(options: MasterOptions): MasterSettings {
  refuseUnknownOptions(options, {
    listen: true,
    treeOf: true,
    mayRegister: true,
    uptime: true,
    addCapability: true,
    onNotification: true,
    timeoutMs: true,
    maxSessions: true,
    log: true,
    onPacket: true,
  });
  if (typeof options.treeOf !== "function") throw new TypeError("treeOf must be a function");
  return {
    ...options,
    timeoutMs: positiveOption("timeoutMs", options.timeoutMs, 2000),
    maxSessions: positiveOption("maxSessions", options.maxSessions, 256),
  };
}
