/** The agent's security cannot be set up as asked. The message never holds a community, password or key. */
export class SecurityError extends Error {
  override readonly name = "SecurityError";
}

/** Runs `work`, and puts `subject` before the message of its failure. */
export function concerning<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new SecurityError(`${subject}: ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    });
  }
}
