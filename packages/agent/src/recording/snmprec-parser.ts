// snmpsim's format: a line is `OID|TAG|VALUE`, or `OID|TAG:MODULE|key=value,…` for a value that varies.
import { typeOfTag, VALUE_TAGS } from "@mibkit/ber-codec";
import type { Value } from "@mibkit/oid";
import { parseName, trimBlanks } from "./fields.js";
import { NUMERIC_OPTIONS, parseNumericLaw } from "./numeric.js";
import { quote, RowError, type Problems } from "./problems.js";
import type { Behaviour, RowParser, RowSink } from "./row.js";
import { parseSnmprecValue, type Notation } from "./snmprec-value.js";

const TAG_FIELD = /^(\d*)([xe]?)(?::([\w-]+))?$/;
/** noSuchObject, noSuchInstance and endOfMibView, which some recorders write down as rows. */
const EXCEPTION_TAGS = new Set(["128", "129", "130"]);
const VALUE_OPTIONS = new Set(["value", "hexvalue"]);

export function looksLikeSnmprec(line: string): boolean {
  return /^\s*[\d.]+\s*\|/.test(line);
}

/** Ctrl-Z ends files from DOS, and counts as blank. */
export function isBlankOrComment(line: string): boolean {
  const text = trimBlanks(line);
  return text === "" || text.startsWith("#");
}

export class SnmprecParser implements RowParser {
  readonly #sink: RowSink;
  readonly #problems: Problems;
  #number = 0;

  constructor(sink: RowSink, problems: Problems) {
    this.#sink = sink;
    this.#problems = problems;
  }

  line(text: string, number: number): void {
    if (isBlankOrComment(text)) return;
    this.#number = number;
    try {
      this.#row(withoutCarriageReturns(text));
    } catch (error) {
      this.#problems.reject(number, error);
    }
  }

  end(): void {
    // Every line stands alone.
  }

  #row(text: string): void {
    const first = text.indexOf("|");
    const second = text.indexOf("|", first + 1);
    if (second < 0) throw new RowError(`expected OID|TAG|VALUE, not ${quote(text)}`);
    const oid = parseName(trimBlanks(text.slice(0, first)));
    const behaviour = this.#behaviour(trimBlanks(text.slice(first + 1, second)), text.slice(second + 1));
    if (behaviour) this.#sink(oid, behaviour);
  }

  #behaviour(tagField: string, text: string): Behaviour | undefined {
    const [, tag = "", notation = "", module] = TAG_FIELD.exec(tagField.toLowerCase()) ?? [];
    if (EXCEPTION_TAGS.has(tag)) return undefined;
    if (tag === "" && module !== undefined) {
      this.#warn(`left out: a subtree of snmpsim's ${module} module`);
      return undefined;
    }
    const type = typeOfTag(Number(tag));
    if (!type) {
      const known = Object.values(VALUE_TAGS).join(", ");
      throw new RowError(
        `${quote(tagField)} is not a tag: expected one of ${known}, with x after it for hex`,
      );
    }
    if (module !== undefined) return this.#variation(type, module, text);
    return { kind: "fixed", value: parseSnmprecValue(type, notation as Notation, text) };
  }

  #variation(type: Value["type"], module: string, text: string): Behaviour | undefined {
    if (module === "numeric") {
      return {
        kind: "numeric",
        law: parseNumericLaw(type, this.#options(trimBlanks(text), NUMERIC_OPTIONS)),
      };
    }
    if (module === "writecache" || module === "volatilecache") {
      return { kind: "writable", value: initialValue(type, this.#options(text, VALUE_OPTIONS)) };
    }
    if (!/(?:^|,)(?:hex)?value=/.test(text)) {
      this.#warn(`left out: a row of snmpsim's ${module} module`);
      return undefined;
    }
    this.#warn(`served as a fixed value: a row of snmpsim's ${module} module`);
    return { kind: "fixed", value: initialValue(type, parseOptions(text)) };
  }

  #options(text: string, understood: ReadonlySet<string>): Map<string, string> {
    const options = parseOptions(text);
    for (const key of options.keys()) {
      if (!understood.has(key)) this.#warn(`ignored: the option ${quote(key)}`);
    }
    return options;
  }

  #warn(text: string): void {
    this.#problems.warn(this.#number, text);
  }
}

function withoutCarriageReturns(line: string): string {
  let end = line.length;
  while (line[end - 1] === "\r") end--;
  return line.slice(0, end);
}

/** Only a comma before another key ends a value, so that text may hold commas. */
function parseOptions(text: string): Map<string, string> {
  const pairs = text === "" ? [] : text.split(/,{1,3} ?(?=[a-z]+=)/);
  return new Map(
    pairs.map((pair) => {
      const equals = pair.indexOf("=");
      if (equals < 1) throw new RowError(`expected KEY=VALUE, not ${quote(pair)}`);
      return [trimBlanks(pair.slice(0, equals)), pair.slice(equals + 1)];
    }),
  );
}

function initialValue(type: Value["type"], options: ReadonlyMap<string, string>): Value {
  const hex = options.get("hexvalue");
  if (hex !== undefined) return parseSnmprecValue(type, "x", hex);
  return parseSnmprecValue(type, "", options.get("value") ?? "");
}
