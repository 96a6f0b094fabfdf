import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import { configJsonSchema, createConfig, importConfig, parseTrapTarget, writeConfig } from "@mibkit/agent";
import type { StarterChoices, StarterUser } from "@mibkit/agent";
import { escapeControls } from "@mibkit/oid";
import { parseEndpoint } from "@mibkit/transport";
import { Argument, type Command } from "commander";
import { readConfig } from "../agent-config.js";
import { communitiesOf, repeated, USER_FORM, usersOf, type AgentFlags } from "../agent-flags.js";
import { defaultConfigPath } from "../config-path.js";
import { askAboutAgent, askAboutManager, Questions } from "../config-questions.js";
import { addMibOptions, counted, type MibFlags } from "../mib-options.js";
import { asUsage, UsageError } from "../usage-error.js";

type Role = StarterChoices["role"];

interface OutputFlags {
  readonly out?: string;
  readonly force?: true;
}

interface InitFlags extends OutputFlags, AgentFlags {
  readonly target?: string[];
  readonly yes?: true;
}

const AGENT_FILE = "mibkit.yaml";

const EXAMPLES = `
Examples:
  mibkit config init                                   asks a few questions
  mibkit config init agent --write-user ops --mib ACME-MIB.mib --out agent.yaml
  mibkit config init manager --community public --target core=192.0.2.1
  mibkit config check agent.yaml
  mibkit config import /etc/snmp/snmpd.conf /var/lib/snmp/snmpd.conf --out agent.yaml
  mibkit config import ./otp/agent/conf
  mibkit config schema > mibkit.schema.json`;

export function define(config: Command): void {
  config.addHelpText("afterAll", EXAMPLES);
  addOutputOptions(config.command("init"), `${AGENT_FILE}; for a manager, the file that its commands read`)
    .description("Write a first, safe configuration, from questions or from these options")
    .addArgument(new Argument("[role]", "whose it is (default: agent)").choices(["agent", "manager"]))
    .option("-y, --yes", "ask nothing")
    .option("--listen <address>", "where the agent answers, or the manager receives notifications", repeated)
    .option("--user <user>", `a v3 user, as ${USER_FORM}; a NAME alone gets random passwords`, repeated)
    .option("--write-user <user>", "one who may write too", repeated)
    .option("--community <community>", "a v1 and v2c community", repeated)
    .option("--write-community <community>", "one that may write too", repeated)
    .option("--audit-log <dir>", "the folder for an audit trail")
    .option("--mib <input>", "agent: a MIB to serve", repeated)
    .option("--state-dir <dir>", "agent: its state folder (default: state, beside the file)")
    .option("--trap-target <target>", "agent: where to send traps, as COMMUNITY@HOST:PORT", repeated)
    .option("--target <name=address>", "manager: an agent to know by name", repeated)
    .action(init);
  addMibOptions(config.command("check"))
    .description("Validate a configuration, with its secrets, files and MIBs")
    .argument("[file]", `(default: ${AGENT_FILE}, or else the manager's)`)
    .action(check);
  addOutputOptions(config.command("import"), AGENT_FILE)
    .description("Convert an Erlang/OTP agent's folder of *.conf files, or snmpd.conf")
    .argument("<sources...>", "the folder; or snmpd.conf, and snmpd's persistent file for its users")
    .action(convert);
  config
    .command("schema")
    .description("Print the JSON Schema of the file")
    .action(async () => console.log(JSON.stringify(await configJsonSchema(), undefined, 2)));
}

function addOutputOptions(command: Command, standard: string): Command {
  return command
    .option(
      "-o, --out <file>",
      `the file to write, JSON if it ends in .json; - for standard output (default: ${standard})`,
    )
    .option("-f, --force", "replace the file if it exists");
}

async function init(given: Role | undefined, flags: InitFlags): Promise<void> {
  const hasChoices = Object.keys(flags).some((flag) => flag !== "out" && flag !== "force");
  const questions = process.stdin.isTTY && !hasChoices ? new Questions() : undefined;
  try {
    const role: Role = given ?? (await questions?.choose<Role>("Set up", ["agent", "manager"])) ?? "agent";
    const file = flags.out ?? (role === "agent" ? AGENT_FILE : defaultConfigPath());
    const overwrite = await mayOverwrite(file, flags, questions);
    const choices = questions
      ? await (role === "agent" ? askAboutAgent : askAboutManager)(questions)
      : choicesOf(role, flags, file);
    await output(file, await createConfig({ ...choices, format: formatOf(file) }), overwrite);
    if (role === "agent" && file !== "-")
      console.error(`start the agent with: mibkit agent --config ${escapeControls(file)}`);
  } finally {
    questions?.close();
  }
}

function choicesOf(role: Role, flags: InitFlags, file: string): StarterChoices {
  const strays = role === "agent" ? [flags.target] : [flags.mib, flags.stateDir, flags.trapTarget];
  if (strays.some(Boolean))
    throw new UsageError("--mib, --state-dir and --trap-target are for an agent, and --target for a manager");
  for (const address of flags.listen ?? []) asUsage(() => parseEndpoint(address));
  for (const target of flags.trapTarget ?? []) asUsage(() => parseTrapTarget(target));
  const fromFile = (path: string): string => (isAbsolute(path) ? path : relative(dirname(file), path) || ".");
  const users: StarterUser[] = usersOf(flags);
  return {
    role,
    listen: flags.listen,
    communities: communitiesOf(flags),
    users: users.length > 0 ? users : undefined,
    auditLog: flags.auditLog && fromFile(flags.auditLog),
    stateDir: flags.stateDir && fromFile(flags.stateDir),
    mibs: flags.mib?.map((input) => (existsSync(input) ? fromFile(input) : input)),
    trapTargets: flags.trapTarget,
    targets: flags.target && Object.fromEntries(flags.target.map(parseNamedTarget)),
  };
}

function parseNamedTarget(text: string): [name: string, address: string] {
  const [, name, address] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined || address === undefined) throw new UsageError("--target is NAME=ADDRESS");
  asUsage(() => parseEndpoint(address));
  return [name, address];
}

async function check(given: string | undefined, flags: MibFlags): Promise<void> {
  const file = given ?? [AGENT_FILE, defaultConfigPath()].find(existsSync);
  if (file === undefined) throw new UsageError(`name the file to check: there is no ${AGENT_FILE} here`);
  await readConfig(file, flags);
  console.log(`${escapeControls(file)} is valid`);
}

async function convert(sources: string[], flags: OutputFlags): Promise<void> {
  const file = flags.out ?? AGENT_FILE;
  const overwrite = await mayOverwrite(file, flags);
  const { text, notes } = await importConfig(sources, { format: formatOf(file) });
  if (notes.length > 0)
    console.error(`${counted(notes.length, "thing")} could not be carried over, or only in part:`);
  for (const note of notes) console.error(`  ${escapeControls(note)}`);
  await output(file, text, overwrite);
}

/** Throws if the file is there and must stay. */
async function mayOverwrite(file: string, { force }: OutputFlags, questions?: Questions): Promise<boolean> {
  if (force || file === "-" || !existsSync(file)) return force ?? false;
  if ((await questions?.choose(`Replace ${escapeControls(file)}?`, ["no", "yes"])) === "yes") return true;
  throw new Error(`${file} exists: name another file with --out, or replace it with --force`);
}

async function output(file: string, text: string, overwrite: boolean): Promise<void> {
  if (file === "-") return void process.stdout.write(text);
  await writeConfig(file, text, { overwrite });
  console.log(`wrote ${escapeControls(file)}`);
}

function formatOf(file: string): "json" | "yaml" {
  return /\.json$/i.test(file) ? "json" : "yaml";
}
