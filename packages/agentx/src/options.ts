// The types rule these mistakes out, but not every caller has them.

/** Node's timers take a longer wait for 1 ms. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Passed over, `context` for `contextName` would serve one context's values in another. */
export function refuseUnknownOptions<Options extends object>(
  options: Options,
  known: Readonly<Record<keyof Options, true>>,
): void {
  const unknown = Object.keys(options).find((key) => !Object.hasOwn(known, key));
  if (unknown === undefined) return;
  throw new TypeError(
    `there is no option ${JSON.stringify(unknown)}: choose from ${Object.keys(known).join(", ")}`,
  );
}

/** For a time span or a count. One that is larger than a timer can take becomes the largest that it can. */
export function positiveOption(name: string, given: number | undefined, fallback: number): number {
  if (given === undefined) return fallback;
  if (typeof given === "number" && given > 0) return Math.min(given, MAX_TIMER_MS);
  throw new RangeError(`${name} must be a number above 0`);
}
