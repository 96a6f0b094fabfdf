import { existsSync } from "node:fs";
import { delimiter } from "node:path";
import type {
  Diagnostic,
  LibraryOptions,
  LoadedMibs,
  LoadOptions,
  MibTranslator,
} from "@mibkit/smi-compiler";
import type { Command } from "commander";
import { progressBar } from "./progress-bar.js";

/** What {@link addMibOptions} adds to a command's options. */
export interface MibFlags {
  readonly mibPath?: readonly string[];
  readonly cache: boolean;
}

export const INPUT_HELP = "a file, a folder or a module's name";

/** Commands that do something else print this many at most, so that their own output stays in sight. */
const MAX_BRIEF_DIAGNOSTICS = 50;

/** Adds `-M` and `--no-cache`. Nothing here loads the compiler before it is needed. */
export function addMibOptions(command: Command): Command {
  return command
    .option(
      "-M, --mib-path <dir>",
      `where to look for modules, in place of $MIBDIRS and net-snmp's folders (+DIR: after them); repeat it, or join folders with "${delimiter}"`,
      collectFolders,
    )
    .option("--no-cache", "neither read nor write the cache of compiled modules");
}

/** An option parser for folders that may be repeated or joined. */
export function collectFolders(joined: string, previous: readonly string[] = []): string[] {
  return [...previous, ...joined.split(delimiter).filter((folder) => folder !== "")];
}

/** The folders of the default path that exist, so that naming them warns of none. */
export async function defaultFolders(): Promise<string[]> {
  const { defaultSearchPath } = await import("@mibkit/smi-compiler");
  return defaultSearchPath().filter((folder) => existsSync(folder));
}

export async function libraryOptions({ mibPath, cache }: MibFlags): Promise<LibraryOptions> {
  const kept = mibPath?.some((folder) => folder.startsWith("+")) ? await defaultFolders() : [];
  const searchPath = mibPath && [...kept, ...mibPath.map((folder) => folder.replace(/^\+/, ""))];
  return { searchPath, cache, onProgress: progressBar(process.stderr) };
}

/** A translator for the whole path, with the inputs' modules loaded. Throws if an input gives no module. */
export async function openTranslator(
  flags: MibFlags,
  inputs: readonly string[] = [],
): Promise<MibTranslator> {
  const { MibLibrary, MibTranslator } = await import("@mibkit/smi-compiler");
  const library = new MibLibrary({ ...(await libraryOptions(flags)), inputs });
  await printDiagnostics(library.diagnostics);
  if (withSeverity(library.diagnostics, "error").length > 0) throw notLoaded(library.diagnostics);
  const translator = new MibTranslator(library);
  translator.load(...library.inputNames);
  return translator;
}

/** Compiles INPUTs into memory and prints their diagnostics. Throws if one is missing or has errors. */
export async function loadInputs(
  inputs: readonly string[],
  flags: MibFlags,
  more: Omit<LoadOptions, "inputs"> = {},
): Promise<LoadedMibs> {
  const { loadMibs, MibError } = await import("@mibkit/smi-compiler");
  try {
    const loaded = await loadMibs({ ...(await libraryOptions(flags)), inputs, ...more });
    await printDiagnostics(loaded.diagnostics);
    return loaded;
  } catch (error) {
    if (!(error instanceof MibError)) throw error;
    await printDiagnostics(error.diagnostics);
    throw notLoaded(error.diagnostics);
  }
}

function notLoaded(diagnostics: readonly Diagnostic[]): Error {
  return new Error(`the MIBs could not be loaded: ${summarize(diagnostics)}`);
}

/** Prints errors and then warnings to standard error, one line each, and counts what is past the limit. */
export async function printDiagnostics(diagnostics: readonly Diagnostic[]): Promise<void> {
  const { formatDiagnostic } = await import("@mibkit/smi-compiler");
  const notable = [...withSeverity(diagnostics, "error"), ...withSeverity(diagnostics, "warning")];
  const style = { color: usesColor(process.stderr) };
  const lines = notable
    .slice(0, MAX_BRIEF_DIAGNOSTICS)
    .map((diagnostic) => formatDiagnostic(diagnostic, style));
  if (notable.length > lines.length) lines.push(`… ${summarize(notable)} in all; "mibkit lint" lists them`);
  if (lines.length > 0) process.stderr.write(`${lines.join("\n")}\n`);
}

/** Prints each diagnostic with its excerpt and fix. */
export async function explainDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: NodeJS.WriteStream,
): Promise<void> {
  const { formatDiagnostic, sourceLineReader } = await import("@mibkit/smi-compiler");
  const style = { color: usesColor(stream), linesOf: sourceLineReader() };
  stream.write(diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic, style)}\n\n`).join(""));
}

/** `1 error, 2 warnings`. */
export function summarize(diagnostics: readonly Diagnostic[]): string {
  const errors = counted(withSeverity(diagnostics, "error").length, "error");
  const warnings = counted(withSeverity(diagnostics, "warning").length, "warning");
  const notes = withSeverity(diagnostics, "info").length;
  return `${errors}, ${warnings}${notes > 0 ? `, ${counted(notes, "note")}` : ""}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function withSeverity(diagnostics: readonly Diagnostic[], wanted: Diagnostic["severity"]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === wanted);
}

function usesColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && stream.hasColors();
}
