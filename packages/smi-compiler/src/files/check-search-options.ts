// The types rule these mistakes out, but not every caller has them. A path in place of a list would be read
// letter by letter, and its "/" as the whole file system.
import type { SearchOptions } from "./catalogue.js";

const isPath = (candidate: unknown): boolean => typeof candidate === "string";

function isInput(candidate: unknown): boolean {
  const { file, text } = { ...(candidate as { file?: unknown; text?: unknown }) };
  return isPath(candidate) || (isPath(file) && (typeof text === "string" || text instanceof Uint8Array));
}

export function checkSearchOptions(options: SearchOptions): void {
  const isListOf = (list: unknown, fits: typeof isPath): boolean => Array.isArray(list) && list.every(fits);
  if (!isListOf(options.inputs ?? [], isInput))
    throw new TypeError("inputs is a list of paths, module names and { file, text } objects");
  for (const name of ["searchPath", "packages", "lastResort"] as const) {
    if (!isListOf(options[name] ?? [], isPath)) throw new TypeError(`${name} is a list of folders`);
  }
}

/** For what works on the inputs alone, and without them would succeed in doing nothing. */
export function requireInputs(options: SearchOptions): void {
  if (!options.inputs) throw new TypeError('the options need inputs, as in { inputs: ["ACME-MIB.mib"] }');
  checkSearchOptions(options);
}
