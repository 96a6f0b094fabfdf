import { setFlagsFromString } from "node:v8";

/**
 * Saves about a fifth of a long walk's processor time. Each new type of value makes V8 compile the printing code
 * again, which costs less with less inlined; and almost nothing survives a response, so helper threads only
 * delay the collector. V8's flags hold for the whole process, so the command sets them and the library does not.
 */
export function tuneForLongWalk(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  setFlagsFromString("--no-parallel-scavenge");
}
