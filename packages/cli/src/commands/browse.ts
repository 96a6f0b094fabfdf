import { InvalidArgumentError, type Command } from "commander";
import {
  addMibOptions,
  INPUT_HELP,
  libraryOptions,
  printDiagnostics,
  type MibFlags,
} from "../mib-options.js";
import { untilStopped } from "../signals.js";

const EXAMPLES = `
Open the URL that it prints. The page is served on loopback only, and the token in
the URL lets whoever has it send SNMP from this machine. Ctrl-C stops it.

Examples:
  mibkit browse
  mibkit browse -M vendor/mibs --port 8161
  mibkit browse --allow-set ACME-MIB.mib`;

interface BrowseFlags extends MibFlags {
  readonly port?: number;
  readonly allowSet?: boolean;
}

export function define(command: Command): void {
  addMibOptions(command)
    .argument("[input...]", `${INPUT_HELP}, shown beside the modules on the path`)
    .option("--port <number>", "the port of 127.0.0.1 to serve on (default: any free one)", parsePort)
    .option("--allow-set", "let the page set values on devices")
    .addHelpText("after", EXAMPLES)
    .action(browse);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

async function browse(inputs: string[], flags: BrowseFlags): Promise<void> {
  const { startBrowser } = await import("@mibkit/mib-browser");
  const browser = await startBrowser({
    ...(await libraryOptions(flags)),
    inputs,
    port: flags.port,
    allowSet: flags.allowSet,
  });
  const stopped = untilStopped();
  await printDiagnostics(browser.diagnostics);
  process.stdout.write(`MIB browser listening on ${browser.url}\n`);
  await stopped;
  await browser.close();
  // A first start may still be compiling, and Ctrl-C should not wait for that.
  process.exit();
}
