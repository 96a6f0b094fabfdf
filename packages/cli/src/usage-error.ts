/** The command line itself is wrong: the exit status is 2, where any other error gives 1. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Runs a library's parser on an argument, so that its error counts as wrong usage. */
export function asUsage<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (cause) {
    throw new UsageError(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

export function choose<Choice extends string>(
  what: string,
  choices: readonly Choice[],
  given: string,
): Choice {
  const choice = choices.find((candidate) => candidate === given);
  if (choice === undefined) throw new UsageError(`${what} is one of ${choices.join(", ")}, not "${given}"`);
  return choice;
}
