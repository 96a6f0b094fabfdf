// The saved output of `snmpwalk -On`: `OID = TYPE: value`, where a string or a hex dump may take many lines.
import { parseName, trimBlanks } from "./fields.js";
import { MAX_LINE_LENGTH } from "./lines.js";
import { quote, RowError, type Problems } from "./problems.js";
import type { RowParser, RowSink } from "./row.js";
import { isBlankOrComment } from "./snmprec-parser.js";
import { findClosingQuote, parseWalkValue, withNumericRoot } from "./walk-value.js";

/** Names are matched too, so that the error can say what to do about them. */
const ROW_START = /^[ \t]*((?:\.?(?:\d+|iso|ccitt|joint-iso-ccitt)\.\w|[\w-]{1,80}::)\S*) = ?/;
const OPENS_QUOTE = /^(?:Wrong Type \([^)]*\): )?STRING: "/;
const IS_TEXT = /^(?:Wrong Type \([^)]*\): )?STRING:/;
const IS_DUMP = /^(?:Wrong Type \([^)]*\): )?(?:Hex-STRING|BITS|OPAQUE|Opaque):/;
/** How net-snmp's tools say that a walk broke off. */
const BROKE_OFF =
  /^(?:Timeout: No Response|Error in packet|Reason: \(|Failed object: |Error: OID not incr| >= )/;

export function looksLikeWalk(line: string): boolean {
  return ROW_START.test(line);
}

interface PendingRow {
  readonly number: number;
  readonly name: string;
  readonly lines: string[];
  length: number;
  isInQuotes: boolean;
}

export class WalkParser implements RowParser {
  readonly #sink: RowSink;
  readonly #problems: Problems;
  #pending: PendingRow | undefined;

  constructor(sink: RowSink, problems: Problems) {
    this.#sink = sink;
    this.#problems = problems;
  }

  line(text: string, number: number): void {
    const pending = this.#pending;
    const start = ROW_START.exec(text);
    if (pending?.isInQuotes && !(start && OPENS_QUOTE.test(text.slice(start[0].length)))) {
      pending.isInQuotes = findClosingQuote(text, 0) < 0;
      this.#append(pending, text);
    } else if (start) {
      this.#finishRow();
      this.#pending = beginRow(number, start[1]!, text.slice(start[0].length));
    } else if (BROKE_OFF.test(text) || trimBlanks(text) === "End of MIB") {
      this.#finishRow();
      if (BROKE_OFF.test(text)) this.#problems.warn(number, "the walk broke off here");
    } else if (pending && continues(pending, text)) {
      this.#append(pending, text);
    } else if (!isBlankOrComment(text)) {
      this.#finishRow();
      this.#problems.reject(
        number,
        new RowError(`expected OID = TYPE: VALUE, not ${quote(trimBlanks(text))}`),
      );
    }
  }

  end(): void {
    const lines = this.#pending?.lines ?? [];
    while (lines.length > 1 && trimBlanks(lines.at(-1)!) === "") lines.pop();
    this.#finishRow();
  }

  #append(pending: PendingRow, text: string): void {
    pending.lines.push(text);
    pending.length += text.length + 1;
    if (pending.length <= MAX_LINE_LENGTH) return;
    this.#problems.reject(
      pending.number,
      new RowError(`the value runs on for over ${MAX_LINE_LENGTH} bytes`),
    );
    this.#problems.throwIfAny();
  }

  #finishRow(): void {
    const pending = this.#pending;
    if (!pending) return;
    this.#pending = undefined;
    try {
      if (pending.isInQuotes) throw new RowError("the string has no closing quote");
      const oid = parseName(withNumericRoot(pending.name));
      const value = parseWalkValue(joinLines(pending.lines));
      if (value) this.#sink(oid, { kind: "fixed", value });
    } catch (error) {
      this.#problems.reject(pending.number, error);
    }
  }
}

function beginRow(number: number, name: string, text: string): PendingRow {
  const opening = OPENS_QUOTE.exec(text);
  const isInQuotes = opening !== null && findClosingQuote(text, opening[0].length) < 0;
  return { number, name, lines: [text], length: text.length, isInQuotes };
}

/** Text without quotes goes on up to the next row, and a dump for as long as its lines are hex. */
function continues({ lines }: PendingRow, text: string): boolean {
  const first = lines[0]!;
  if (IS_TEXT.test(first)) return !OPENS_QUOTE.test(first);
  return IS_DUMP.test(first) && /^\s*[\da-f]{2}(?:\s|$)/i.test(text);
}

/** If a row ends with CR, that is the file's line end. If not, a CR inside it is the device's own. */
function joinLines(lines: readonly string[]): string {
  const isCrlf = lines.at(-1)!.endsWith("\r");
  return (isCrlf ? lines.map((line) => line.replace(/\r$/, "")) : lines).join("\n");
}
