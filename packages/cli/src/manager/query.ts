// The frame of the commands that send a request and print its answer.
import type { ManagerOptions, Session } from "@mibkit/manager";
import { Option, type Command } from "commander";
import { choose, UsageError } from "../usage-error.js";
import { repeated } from "../agent-flags.js";
import { addHabits, Letters, type Habits } from "./command-line.js";
import { SECRETS_HELP } from "./credentials.js";
import { addDisplayOptions, type DisplayFlags } from "./display-flags.js";
import { isName, openMibs, type Mibs } from "./mibs.js";
import { failureText } from "./net-snmp/failure-text.js";
import { parseStyle } from "./net-snmp/style.js";
import { VarbindText } from "./net-snmp/varbind-text.js";
import { FORMATS, ListOutput, VarbindPrinter } from "./printer.js";
import { addSessionOptions, openSession, type SessionFlags } from "./session-flags.js";

export interface QueryFlags extends SessionFlags, DisplayFlags {
  readonly C?: readonly string[];
  readonly I?: readonly string[];
}

export interface QueryDefinition extends Habits {
  /** What follows the agent, as commander's `argument` takes it. */
  readonly operands: readonly [form: string, help: string];
  readonly help: string;
  /** The command prints no varbinds, and so has neither `--format` nor a use for MIBs in its output. */
  readonly isSilent?: boolean;
  /** By default, whether an operand is a name. */
  readonly needsMibs?: (operands: readonly string[], letters: Letters) => boolean;
  readonly run: (query: Query) => Promise<void>;
}

export interface Query {
  readonly operands: readonly string[];
  readonly letters: Letters;
  /** The letters of `-I`. */
  readonly inputLetters: string;
  readonly session: Session;
  readonly mibs: Mibs;
  readonly text: VarbindText;
  readonly output: ListOutput;
  readonly printer: VarbindPrinter;
  /** Prints an error as net-snmp does, and sets the exit status. It throws one that net-snmp has no words for. */
  readonly fail: (error: unknown) => Promise<void>;
}

export function defineQuery(command: Command, definition: QueryDefinition): void {
  addSessionOptions(command).argument(...definition.operands);
  addHabits(command, definition);
  addDisplayOptions(command, definition.isSilent ? [] : FORMATS)
    .addOption(
      new Option("-I <letters>", "r: check no value against its MIB; h: apply no DISPLAY-HINT to it")
        .argParser(repeated)
        .hideHelp(!definition.isValue),
    )
    .addHelpText("after", `${SECRETS_HELP}\n${definition.help}`)
    .action(() => {
      const [agent = "", ...operands] = command.args;
      return runQuery(command.name(), definition, agent, operands, command.opts<QueryFlags>());
    });
}

async function runQuery(
  name: string,
  definition: QueryDefinition,
  agent: string,
  operands: string[],
  flags: QueryFlags,
): Promise<void> {
  const letters = new Letters(flags.C ?? [], definition.letters ?? { flags: "", valued: "" });
  const inputLetters = flags.I?.join("") ?? "";
  // To ignore these would send the request for another OID than was meant.
  if (/s/i.test(inputLetters)) throw new UsageError("-Is and -IS are not supported; write each name in full");
  const style = parseStyle(flags.O ?? [], process.stdout.isTTY);
  const output = new ListOutput(choose("--format", FORMATS, flags.format ?? "text"));
  const networkErrors: Error[] = [];
  const onError: ManagerOptions["onError"] = (error) => networkErrors.push(error);
  const session = await openSession(agent, flags, { onError });
  const mibs = await openMibs(flags, {
    input: definition.needsMibs?.(operands, letters) ?? operands.some(isName),
    output: !definition.isSilent && style.names !== "numeric" && !style.valueOnly,
  });
  const text = new VarbindText(mibs, style);
  const fail = async (error: unknown): Promise<void> => {
    const message = failureText(error, name, agent, text);
    if (message === undefined) throw error;
    await output.flush();
    process.stderr.write(message, "latin1");
    process.exitCode = 1;
  };
  const printer = new VarbindPrinter(output, text, mibs);
  let hasFailed = true;
  try {
    await definition
      .run({ operands, letters, inputLetters, session, mibs, text, output, printer, fail })
      .catch(fail);
    hasFailed = process.exitCode === 1;
  } finally {
    await output.end({ hasFailed });
    await session.close();
  }
  // A trap is never answered, so only the network can say that it failed.
  if (definition.isSilent && networkErrors[0]) throw networkErrors[0];
}
