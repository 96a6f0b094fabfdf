// net-snmp's habits that commander does not have.
import type { Command } from "commander";
import { repeated } from "../agent-flags.js";
import { UsageError } from "../usage-error.js";

export interface Habits {
  /** The letters of `-C`: those that stand alone, and those that take the rest or the next argument. */
  readonly letters?: { readonly flags: string; readonly valued: string; readonly help: string } | undefined;
  /** Whether the operand at this position, from 0, is a value, and so no option even if it begins with a dash. */
  readonly isValue?: (position: number) => boolean;
}

/** net-snmp's options for keys. */
const KEY_OPTIONS: Readonly<Record<string, string>> = {
  "-3m": "--auth-master-key",
  "-3M": "--priv-master-key",
  "-3k": "--auth-key",
  "-3K": "--priv-key",
};

export function addHabits(command: Command, habits: Habits): void {
  if (habits.letters) command.option("-C <letters>", habits.letters.help, repeated);
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(normalize(command, args, habits));
}

/** Gives each option with its value in one argument, then `--`, then the operands. */
function normalize(command: Command, args: readonly string[], { letters, isValue }: Habits): string[] {
  const rest = [...args];
  const options: string[] = [];
  const operands: string[] = [];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (!/^-./.test(arg) || isValue?.(operands.length)) operands.push(arg);
    else if (arg === "--") operands.push(...rest.splice(0));
    else {
      const key = KEY_OPTIONS[arg.slice(0, 3)];
      const option = key === undefined ? arg : key + arg.slice(3).replace(/^./, "=$&");
      const takesValue = command.options.some(
        (each) => each.required && [each.short, each.long].includes(option),
      );
      const words = takesValue ? [option, ...rest.splice(0, 1)] : [option];
      if (takesValue && words.length === 1) throw new UsageError(`${arg} needs a value`);
      if (endsInValuedLetter(words.join(""), letters?.valued ?? ""))
        words.push(`${words.pop()!}${rest.shift() ?? ""}`);
      options.push(...words);
    }
  }
  return [...options, "--", ...operands];
}

/** As in `-Cf ,`, `-Op .2` and `-Lf FILE`. */
function endsInValuedLetter(option: string, valuedOfC: string): boolean {
  const valued = { "-C": valuedOfC, "-O": "p", "-L": "fs", "-I": "sS" }[option.slice(0, 2)];
  return valued !== undefined && valued !== "" && new RegExp(`^..[^${valued}]*[${valued}]$`).test(option);
}

/** The letters that were given with `-C`. */
export class Letters {
  readonly #values = new Map<string, string>();

  constructor(groups: readonly string[], { flags, valued }: { flags: string; valued: string }) {
    for (let rest of groups) {
      while (rest !== "") {
        const letter = rest[0]!;
        if (!(flags + valued).includes(letter)) {
          throw new UsageError(`here -C takes the letters ${flags}${valued}, not "${letter}"`);
        }
        // A number ends by itself, as in -Cn1r5.
        const value = valued.includes(letter) ? /^\d+(?=[a-z])|.*/is.exec(rest.slice(1))![0] : "";
        this.#values.set(letter, value);
        rest = rest.slice(1 + value.length);
      }
    }
  }

  has(letter: string): boolean {
    return this.#values.has(letter);
  }

  text(letter: string): string | undefined {
    return this.#values.get(letter);
  }

  count(letter: string, least: number): number | undefined {
    const text = this.#values.get(letter);
    return text === undefined ? undefined : parseCount(`-C${letter}`, text, least);
  }
}

const MAX_COUNT = 0x7fff_ffff;

export function parseCount(what: string, text: string, least: number, most = MAX_COUNT): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`${what} takes a whole number from ${least} to ${most}, not "${text}"`);
}
