// Erlang terms as file:consult/1 reads them, each ended by a full stop.
import { ConfigError } from "../config.js";

/** A string stays a string, though to Erlang it is a list of integers. Each character is one of them. */
export type Term =
  number | string | readonly Term[] | { readonly atom: string } | { readonly tuple: readonly Term[] };

interface Token {
  readonly text: string;
  readonly line: number;
}

const MAX_DEPTH = 64;

const TOKEN = new RegExp(
  [
    String.raw`\s+|%.*`,
    String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`,
    String.raw`\$(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|\^?[^])|[^])`,
    String.raw`\d[\d_]*(?:#[\da-zA-Z_]+|\.\d+(?:[eE][-+]?\d+)?)?`,
    String.raw`[a-z][\w@]*|<<|>>|#\{|=>|[^]`,
  ].join("|"),
  "gu",
);

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|x\{([\da-fA-F]{1,5})\}|\^([^])|([^]))/g;
const ESCAPED: Partial<Record<string, string>> = {
  b: "\b",
  d: "\x7f",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  s: " ",
  t: "\t",
  v: "\v",
};

/** Throws a ConfigError with the line of a syntax error. */
export function parseTerms(file: string, text: string): { term: Term; line: number }[] {
  const parser = new Parser(file, tokenize(text));
  const terms = [];
  for (let first = parser.peek(); first; first = parser.peek()) {
    terms.push({ term: parser.term(0), line: first.line });
    parser.expect(".");
  }
  return terms;
}

export function isList(term: Term | undefined): term is readonly Term[] {
  return Array.isArray(term);
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    if (!/^[\s%]/.test(token)) tokens.push({ text: token, line });
    line += token.split("\n").length - 1;
  }
  return tokens;
}

class Parser {
  #position = 0;

  constructor(
    private readonly file: string,
    private readonly tokens: readonly Token[],
  ) {}

  peek(): Token | undefined {
    return this.tokens[this.#position];
  }

  expect(text: string): void {
    if (!this.#accept(text)) this.#fail(`"${text}"`);
  }

  term(depth: number): Term {
    if (depth > MAX_DEPTH) this.#fail("less nesting");
    if (this.#accept("{")) return { tuple: this.#items("}", depth) };
    if (this.#accept("[")) return this.#items("]", depth);
    if (this.#accept("(")) return this.#parenthesized(depth);
    if (this.#accept("+")) return this.#number(depth);
    if (this.#accept("-")) return -this.#number(depth);
    // No entry has a binary, a function or a map; sys.config may, in the settings of other applications.
    if (this.#accept("<<")) return this.#passOver("a binary", ">>");
    if (this.#accept("fun")) return this.#function(depth);
    if (this.#accept("#{")) return this.#items("}", depth);
    if (isString(this.peek())) return this.#string();
    const simple = toSimpleTerm(this.peek()?.text ?? "") ?? this.#fail("a term");
    this.#position++;
    return simple;
  }

  #parenthesized(depth: number): Term {
    const term = this.term(depth + 1);
    this.expect(")");
    return term;
  }

  #number(depth: number): number {
    const term = this.term(depth + 1);
    return typeof term === "number" ? term : this.#fail("a number");
  }

  /** `fun Module:Name/Arity` */
  #function(depth: number): Term {
    const term = this.#passOver("a function", "/");
    this.#number(depth);
    return term;
  }

  #passOver(what: string, end: string): Term {
    while (this.peek() && this.peek()?.text !== end) this.#position++;
    this.expect(end);
    return { atom: what };
  }

  /** Strings that follow each other are one. */
  #string(): string {
    let text = "";
    while (isString(this.peek())) text += unescape(this.tokens[this.#position++]!.text.slice(1, -1));
    return text;
  }

  #items(end: string, depth: number): Term[] {
    const items: Term[] = [];
    if (this.#accept(end)) return items;
    do items.push(this.term(depth + 1));
    while (this.#accept(",") || this.#accept("=>"));
    const tail = end === "]" && this.#accept("|") ? this.term(depth + 1) : [];
    this.expect(end);
    if (typeof tail === "string") return items.concat(codePointsOf(tail));
    return items.concat(isList(tail) ? tail : [{ atom: "an improper tail" }]);
  }

  #accept(text: string): boolean {
    const isThere = this.peek()?.text === text;
    if (isThere) this.#position++;
    return isThere;
  }

  #fail(wanted: string): never {
    const { line = 1 } = this.peek() ?? this.tokens.at(-1) ?? {};
    throw new ConfigError(`${this.file}:${line}: this is not an Erlang term: expected ${wanted}`);
  }
}

function isString(token: Token | undefined): boolean {
  return token !== undefined && token.text.length > 1 && token.text.startsWith('"');
}

function toSimpleTerm(text: string): Term | undefined {
  if (/^[a-z]/.test(text)) return { atom: text };
  if (text.length > 1 && text.startsWith("'")) return { atom: unescape(text.slice(1, -1)) };
  if (text.startsWith("$")) return unescape(text.slice(1)).codePointAt(0);
  if (!/^\d/.test(text)) return undefined;
  const [base = "", digits] = text.replaceAll("_", "").split("#");
  return digits === undefined ? Number(base) : parseInt(digits, Number(base));
}

function unescape(text: string): string {
  return text.replace(
    ESCAPE,
    (_, octal?: string, hex?: string, wide?: string, control?: string, letter?: string) => {
      if (control !== undefined) return String.fromCharCode(control.charCodeAt(0) & 31);
      if (letter !== undefined) return ESCAPED[letter] ?? letter;
      return String.fromCodePoint(octal === undefined ? parseInt(hex ?? wide ?? "", 16) : parseInt(octal, 8));
    },
  );
}
