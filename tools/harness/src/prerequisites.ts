import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const REPOSITORY = resolve(import.meta.dirname, "../../..");
export const SHARED = resolve(REPOSITORY, "../shared");

/** Debian keeps snmpd and snmptrapd outside an ordinary user's path. */
export const PROGRAM_PATH = [process.env.PATH, "/usr/sbin"].join(delimiter);

/** Passes `present` through, for `describe.runIf`. An absence is one line of output, or under CI an error. */
export function isAvailable(what: string, present: boolean): boolean {
  if (present) return true;
  if (process.env.CI === "true") throw new Error(`${what} is missing, and CI=true requires it`);
  process.stderr.write(`Skipped: what needs ${what}, which is missing.\n`);
  return false;
}

export function hasPrograms(...programs: string[]): boolean {
  const folders = PROGRAM_PATH.split(delimiter);
  const missing = programs.filter((program) => !folders.some((folder) => existsSync(join(folder, program))));
  return isAvailable(missing.join(", "), missing.length === 0);
}

/** The unpacked corpus, or undefined when it is not beside the repository. */
export function corpusFolder(): string | undefined {
  const unpack = join(SHARED, "corpus/unpack");
  if (!isAvailable("../shared/corpus", existsSync(unpack))) return undefined;
  return execFileSync("bash", [unpack], { encoding: "utf8" }).trim();
}
