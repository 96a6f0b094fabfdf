// Values as Erlang writes them.
import { textOf } from "./names.js";

const RESERVED_WORDS = new Set(
  `after and andalso band begin bnot bor bsl bsr bxor case catch cond div end fun if let not of or orelse
   receive rem try when xor`.split(/\s+/),
);

const ESCAPES: Partial<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  "\x1b": "\\e",
  '"': '\\"',
  "\\": "\\\\",
};

export function formatAtom(name: string): string {
  return /^[a-z]\w*$/.test(name) && !RESERVED_WORDS.has(name) ? name : `'${name}'`;
}

export function formatList(items: { join(separator: string): string }): string {
  return `[${items.join(",")}]`;
}

/** In quotes where it is text, and otherwise as a list of octets. */
export function formatString(octets: Uint8Array): string {
  const escaped = textOf(octets)?.replace(/[\p{Cc}"\\]/gu, (character) => ESCAPES[character] ?? character);
  return !escaped || /\p{Cc}/u.test(escaped) ? formatList(octets) : `"${escaped}"`;
}

/** One integer, to which bit N adds 2 to the power of N. */
export function formatBits(octets: Uint8Array): string {
  const digits = Array.from(octets, (octet) => octet.toString(2).padStart(8, "0")).join("");
  return BigInt(`0b0${Array.from(digits).reverse().join("")}`).toString();
}
