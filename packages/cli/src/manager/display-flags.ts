import { Option, type Command } from "commander";
import { addMibOptions } from "../mib-options.js";
import { repeated } from "../agent-flags.js";
import type { ModuleFlags } from "./mibs.js";

export interface DisplayFlags extends ModuleFlags {
  readonly O?: readonly string[];
  readonly format?: string;
}

const STYLE_HELP = `how to print, as in net-snmp: n numeric OIDs, f full names, s last name only, q no type or "=",
v values only, e numeric enumerations, t numeric TimeTicks, x hex strings; also 0 a b E p Q S T u U X`;

export function addModuleOptions(command: Command): Command {
  const help = `modules or files, joined by ":"; "" for none (default: $MIBS, or any on the path that is needed)`;
  return addMibOptions(command.option("-m, --mibs <list>", help));
}

/** Without formats, the command prints no varbinds, and takes `-O` only because net-snmp's does. */
export function addDisplayOptions(command: Command, formats: readonly string[]): Command {
  const style = new Option("-O <letters>", STYLE_HELP.replace("\n", " ")).argParser(repeated);
  addModuleOptions(command).addOption(style.hideHelp(formats.length === 0));
  if (formats.length === 0) return command;
  return command.option("--format <format>", `${formats.join(", ")} (default: text)`);
}
