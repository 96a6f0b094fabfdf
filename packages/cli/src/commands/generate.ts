import { escapeControls } from "@mibkit/oid";
import type { Command } from "commander";
import { addMibOptions, INPUT_HELP, loadInputs, type MibFlags } from "../mib-options.js";
import { explainWriteError } from "../write-error.js";

const EXAMPLES = `
Each module becomes one file, such as acme-mib.ts, which exports ACME_MIB. Its types
come from the package @mibkit/mib; at run time it imports nothing.

Examples:
  mibkit generate ACME-MIB.mib
  mibkit generate --out src/mibs IF-MIB SNMPv2-MIB
  mibkit generate -M vendor/mibs --tolerant --out src/mibs vendor/mibs`;

interface GenerateFlags extends MibFlags {
  readonly out?: string;
  readonly tolerant?: boolean;
}

export function define(command: Command): void {
  addMibOptions(command)
    .argument("<input...>", INPUT_HELP)
    .option("-o, --out <dir>", "where to write (default: the working folder)")
    .option("--tolerant", "generate what resolves even from a module with errors")
    .addHelpText("after", EXAMPLES)
    .action(generate);
}

async function generate(inputs: string[], flags: GenerateFlags): Promise<void> {
  const { out = ".", tolerant } = flags;
  const { modules } = await loadInputs(inputs, flags, { texts: true, tolerant });
  const { writeGeneratedModules } = await import("@mibkit/smi-compiler");
  try {
    for (const path of writeGeneratedModules(modules, out)) process.stdout.write(`${escapeControls(path)}\n`);
  } catch (error) {
    throw explainWriteError(out, error);
  }
}
