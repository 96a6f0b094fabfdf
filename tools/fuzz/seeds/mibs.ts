import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "@mibkit/harness";
import { parse } from "@mibkit/smi-parser";
import { resolveModules, type Dependency, type ResolvedModule } from "@mibkit/smi-resolver";
import { STANDARD_MIB_NAMES, standardMib } from "@mibkit/standard-mibs";
import { seedText } from "./files.js";

export const ACME_MIB_TEXT = readFileSync(join(REPOSITORY, "examples/ACME-MIB.mib"), "utf8");
export const MIB_TEXTS = [seedText("ODD-MIB.mib"), ACME_MIB_TEXT];

const STANDARD = new Map<string, Dependency>(
  STANDARD_MIB_NAMES.map((name) => [name, { module: standardMib(name) }]),
);

/** Against the built-in modules, with every check. */
export function compileText(text: string): ResolvedModule[] {
  const parsed = parse(text);
  const sources = parsed.modules.map((tree) => ({ file: "input", parsed, tree }));
  return resolveModules(sources, { checks: "lint", findModule: (name) => STANDARD.get(name) });
}
