/** The command line itself is wrong: the exit status is 2, where any other error gives 1. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
