import type { SecurityLevel, SnmpVersion } from "@mibkit/ber-codec";
import type { ViewOptions } from "../security/options.js";

export interface NotifierOptions {
  /** Where notifications go. `COMMUNITY@HOST:PORT` is short for a target of v2c traps. */
  readonly trapTargets?: readonly (string | TargetOptions)[] | undefined;
  readonly notifications?: NotificationSettings | undefined;
}

export interface TargetOptions {
  /** `[udp:|tcp:]HOST[:PORT]`, by default port 162. A host name is looked up once, at the start. */
  readonly address: string;
  /** Its name in the target tables and in outcomes; `target1`, `target2`… by default. */
  readonly name?: string | undefined;
  /** `trap` by default. */
  readonly type?: "trap" | "inform" | undefined;
  /** `v3` with a user and `v2c` with a community, by default. */
  readonly version?: SnmpVersion | undefined;
  /** It gains no right to send requests. */
  readonly community?: string | undefined;
  /** With a community: what the target may be told; `standard` by default. */
  readonly view?: string | undefined;
  /** With a community: the context whose notifications it gets; by default the default one. */
  readonly context?: string | undefined;
  /** One of `users`, whose notify view says what the target may be told. */
  readonly user?: string | undefined;
  /** With a user: by default the highest level that they have keys for. */
  readonly level?: SecurityLevel | undefined;
  /** The name by which `notify` can choose this target, and others of its type; by default that type. */
  readonly notifyName?: string | undefined;
  /** How long each try of an inform waits; 15,000 by default. */
  readonly timeoutMs?: number | undefined;
  /** 3 by default. */
  readonly retries?: number | undefined;
  /** A filter profile (RFC 3413 §6). Without `include`, all that is not excluded passes. */
  readonly filter?: ViewOptions | undefined;
}

export interface NotificationSettings {
  /** Whether coldStart is sent once the agent answers. It is by default. */
  readonly coldStart?: boolean | undefined;
  /** snmpEnableAuthenTraps, until a manager writes it. It is on by default. */
  readonly authenticationFailure?: boolean | undefined;
  /** Past this many informs without an answer, new ones fail at once; 1,000 by default. */
  readonly maxPendingInforms?: number | undefined;
  /** The IP address to send from. By default the system chooses for each target. */
  readonly sourceAddress?: string | undefined;
  /** The agent-addr of v1 traps; by default an IPv4 address of the agent. */
  readonly agentAddress?: string | undefined;
}
