import { setFlagsFromString } from "node:v8";

/**
 * Makes V8's optimiser inline less. A compiler's run is short, and this saves a tenth of its CPU time.
 * It holds for the whole process, so it is for commands that do nothing else, and never for the agent.
 */
export function tuneForCompiling(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
}
