import { formatVersions, versions } from "@mibkit/agent";
import { Option, type Command } from "commander";

const EXAMPLES = `
Examples:
  mibkit versions
  mibkit versions --format json`;

export function define(command: Command): void {
  command
    .addOption(new Option("--format <format>", "how to print them").choices(["text", "json"]).default("text"))
    .addHelpText("after", EXAMPLES)
    .action(({ format }: { format: "text" | "json" }) => {
      const installed = versions(new URL("../../package.json", import.meta.url));
      process.stdout.write(
        format === "json" ? `${JSON.stringify(installed, undefined, 2)}\n` : formatVersions(installed),
      );
    });
}
