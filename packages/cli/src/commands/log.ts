import { convertAuditLog, parseMoment, type Names } from "@mibkit/audit-log";
import { escapeControls } from "@mibkit/oid";
import { Option, type Command } from "commander";
import { repeated } from "../agent-flags.js";
import { addMibOptions, openTranslator, type MibFlags } from "../mib-options.js";
import { UsageError } from "../usage-error.js";

interface LogFlags extends MibFlags {
  readonly format: "text" | "json" | "jsonl";
  readonly since?: string;
  readonly until?: string;
  readonly out?: string;
  readonly mib?: string[];
  readonly numeric?: true;
}

const EXAMPLES = `
A TIME is 2030-01-31, "2030-01-31 14:05" or 2030-01-31T14:05:00Z, local unless it
has a zone; or a span before now: 90s, 15m, 2h, 7d. Both ends are included.
The counts of good and damaged entries go to standard error.

Examples:
  mibkit log /var/log/mibkit
  mibkit log /var/log/mibkit --since 15m --mib ACME-MIB.mib
  mibkit log ./copy --format json --until 2030-01-31 --out january.jsonl`;

export function define(command: Command): void {
  command
    .argument("<dir>", "the audit trail's folder, live or copied")
    .addOption(
      new Option("--format <format>", "OTP's text, or a line of JSON for each entry")
        .choices(["text", "json", "jsonl"])
        .default("text"),
    )
    .option("--since <time>", "leave out earlier entries")
    .option("--until <time>", "leave out later entries")
    .option("-o, --out <file>", "write to an owner-only file")
    .option("--mib <input>", "take names from this MIB too; repeatable", repeated)
    .option("--numeric", "print OIDs as numbers, and read no MIBs");
  addMibOptions(command).addHelpText("after", EXAMPLES).action(printLog);
}

async function printLog(folder: string, flags: LogFlags): Promise<void> {
  const since = momentOf(flags, "since");
  const until = momentOf(flags, "until");
  if (since && until && since > until) throw new UsageError("--since is later than --until");
  const { good, bad, dropped } = await convertAuditLog(folder, {
    since,
    until,
    out: flags.out === undefined || flags.out === "-" ? process.stdout : flags.out,
    format: flags.format === "text" ? "text" : "json",
    names: flags.numeric ? undefined : await openNames(flags),
    onDamage: ({ file, offset }) =>
      console.error(`${escapeControls(file)}: passed over damage at byte ${offset}`),
  });
  const lost = dropped > 0 ? `, ${dropped} dropped by the writer` : "";
  console.error(`${good} good ${good === 1 ? "entry" : "entries"}, ${bad} damaged${lost}`);
}

function momentOf(flags: LogFlags, end: "since" | "until"): Date | undefined {
  const text = flags[end];
  if (text === undefined) return undefined;
  const moment = parseMoment(text, end);
  if (moment) return moment;
  throw new UsageError(
    `--${end}: "${text}" is not a time; write 2030-01-31, 2030-01-31T14:05:00Z or a span such as 15m`,
  );
}

async function openNames(flags: LogFlags): Promise<Names> {
  const translator = await openTranslator(flags, flags.mib);
  await translator.prepare();
  return {
    lookup(oid) {
      translator.loadOid(oid);
      return translator.registry.lookup(oid);
    },
  };
}
