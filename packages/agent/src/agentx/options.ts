export interface AgentxOptions {
  /** Makes the agent an AgentX master at each `tcp:HOST:PORT` or socket path. Whoever connects may register. */
  readonly agentxListen?: string | readonly string[] | undefined;
  /** Makes the agent a subagent of the master at this address. It then listens only where `listen` says. */
  readonly agentxMaster?: string | undefined;
  /** Of all that the agent registers as a subagent: from 1, the strongest, to 255; 127 by default. */
  readonly agentxPriority?: number | undefined;
}
