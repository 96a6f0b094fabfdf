import { resolve } from "node:path";
import { COMPONENTS, controlAgent, LOG_LEVELS } from "@mibkit/agent";
import type { AgentInfo, ControlVarbind, LoadedMib } from "@mibkit/agent";
import { formatCompiledModule } from "@mibkit/mib";
import { escapeControls, formatOid } from "@mibkit/oid";
import { Option, type Command } from "commander";
import { repeated } from "../agent-flags.js";
import { addMibOptions, INPUT_HELP, type MibFlags } from "../mib-options.js";
import { compileForAgent } from "../served-mibs.js";
import { choose, UsageError } from "../usage-error.js";

const EXAMPLES = `
Examples:
  mibkit ctl --state-dir state info
  mibkit ctl --state-dir state load ACME-MIB.mib
  mibkit ctl --state-dir state get sysUpTime.0 acmeTemperature.0
  mibkit ctl --state-dir state verbosity debug messages
  mibkit ctl --state-dir state trace --object acmeFanTable
  mibkit ctl --state-dir state backup agent.backup`;

interface ControlFlags {
  readonly stateDir?: string;
  readonly context: string;
  readonly format: "text" | "json";
}

/** The running agent that the options name, and the way to print what it says. */
class Control {
  constructor(private readonly command: Command) {}

  get stateDir(): string {
    const { stateDir } = this.command.opts<ControlFlags>();
    if (stateDir === undefined)
      throw new UsageError("say which agent: --state-dir DIR, as it was started with");
    return stateDir;
  }

  get context(): string {
    return this.command.opts<ControlFlags>().context;
  }

  print<Result>(result: Result, toLines: (result: Result) => readonly string[]): void {
    const isJson = this.command.opts<ControlFlags>().format === "json";
    const lines = isJson ? JSON.stringify(result, undefined, 2).split("\n") : toLines(result);
    for (const line of lines) console.log(isJson ? line : escapeControls(line));
  }
}

export function define(ctl: Command): void {
  ctl
    // So that the options below may stand after the action's name too.
    .enablePositionalOptions(false)
    .configureHelp({ showGlobalOptions: true })
    .addOption(new Option("--state-dir <dir>", "the state folder of the agent").env("MIBKIT_STATE_DIR"))
    .option("-n, --context <name>", "the context to read, load into or unload from", "")
    .addOption(
      new Option("--format <format>", "how to print results").choices(["text", "json"]).default("text"),
    )
    .addHelpText("after", EXAMPLES);
  const control = new Control(ctl);
  for (const defineGroup of [
    defineReading,
    defineModules,
    defineCapabilities,
    defineLogging,
    defineAuditLog,
    defineBackup,
  ]) {
    defineGroup(ctl, control);
  }
}

function defineReading(ctl: Command, control: Control): void {
  ctl
    .command("info")
    .description("Show addresses, MIBs, subagents, counters and memory")
    .action(async () => control.print(await controlAgent(control.stateDir, "info"), infoLines));
  for (const [request, description] of [
    ["get", "Read instances"],
    ["getNext", "Read the instances after these"],
  ] as const) {
    ctl
      .command(`${request.toLowerCase()} <names...>`)
      .description(`${description}, by name or OID, without access control`)
      .action(async (names: string[]) => {
        const varbinds = await controlAgent(control.stateDir, request, names, control.context);
        control.print(varbinds, (found) => found.map(varbindLine));
      });
  }
}

function defineModules(ctl: Command, control: Control): void {
  ctl
    .command("mibs")
    .description("List the loaded MIBs, with their stores and files")
    .action(async () =>
      control.print(await controlAgent(control.stateDir, "mibs"), (mibs) => mibs.map(mibLine)),
    );
  addMibOptions(ctl.command("load"))
    .description("Compile MIBs and serve them, all or none")
    .argument("<inputs...>", INPUT_HELP)
    .action(async (inputs: string[], flags: MibFlags) => {
      const { stateDir, context } = control;
      const mibs = await compileForAgent(inputs, flags);
      const texts = mibs.map(({ mib, file }) => ({ text: formatCompiledModule(mib), file }));
      await controlAgent(stateDir, "load", texts, context);
    });
  ctl
    .command("unload <modules...>")
    .description("Stop serving MIBs; their stored values stay")
    .action((modules: string[]) => controlAgent(control.stateDir, "unload", modules, control.context));
}

function defineCapabilities(ctl: Command, control: Control): void {
  ctl
    .command("capabilities")
    .description("List sysORTable")
    .action(async () => {
      const rows = await controlAgent(control.stateDir, "capabilities");
      control.print(rows, () =>
        rows.map(({ index, oid, description }) => `${index} ${formatOid(oid)} ${description}`),
      );
    });
  ctl
    .command("add-capability <oid> <description>")
    .description("Add a row to sysORTable, and print its index")
    .action(async (oid: string, description: string) => {
      console.log(await controlAgent(control.stateDir, "addCapability", oid, description));
    });
  ctl
    .command("remove-capability <index>")
    .description("Remove a row from sysORTable")
    .action(async (index: string) => {
      const removed = await controlAgent(control.stateDir, "removeCapability", Number(index));
      if (!removed) throw new Error(`sysORTable has no row ${index}`);
    });
}

function defineLogging(ctl: Command, control: Control): void {
  const toComponents = (names: readonly string[]) =>
    names.map((name) => choose("a component", COMPONENTS, name));
  const componentHelp = `any of ${COMPONENTS.join(", ")}; all by default`;
  ctl
    .command("verbosity")
    .description("Set how much the agent logs")
    .argument("<level>", LOG_LEVELS.join(", "))
    .argument("[components...]", componentHelp)
    .action((given: string, names: string[]) => {
      const level = choose("the level", LOG_LEVELS, given);
      const chosen = Object.fromEntries(toComponents(names).map((component) => [component, level]));
      return controlAgent(control.stateDir, "setVerbosity", names.length > 0 ? chosen : level);
    });
  ctl
    .command("trace")
    .description("Have the agent log calls, results and times")
    .argument("[components...]", componentHelp)
    .option("--object <name>", "trace the instrumentation of this subtree alone; can be repeated", repeated)
    .option("--off", "stop tracing")
    .action((names: string[], { object, off }: { object?: string[]; off?: true }) => {
      if (off) return controlAgent(control.stateDir, "stopTrace");
      const components = names.length > 0 ? toComponents(names) : undefined;
      return controlAgent(control.stateDir, "startTrace", { components, objects: object });
    });
}

function defineAuditLog(ctl: Command, control: Control): void {
  ctl
    .command("log-size")
    .description("Show the audit trail's size, or change it for good")
    .argument("[bytes]", "the size of each file", wholeNumber)
    .argument("[files]", "how many files are kept", wholeNumber)
    .action(async (maxBytes?: number, maxFiles?: number) => {
      const trail = await controlAgent(control.stateDir, "logSize", { maxBytes, maxFiles });
      control.print(trail, () => [`${trail.maxFiles} files of ${trail.maxBytes} bytes in ${trail.folder}`]);
    });
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new UsageError(`"${text}" is not a whole number`);
}

function defineBackup(ctl: Command, control: Control): void {
  ctl
    .command("backup <file>")
    .description("Write a consistent copy of all stored values")
    .action((file: string) => controlAgent(control.stateDir, "backup", resolve(file)));
  ctl
    .command("restore <file>")
    .description("Replace all stored values with those of a backup")
    .action((file: string) => controlAgent(control.stateDir, "restore", resolve(file)));
}

function varbindLine({ name, type, value }: ControlVarbind): string {
  return value === undefined ? `${name} = ${type}` : `${name} = ${type}: ${value}`;
}

function mibLine({ name, db, context, file }: LoadedMib): string {
  return [name, db, context && `in context ${context}`, file].filter(Boolean).join("  ");
}

function infoLines(info: AgentInfo): string[] {
  const section = (title: string, lines: readonly string[]) => [
    `${title}:`,
    ...lines.map((line) => `  ${line}`),
  ];
  const pairs = (record: object) => Object.entries(record).map(([name, value]) => `${name} ${String(value)}`);
  const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
  return [
    `process: ${info.pid}, up for ${Math.round(info.uptimeSeconds)} s`,
    `memory: ${megabytes(info.memory.resident)} resident, ${megabytes(info.memory.heapUsed)} of heap`,
    `listening: ${info.listening.join(", ")}`,
    `contexts: ${info.contexts.map((name) => JSON.stringify(name)).join(", ")}`,
    `stores: ${info.stores.join(", ")} (default: ${info.defaultStore})`,
    `verbosity: ${pairs(info.verbosity).join(", ")}`,
    `built-in MIBs: ${info.builtInMibs.join(", ")}`,
    ...section("loaded MIBs", info.mibs.map(mibLine)),
    ...section(
      "subagents",
      info.subagents.map(
        ({ kind, description, subtrees }) => `${kind}: ${description}: ${subtrees.join(", ")}`,
      ),
    ),
    ...section("counters", pairs(info.counters)),
  ];
}
