import type { AgentxStatus } from "./codec/pdu.js";

/** What the other side answered, or why there is no answer. */
export type AgentxErrorCode = AgentxStatus | "badAddress" | "cannotListen" | "disconnected" | "timeout";

export class AgentxError extends Error {
  override readonly name = "AgentxError";

  constructor(
    readonly code: AgentxErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Takes a line that is safe for a terminal. `info` is the normal course of things. */
export type AgentxLog = (level: "info" | "warn", message: string) => void;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
