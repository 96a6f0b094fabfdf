import { MibRegistry, moduleOf } from "@mibkit/mib";
import { escapeControls } from "@mibkit/oid";
import { readCompiledFile } from "../compiled-file.js";
import { messageOf } from "../log.js";
import type { MibPlacement } from "../modules.js";
import type { AgentOptions } from "../options.js";
import { withStandardNames } from "../standard-names.js";
import type { AgentSection } from "./agent-schema.js";
import {
  CONFIG_VERSION,
  ConfigError,
  type CompileInputs,
  type Config,
  type LoadConfigOptions,
} from "./config.js";
import { crossCheck, withoutRights } from "./cross-checks.js";
import { ConfigDocument } from "./document.js";
import { toFindings } from "./findings.js";
import { configSchema } from "./schema.js";
import { FileSurroundings, NO_SURROUNDINGS, type Surroundings } from "./surroundings.js";
import { readTextFile } from "./text-file.js";

export async function load(
  file: string,
  { section, env = process.env, compileInputs }: LoadConfigOptions,
): Promise<Config> {
  const { text, legacyLine: line } = readTextFile(file);
  if (line !== undefined) {
    // A guess at the code page could change a password.
    throw new ConfigError([
      { file, line, column: 1, key: "", message: "this line is not UTF-8; save the file as UTF-8" },
    ]);
  }
  const document = new ConfigDocument(file, text);
  const surroundings = new FileSurroundings(file, env);
  const wants = (name: string): boolean => (section ?? name) === name;
  const { agent, manager } = parse(
    document,
    wants("agent") ? surroundings : NO_SURROUNDINGS,
    wants("manager") ? surroundings : NO_SURROUNDINGS,
  );
  return {
    agent: agent && wants("agent") ? await toAgentOptions(agent, document, compileInputs) : undefined,
    manager: wants("manager") ? manager : undefined,
    warnings: [
      ...surroundings.warnings(),
      ...(agent && wants("agent") ? withoutRights(agent, file) : []),
    ].map(escapeControls),
  };
}

/** Checks a text that was made here, and holds all its secrets itself. */
export async function checkText(text: string): Promise<void> {
  const document = new ConfigDocument("the new configuration", text);
  const { agent } = parse(document, NO_SURROUNDINGS, NO_SURROUNDINGS);
  if (agent) await toAgentOptions(agent, document, () => Promise.resolve([]));
}

function parse(document: ConfigDocument, ofAgent: Surroundings, ofManager: Surroundings) {
  const problem = versionProblem(document.data);
  if (problem) throw document.toError([{ path: ["version"], message: problem }]);
  const result = configSchema(ofAgent, ofManager).safeParse(document.data, { reportInput: true });
  if (!result.success) throw document.toError(toFindings(result.error.issues));
  return result.data;
}

/** The keys of a newer format are no mistakes, so its version is all that is told. */
function versionProblem(data: unknown): string | undefined {
  if (typeof data !== "object" || data === null)
    return `is missing; a configuration begins with "version: ${CONFIG_VERSION}"`;
  if (!("version" in data) || typeof data.version !== "number" || data.version <= CONFIG_VERSION)
    return undefined;
  return `the file has format ${data.version}, and this mibkit knows only format ${CONFIG_VERSION}: upgrade mibkit`;
}

async function toAgentOptions(
  section: AgentSection,
  document: ConfigDocument,
  compile: CompileInputs = readCompiledFiles,
): Promise<AgentOptions> {
  const { mibs: entries = [], mibPath, cache, ...options } = section;
  const mibs = await placeMibs(entries, (inputs) => compile(inputs, { mibPath, cache })).catch(
    (error: unknown) => {
      throw document.toError([{ path: ["agent", "mibs"], message: messageOf(error) }]);
    },
  );
  const registry = new MibRegistry(mibs.map(({ mib }) => moduleOf(mib)));
  const findings = crossCheck(section, withStandardNames(registry));
  if (findings.length > 0) throw document.toError(findings);
  return { ...options, mibs };
}

/** Entries of one context and store are compiled together, and so satisfy each other's imports. */
async function placeMibs(
  entries: NonNullable<AgentSection["mibs"]>,
  compile: (inputs: readonly string[]) => ReturnType<CompileInputs>,
): Promise<MibPlacement[]> {
  const batches = new Map<string, { inputs: string[] } & Pick<MibPlacement, "context" | "db">>();
  for (const entry of entries) {
    const { input, context, db } = typeof entry === "string" ? { input: entry } : entry;
    const key = `${db ?? ""} ${context ?? ""}`;
    batches.set(key, { context, db, inputs: [...(batches.get(key)?.inputs ?? []), input] });
  }
  const placed: MibPlacement[] = [];
  for (const { inputs, ...placement } of batches.values()) {
    for (const compiled of await compile(inputs)) placed.push({ ...compiled, ...placement });
  }
  return placed;
}

function readCompiledFiles(inputs: readonly string[]): Promise<MibPlacement[]> {
  const read = async (file: string): Promise<MibPlacement> => {
    if (!file.endsWith(".json"))
      throw new Error(`${file} is no compiled file: compile it, or give loadConfig the option compileInputs`);
    return readCompiledFile(file);
  };
  return Promise.all(inputs.map(read));
}
