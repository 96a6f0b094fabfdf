import type { AuditOptions } from "./audit.js";
import type { AgentxOptions } from "./agentx/options.js";
import type { SystemOptions } from "./builtin/system.js";
import type { LogEntry, Verbosity } from "./log.js";
import type { MessageLimits } from "./messages/index.js";
import type { MibSource } from "./modules.js";
import type { NotifierOptions } from "./notifications/options.js";
import type { SecurityOptions } from "./security/options.js";
import type { StoreOptions } from "./stores.js";

export const DEFAULT_ADDRESS = "127.0.0.1:1161";

export interface AgentOptions extends SecurityOptions, AgentxOptions, NotifierOptions, StoreOptions {
  /** `[udp:|tcp:]HOST:PORT`, where port 0 takes a free one; 127.0.0.1:1161 by default. An empty list is none. */
  readonly listen?: string | readonly string[] | undefined;
  /** Modules to serve from the start. */
  readonly mibs?: readonly MibSource[] | undefined;
  /** Files of recorded devices. Their rows win over all else, and the first file's over the second's. */
  readonly recordings?: readonly (string | RecordingSource)[] | undefined;
  /** Contexts that exist from the start, besides the default one and those that `mibs` and `recordings` name. */
  readonly contexts?: readonly string[] | undefined;
  readonly system?: SystemOptions | undefined;
  /** Keeps an audit trail of the messages; a string is its folder. */
  readonly auditLog?: string | AuditOptions | undefined;
  /** How long handlers may take before the request is genErr; 3,000 by default. */
  readonly handlerTimeoutMs?: number | undefined;
  readonly limits?: MessageLimits | undefined;
  /** Limits of each TCP listener; see `@mibkit/transport` for the defaults. */
  readonly tcp?: TcpLimits | undefined;
  /** Whether `mibkit ctl` can reach the agent through a socket in its state folder. It can by default. */
  readonly control?: boolean | undefined;
  /** `warn` by default. */
  readonly verbosity?: Verbosity | undefined;
  /** Gets each log entry. By default they are lines on standard error. */
  readonly log?: ((entry: LogEntry) => void) | undefined;
}

export interface RecordingSource {
  readonly file: string;
  readonly context?: string | undefined;
}

export interface TcpLimits {
  readonly maxConnections?: number | undefined;
  readonly maxMessageSize?: number | undefined;
  readonly idleTimeoutMs?: number | undefined;
}
