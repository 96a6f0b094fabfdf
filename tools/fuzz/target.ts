import { strict as assert } from "node:assert";
import { escapeControls } from "@mibkit/oid";
import type { Random } from "./random.js";

export interface Target {
  generate(random: Random): Buffer;
  /** Throws on a finding. Otherwise gives a word for how far the input got, which the report counts. */
  check(input: Buffer): string | Promise<string>;
  close?(): Promise<void>;
}

export interface TargetOptions {
  /** Takes seeds from the MIB corpus too. */
  readonly corpus: boolean;
}

/** Line ends and tabs are the printer's own; any other control character came from the input. */
export function assertPrintable(text: string, what: string): void {
  for (const line of text.split(/[\n\t]/)) assertOneLine(line, what);
}

export function assertOneLine(text: string, what: string): void {
  if (escapeControls(text) !== text) assert.fail(`${what} has a control character:\n${text}`);
}

export function assertBounded(size: number, bound: number, what: string): void {
  if (size > bound) assert.fail(`${what} is out of proportion to the input:\n${size} against ${bound}`);
}

const INTERNAL_FAULT =
  /Cannot read propert|is not a function|is not iterable|Maximum call stack|Invalid (array|string) length|\[object Object\]/;

/** Lets through only the documented kind of error, with a message that is fit to show. */
export function refusal(error: unknown, kind: abstract new (...args: never[]) => Error): "refused" {
  if (!(error instanceof kind) || INTERNAL_FAULT.test(error.message)) throw error;
  assertPrintable(error.message, "an error's message");
  assertBounded(error.message.length, 100_000, "an error's message");
  return "refused";
}
