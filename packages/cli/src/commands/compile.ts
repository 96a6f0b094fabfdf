import { escapeControls } from "@mibkit/oid";
import { compileMibs, type CompileOptions, type CompileReport } from "@mibkit/smi-compiler";
import type { CompiledParts } from "@mibkit/smi-compiler";
import { Option, type Command } from "commander";
import { tuneForCompiling } from "../compiler-tuning.js";
import { addMibOptions, collectFolders, counted, explainDiagnostics, INPUT_HELP } from "../mib-options.js";
import { defaultFolders, libraryOptions, summarize, type MibFlags } from "../mib-options.js";
import { addSeverityOptions, severityOptions, type SeverityFlags } from "../severity-options.js";

const VERBOSITIES = ["silence", "warning", "info", "log", "debug", "trace"] as const;
type Verbosity = (typeof VERBOSITIES)[number];

interface CompileFlags extends MibFlags, SeverityFlags, CompiledParts {
  readonly out?: string;
  readonly o?: string;
  readonly include?: readonly string[];
  readonly includeLib?: readonly string[];
  readonly db?: "volatile" | "persistent" | "shared" | "mnesia";
  readonly module?: string;
  /** Commander's reading of `--no-defs`. */
  readonly defs: boolean;
  readonly skipGroupCheck?: boolean;
  readonly relaxedRowNameAssignCheck?: boolean;
  readonly warnings?: boolean;
  readonly verbosity: Verbosity;
}

const EXAMPLES = `
Writes MODULE.mib.json for each module without errors, and prints the files' names. The short flags
with two dashes are those of Erlang/OTP's snmpc.

Examples:
  mibkit compile ACME-MIB.mib
  mibkit compile --out build --description -M standard/ mibs/
  mibkit compile --db persistent --module ./acme.js --no-defs ACME-MIB.mib
  mibkit compile --o build --i deps --il acme-mibs/mibs --desc --wae ACME-MIB.mib`;

export function define(command: Command): void {
  command
    .argument("<input...>", INPUT_HELP)
    .option("-o, --out <dir>", "where to write (default: the working folder)")
    .addOption(new Option("--o <dir>", "the same as --out"));
  addMibOptions(command.optionsGroup("Finding imports:"))
    .option("--i, --include <dir>", "a folder to search before the path", collectFolders)
    .option("--il, --include-lib <package/dir>", "a folder inside an installed npm package", collectFolders);
  command
    .optionsGroup("What the file keeps:")
    .option("--desc, --description", "DESCRIPTION texts")
    .option("--ref, --reference", "REFERENCE texts")
    .option("--imp, --imports", "the IMPORTS")
    .option("--mi, --module-identity", "the clauses of MODULE-IDENTITY")
    .option("--mc, --module-compliance", "MODULE-COMPLIANCE statements")
    .option("--ac, --agent-capabilities", "AGENT-CAPABILITIES statements")
    .option("--dep, --deprecated", "deprecated definitions (the default)")
    .option("--no-deprecated", "leave deprecated definitions out");
  command
    .optionsGroup("How an agent serves the module:")
    .addOption(
      new Option("--db <store>", "the store of the default instrumentation; mnesia means shared").choices([
        "volatile",
        "persistent",
        "shared",
        "mnesia",
      ]),
    )
    .option(
      "--mod, --module <file>",
      "a JavaScript module whose exports, named as the objects, instrument them",
    )
    .option("--no-defs", "an object that the JavaScript module does not export is an error")
    .addOption(new Option("--nd", "the same as --no-defs").implies({ defs: false }));
  addSeverityOptions(command.optionsGroup("Checks and messages:"))
    .option("--sgc, --skip-group-check", "do not check the members of groups")
    .option("--rrnac, --relaxed-row-name-assign-check", "only warn of a row whose last arc is not 1")
    .option("--W, --warnings", "print warnings (the default)")
    .option("--no-warnings", "print no warnings")
    .addOption(
      new Option("--verbosity <level>", "how much more to print").choices(VERBOSITIES).default("silence"),
    );
  command.addHelpText("after", EXAMPLES).action(compile);
}

async function compile(inputs: string[], flags: CompileFlags): Promise<void> {
  tuneForCompiling();
  const report = await compileMibs(await compileOptions(inputs, flags));
  const reaches = (level: Verbosity): boolean =>
    VERBOSITIES.indexOf(flags.verbosity) >= VERBOSITIES.indexOf(level);
  const isShown = {
    error: true,
    warning: flags.warnings !== false || reaches("warning"),
    info: reaches("info"),
  };
  await explainDiagnostics(
    report.diagnostics.filter(({ severity }) => isShown[severity]),
    process.stderr,
  );
  for (const [level, line] of commentary(report)) {
    if (reaches(level)) process.stderr.write(`${escapeControls(line)}\n`);
  }
  process.stdout.write(report.written.map(({ file }) => `${escapeControls(file)}\n`).join(""));
  if (report.ok) return;
  const unwritten = report.failed.length > 0 ? `; not written: ${report.failed.join(", ")}` : "";
  throw new Error(escapeControls(summarize(report.diagnostics) + unwritten));
}

async function compileOptions(inputs: readonly string[], flags: CompileFlags): Promise<CompileOptions> {
  const library = await libraryOptions(flags);
  return {
    // The parts to keep, and `module`, have the names of their flags.
    ...flags,
    ...library,
    ...severityOptions(flags),
    ...(flags.include && {
      searchPath: [...flags.include, ...(library.searchPath ?? (await defaultFolders()))],
    }),
    inputs,
    packages: flags.includeLib,
    outDir: flags.out ?? flags.o,
    db: flags.db === "mnesia" ? "shared" : flags.db,
    noDefaults: !flags.defs,
    groupCheck: !flags.skipGroupCheck,
    relaxedRowArc: flags.relaxedRowNameAssignCheck,
  };
}

function* commentary({
  written,
  failed,
  diagnostics,
  searched,
  sources,
}: CompileReport): Generator<[Verbosity, string]> {
  for (const folder of searched) yield ["log", `searched ${folder}`];
  const inputs = new Set([...failed, ...written.map(({ module }) => module)]);
  for (const { module, file, imports } of sources) {
    yield [inputs.has(module) ? "log" : "debug", `read ${module} from ${file}`];
    if (imports.length > 0) yield ["trace", `${module} imports ${imports.join(", ")}`];
  }
  yield ["info", `${counted(written.length, "module")} written: ${summarize(diagnostics)}`];
}
