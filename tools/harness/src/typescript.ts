import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./prerequisites.js";
import { run } from "./processes.js";
import { scratchFolder } from "./scratch.js";

const TSC = join(REPOSITORY, "node_modules/typescript/bin/tsc");

/** A folder like a user's project, with these files, in which every package of the workspace can be imported. */
export function userProject(files: Readonly<Record<string, string>>): string {
  const folder = scratchFolder({ "package.json": '{ "type": "module" }', ...files });
  symlinkSync(join(REPOSITORY, "node_modules"), join(folder, "node_modules"));
  return folder;
}

/** Runs `tsc --strict` on files of a folder, and gives what it printed: nothing when they pass. */
export async function runTsc(folder: string, args: readonly string[]): Promise<string> {
  const settings = ["--strict", "--module", "nodenext", "--target", "es2023", "--pretty", "false"];
  const { stdout, stderr } = await run(process.execPath, [TSC, ...settings, ...args], { cwd: folder });
  return stdout + stderr;
}

/** The contents of a Markdown text's ```ts blocks. */
export function typeScriptBlocks(markdown: string): string[] {
  return Array.from(markdown.matchAll(/^```ts\n(.*?)^```$/gms), (match) => match[1]!);
}
