import { DIAGNOSTICS, lintMibs } from "@mibkit/smi-compiler";
import { Option, type Command } from "commander";
import { tuneForCompiling } from "../compiler-tuning.js";
import { addMibOptions, counted, explainDiagnostics, INPUT_HELP, libraryOptions } from "../mib-options.js";
import { summarize, type MibFlags } from "../mib-options.js";
import { addSeverityOptions, severityOptions, type SeverityFlags } from "../severity-options.js";
import { UsageError } from "../usage-error.js";

interface LintFlags extends MibFlags, SeverityFlags {
  readonly format: "text" | "json";
  readonly quiet?: boolean;
  readonly listCodes?: boolean;
}

const EXAMPLES = `
The exit status is 1 if there is an error.

Examples:
  mibkit lint ACME-MIB.mib
  mibkit lint -M standard/ mibs/                 also finds conflicts between the modules
  mibkit lint --ignore unused-import --wae ACME-MIB.mib
  mibkit lint --format json ACME-MIB.mib`;

export function define(command: Command): void {
  command
    .usage("[options] <input...>")
    .argument("[input...]", INPUT_HELP)
    .addOption(new Option("--format <format>", "what to print").choices(["text", "json"]).default("text"))
    .option("-q, --quiet", "print only errors")
    .option("--list-codes", "list the diagnostic codes and exit");
  addSeverityOptions(addMibOptions(command))
    .addHelpText("after", EXAMPLES)
    .action((inputs: string[], flags: LintFlags) => (flags.listCodes ? listCodes() : lint(inputs, flags)));
}

async function lint(inputs: string[], flags: LintFlags): Promise<void> {
  if (inputs.length === 0) throw new UsageError(`lint needs ${INPUT_HELP}`);
  tuneForCompiling();
  const report = await lintMibs({ ...(await libraryOptions(flags)), ...severityOptions(flags), inputs });
  if (!report.ok) process.exitCode = 1;
  const shown = report.diagnostics.filter(({ severity }) => !flags.quiet || severity === "error");
  if (flags.format === "json") {
    process.stdout.write(`[${shown.map((diagnostic) => `\n  ${JSON.stringify(diagnostic)}`).join(",")}\n]\n`);
    return;
  }
  await explainDiagnostics(shown, process.stdout);
  const outcome = report.diagnostics.length === 0 ? "nothing to report" : summarize(report.diagnostics);
  if (!flags.quiet) process.stderr.write(`${counted(report.modules.length, "module")}: ${outcome}\n`);
}

function listCodes(): undefined {
  const width = Math.max(...Object.keys(DIAGNOSTICS).map((code) => code.length));
  for (const [code, { severity, summary }] of Object.entries(DIAGNOSTICS)) {
    process.stdout.write(`${code.padEnd(width)}  ${severity.padEnd(7)}  ${summary}\n`);
  }
}
