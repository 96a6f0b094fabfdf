import { once } from "node:events";
import { dumpMibs, type DumpFormat } from "@mibkit/smi-compiler";
import { Option, type Command } from "commander";
import { tuneForCompiling } from "../compiler-tuning.js";
import {
  addMibOptions,
  INPUT_HELP,
  libraryOptions,
  printDiagnostics,
  type MibFlags,
} from "../mib-options.js";

const EXAMPLES = `
TSV has no header and six columns: module, name, OID, kind, wire type and access.
Mistakes inside a module are printed but do not fail the command; an input that gives no module does.

Examples:
  mibkit dump IF-MIB
  mibkit dump --format json ACME-MIB.mib
  mibkit dump -M standard/ --format tsv vendor/ | grep -i temperature`;

export function define(command: Command): void {
  command
    .argument("<input...>", INPUT_HELP)
    .addOption(
      new Option("--format <format>", "what to print").choices(["tree", "json", "tsv"]).default("tree"),
    );
  addMibOptions(command).addHelpText("after", EXAMPLES).action(dump);
}

async function dump(inputs: string[], flags: MibFlags & { readonly format: DumpFormat }): Promise<void> {
  tuneForCompiling();
  const { pieces, diagnostics, ok } = await dumpMibs({
    ...(await libraryOptions(flags)),
    inputs,
    format: flags.format,
  });
  if (!ok) process.exitCode = 1;
  for (const piece of pieces) {
    if (!process.stdout.write(piece)) await once(process.stdout, "drain");
  }
  await printDiagnostics(diagnostics);
}
