import { DIAGNOSTICS, isDiagnosticCode, type SeverityOptions } from "@mibkit/smi-compiler";
import { Option, type Command } from "commander";
import { UsageError } from "./usage-error.js";

export interface SeverityFlags {
  readonly ignore?: readonly string[];
  readonly warn?: readonly string[];
  readonly error?: readonly string[];
  readonly warningsAsErrors?: boolean;
}

export function addSeverityOptions(command: Command): Command {
  return command
    .option(
      "--ignore <codes>",
      "silence these diagnostic codes; repeat it, or join codes with commas",
      collectCodes,
    )
    .option("--warn <codes>", "make these codes warnings", collectCodes)
    .option("--error <codes>", "make these codes errors", collectCodes)
    .option("--wae, --warnings-as-errors", "make every warning an error")
    .addOption(new Option("--Werror", "the same as --wae").implies({ warningsAsErrors: true }));
}

export function severityOptions({
  ignore = [],
  warn = [],
  error = [],
  warningsAsErrors,
}: SeverityFlags): SeverityOptions {
  const severities = Object.fromEntries([
    ...warn.map((code) => [code, "warning"] as const),
    ...error.map((code) => [code, "error"] as const),
    ...ignore.map((code) => [code, "off"] as const),
  ]);
  return { severities, warningsAsErrors };
}

function collectCodes(joined: string, previous: readonly string[] = []): string[] {
  const codes = joined.split(",").map((code) => code.trim());
  const unknown = codes.find((code) => !isDiagnosticCode(code));
  if (unknown === undefined) return [...previous, ...codes];
  const similar = Object.keys(DIAGNOSTICS).filter((code) =>
    unknown.split("-").every((word) => code.includes(word)),
  );
  const advice =
    similar.length === 1 ? `did you mean ${similar.join()}?` : '"mibkit lint --list-codes" lists them';
  throw new UsageError(`no diagnostic has the code "${unknown}"; ${advice}`);
}
