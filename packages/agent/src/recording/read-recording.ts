import { stat } from "node:fs/promises";
import { MemoryStore, type OidStore } from "@mibkit/oid-store";
import { reasonOf } from "../files.js";
import { readLines, tooLarge } from "./lines.js";
import { startNumeric } from "./numeric.js";
import { RowPacker } from "./packed-rows.js";
import { Problems, quote, RecordingError, RowError } from "./problems.js";
import { PackedRecording, type Recording, type Variable } from "./recording.js";
import type { RowParser, RowSink } from "./row.js";
import { isBlankOrComment, looksLikeSnmprec, SnmprecParser } from "./snmprec-parser.js";
import { looksLikeWalk, WalkParser } from "./walk-parser.js";

export interface RecordingOptions {
  /** Keeps what is written to `writecache` rows; by default, memory does. */
  readonly store?: OidStore | undefined;
  /** A larger file is refused; 512 MiB by default. */
  readonly maxBytes?: number | undefined;
  /** The clock of `numeric` rows, in milliseconds since 1970. */
  readonly now?: (() => number) | undefined;
  /** What their `deviation` draws from, as `Math.random`. */
  readonly random?: (() => number) | undefined;
}

/** How many lines, such as net-snmp's complaints about MIBs, may come before the first row of a walk. */
const MAX_PREAMBLE_LINES = 10_000;

/**
 * Reads a `.snmprec` file or the saved output of `snmpwalk -On`, told apart by their content.
 * A file with a bad line is refused with a {@link RecordingError}.
 */
export async function readRecording(path: string, options: RecordingOptions = {}): Promise<Recording> {
  const { maxBytes = 512 << 20, now = steadyClock, random = Math.random } = options;
  const packer = new RowPacker();
  const variables: Variable[] = [];
  const problems = new Problems(path);
  const parser = detectFormat(problems, (oid, behaviour) => {
    if (behaviour.kind === "fixed") {
      packer.addFixed(oid, behaviour.value);
      return;
    }
    packer.addVarying(oid, variables.length);
    variables.push(
      behaviour.kind === "numeric"
        ? startNumeric(behaviour.law, { now, random })
        : { initial: behaviour.value },
    );
  });

  try {
    if ((await stat(path)).size > maxBytes) throw tooLarge(path, maxBytes);
    await readLines(path, maxBytes, (text, number) => parser.line(text, number));
  } catch (error) {
    throw withFileName(path, error);
  }
  parser.end();
  problems.throwIfAny();

  const rows = packer.finish();
  if (rows.size === 0) throw new RecordingError(path, undefined, "it holds no rows that can be served");
  return new PackedRecording(rows, variables, options.store ?? new MemoryStore(), problems.warnings);
}

function steadyClock(): number {
  return performance.timeOrigin + performance.now();
}

/** Hands the lines to the parser that the first row calls for. */
function detectFormat(problems: Problems, sink: RowSink): RowParser {
  let parser: RowParser | undefined;
  const preamble: { readonly text: string; readonly number: number }[] = [];

  const rejectPreamble = (): void => {
    for (const { text, number } of preamble.splice(0)) {
      const expected = "expected OID|TAG|VALUE or the output of snmpwalk -On";
      problems.reject(number, new RowError(`${expected}, not ${quote(text.trimEnd())}`));
    }
  };
  const choose = (text: string, number: number): RowParser | undefined => {
    if (looksLikeSnmprec(text)) {
      rejectPreamble();
      return new SnmprecParser(sink, problems);
    }
    if (looksLikeWalk(text)) {
      for (const line of preamble.splice(0)) problems.warn(line.number, "ignored: text before the first row");
      return new WalkParser(sink, problems);
    }
    if (!isBlankOrComment(text) && preamble.push({ text, number }) > MAX_PREAMBLE_LINES) rejectPreamble();
    return undefined;
  };

  return {
    line: (text, number) => (parser ??= choose(text, number))?.line(text, number),
    end: () => (parser ? parser.end() : rejectPreamble()),
  };
}

function withFileName(path: string, error: unknown): unknown {
  if (!(error instanceof Error && "errno" in error)) return error;
  return new RecordingError(path, undefined, `cannot read it: ${reasonOf(error)}`, { cause: error });
}
