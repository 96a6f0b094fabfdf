import { open, rename, rm, stat, type FileHandle } from "node:fs/promises";
import { formatSnmprecLine } from "@mibkit/agent";
import type { Session } from "@mibkit/manager";
import { compareOids, escapeControls, formatOid, isWithin, type Oid } from "@mibkit/oid";
import type { Command } from "commander";
import { addHabits, Letters } from "../manager/command-line.js";
import { SECRETS_HELP } from "../manager/credentials.js";
import { addModuleOptions } from "../manager/display-flags.js";
import { isName, openMibs, type ModuleFlags } from "../manager/mibs.js";
import { Output } from "../manager/output.js";
import { addSessionOptions, openSession, type SessionFlags } from "../manager/session-flags.js";
import { counted } from "../mib-options.js";
import { statusLine } from "../progress-bar.js";
import { explainWriteError } from "../write-error.js";

const EXAMPLES = `
A recording can hold addresses, names and even communities, so only its owner may read the file.

Examples:
  mibkit record -v2c -c public 192.0.2.1 --out switch.snmprec
  mibkit record -v2c -c public 192.0.2.1 system ifTable > part.snmprec
  mibkit agent --data switch.snmprec --community public`;

const LETTERS = {
  flags: "c",
  valued: "r",
  help: "rN: ask for N varbinds at a time (default: 25 to 100); c: take OIDs in any order, each once",
};

interface RecordFlags extends SessionFlags, ModuleFlags {
  readonly C?: readonly string[];
  readonly out?: string;
}

export function define(command: Command): void {
  addSessionOptions(command).argument("[oid...]", "the subtrees to record; everything by default");
  addHabits(command, { letters: LETTERS });
  addModuleOptions(command)
    .option(
      "-o, --out <file>",
      "in place of standard output; an older file stays until the recording is whole",
    )
    .addHelpText("after", `${SECRETS_HELP}\n${EXAMPLES}`)
    .action(record);
}

async function record(agent: string, names: string[], flags: RecordFlags): Promise<void> {
  const letters = new Letters(flags.C ?? [], LETTERS);
  const session = await openSession(agent, flags);
  const mibs = await openMibs(flags, { input: names.some(isName), output: false });
  const roots = names.length === 0 ? [[1]] : outermost(names.map((name) => mibs.resolve(name)));
  const chunks = recordedText(session, roots, letters);
  try {
    await (flags.out === undefined || flags.out === "-" ? print(chunks) : save(chunks, flags.out));
  } finally {
    await session.close();
  }
}

/** In order, and without those that lie in another, so that no row is recorded twice. */
function outermost(roots: readonly Oid[]): Oid[] {
  const sorted = roots.toSorted(compareOids);
  return sorted.filter((root, at) => !sorted.slice(0, at).some((earlier) => isWithin(root, earlier)));
}

async function* recordedText(
  session: Session,
  roots: readonly Oid[],
  letters: Letters,
): AsyncGenerator<string> {
  const options = { maxRepetitions: letters.count("r", 1), tolerant: letters.has("c") };
  const status = statusLine(process.stderr);
  let rows = 0;
  try {
    for (const root of roots) {
      for await (const batch of session.walk(root, options).batches()) {
        rows += batch.length;
        status?.show(() => `Recording: ${counted(rows, "row")}, at ${formatOid(batch.at(-1)!.oid)}`);
        yield batch.map((varbind) => `${formatSnmprecLine(varbind)}\n`).join("");
      }
    }
  } finally {
    status?.clear();
  }
  if (rows === 0) throw new Error(`${session.target} shows nothing there to these credentials`);
  if (status) process.stderr.write(`Recorded ${counted(rows, "row")}.\n`);
}

async function print(chunks: AsyncIterable<string>): Promise<void> {
  const output = new Output();
  try {
    for await (const chunk of chunks) await output.utf8(chunk).release();
  } finally {
    await output.flush();
  }
}

/** A recording that breaks off is kept beside the file, since it may have taken long. */
async function save(chunks: AsyncIterable<string>, file: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new Error(`${file} is not a plain file; omit --out, and redirect the output`);
  const partial = `${file}.partial`;
  const start = async (): Promise<FileHandle> => {
    await rm(partial, { force: true });
    return open(partial, "wx", 0o600).catch((cause: unknown) => {
      throw explainWriteError(file, cause);
    });
  };
  let handle: FileHandle | undefined;
  try {
    // What an earlier attempt left stays until this one has read something.
    for await (const chunk of chunks) await (handle ??= await start()).appendFile(chunk);
    await handle?.sync();
  } catch (error) {
    if (handle) process.stderr.write(`mibkit: what was read so far is in ${escapeControls(partial)}\n`);
    throw error;
  } finally {
    await handle?.close();
  }
  await rename(partial, file);
}
