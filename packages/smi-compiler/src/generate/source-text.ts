// Everything that comes from a MIB enters the generated source through this file, and so stays text.
import { escapeControls } from "@mibkit/oid";

const LINE_WIDTH = 110;
const INDENT = "  ";

/** Source text that stands in a {@link literal} as it is. */
export class Expression {
  constructor(readonly source: string) {}
}

export function stringLiteral(text: string): string {
  // The escapes of escapeControls are JavaScript's too.
  return escapeControls(JSON.stringify(text));
}

export function propertyName(name: string): string {
  // In an object literal, `__proto__:` would set the prototype, even in quotes.
  if (name === "__proto__") return '["__proto__"]';
  return /^[a-z_$][\w$]*$/i.test(name) ? name : stringLiteral(name);
}

/** Data as source: on one line where that fits after `column` characters, and otherwise a line a member. */
export function literal(data: unknown, column: number, indent = ""): string {
  if (data instanceof Expression) return data.source;
  if (typeof data === "string") return stringLiteral(data);
  if (typeof data === "bigint") return `${data}n`;
  if (typeof data !== "object" || data === null) return String(data);
  if (data instanceof Uint8Array) return `new Uint8Array([${data.join(", ")}])`;

  const inner = indent + INDENT;
  if (Array.isArray(data)) {
    const items = data.map((item) => literal(item, inner.length, inner));
    return fitOnLine(`[${items.join(", ")}]`, column) ?? `[\n${lines(items, inner)}${indent}]`;
  }
  const members = Object.entries(data)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => member(propertyName(key), value, inner));
  if (members.length === 0) return "{}";
  return fitOnLine(`{ ${members.join(", ")} }`, column) ?? `{\n${lines(members, inner)}${indent}}`;
}

function member(key: string, value: unknown, indent: string): string {
  if (value instanceof Expression && value.source === key) return key;
  return `${key}: ${literal(value, indent.length + key.length + 2, indent)}`;
}

function fitOnLine(source: string, column: number): string | undefined {
  return column + source.length < LINE_WIDTH && !source.includes("\n") ? source : undefined;
}

function lines(items: readonly string[], indent: string): string {
  return items.map((item) => `${indent}${item},\n`).join("");
}

/** `export const NAME = …;`, where `head` is all before the equals sign. */
export function declaration(head: string, data: unknown, tail = ""): string {
  return `${head} = ${literal(data, head.length + 3 + tail.length)}${tail};`;
}

/** `export type NAME = "a" | "b";`, or with `asList`, `readonly ("a" | "b")[]`. */
export function labelUnion(name: string, labels: readonly string[], asList: boolean): string {
  const head = `export type ${name} =`;
  const choices = labels.length > 0 ? labels.map(stringLiteral) : ["never"];
  const short = asList ? ` readonly (${choices.join(" | ")})[]` : ` ${choices.join(" | ")}`;
  const long = choices.map((choice) => `\n${INDENT}| ${choice}`).join("");
  return `${head}${fitOnLine(short, head.length) ?? (asList ? ` readonly (${long}\n)[]` : long)};`;
}

/** A doc comment with its line end, or nothing. `paragraphs` may be a MIB's text; `tags` are the generator's. */
export function docComment(
  paragraphs: readonly (string | undefined)[],
  indent = "",
  tags: readonly string[] = [],
): string {
  const body = paragraphs.flatMap((text) => (text?.trim() ? ["", ...dedent(text).map(defuse)] : [])).slice(1);
  const all = [...body, ...tags];
  if (all.length === 0) return "";
  const short = all.length === 1 && fitOnLine(`/** ${all[0]!} */`, indent.length);
  if (short) return `${indent}${short}\n`;
  return `${indent}/**\n${all.map((line) => `${`${indent} * ${line}`.trimEnd()}\n`).join("")}${indent} */\n`;
}

/** A MIB indents all lines of a description but the first. */
function dedent(text: string): string[] {
  const [first = "", ...rest] = text
    .trim()
    .replaceAll("\t", "    ")
    .split(/\r\n?|\n/);
  const margin = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(margin))].map((line) => line.trimEnd());
}

/** Nothing may end the comment, or be read as a tag or a directive such as `@ts-ignore`. */
function defuse(line: string): string {
  return escapeControls(line)
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@");
}
