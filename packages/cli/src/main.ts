import { createRequire } from "node:module";
import { escapeControls } from "@mibkit/oid";
import { Command, CommanderError } from "commander";
import { SUBCOMMANDS } from "./commands.js";
import { UsageError } from "./usage-error.js";

const EXAMPLES = `
Examples:
  mibkit lint ACME-MIB.mib
  mibkit translate IF-MIB::ifDescr.3
  mibkit agent --mib ACME-MIB.mib --community public
  mibkit walk -v2c -c public 127.0.0.1:1161 system

"mibkit COMMAND --help" has each command's options and examples.`;

/** Runs the `mibkit` command with these arguments, and sets `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  process.stdout.on("error", endOnClosedPipe);
  // With nobody left to read diagnostics, the work still goes on.
  process.stderr.on("error", () => {});
  try {
    const program = await createProgram(args[0] === "help" ? args[1] : args[0]);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error);
  }
}

async function createProgram(chosen: string | undefined): Promise<Command> {
  const { version } = createRequire(import.meta.url)("../package.json") as { version: string };
  const program = new Command("mibkit")
    .description("An SNMP toolkit: a MIB compiler, an agent and a manager.")
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .addHelpText("after", EXAMPLES);
  for (const [heading, subcommands] of Object.entries(SUBCOMMANDS)) {
    for (const [name, { summary, load }] of Object.entries(subcommands)) {
      const command = program.command(name).helpGroup(heading).summary(summary).description(summary);
      if (name !== chosen) continue;
      (await load()).define(command);
      // net-snmp's tools and snmpc take it, so it works after a subcommand too.
      command.version(version).options.at(-1)?.hideHelp();
    }
  }
  return program;
}

/** Prints the error, and returns the exit status. */
function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`mibkit: ${message.split("\n").map(escapeControls).join("\n")}\n`);
  return error instanceof UsageError ? 2 : 1;
}

function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") process.exit();
  process.exit(report(error));
}
