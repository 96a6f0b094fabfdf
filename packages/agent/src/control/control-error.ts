/** `refused` is the agent's own answer to a command; the other codes mean that there was none. */
export type ControlErrorCode = "notRunning" | "unreachable" | "refused" | "cannotListen";

/** A failure of the control socket, at either end. */
export class ControlError extends Error {
  override readonly name = "ControlError";

  constructor(
    readonly code: ControlErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
