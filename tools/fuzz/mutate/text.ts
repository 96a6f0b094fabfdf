import type { Random } from "../random.js";
import { mutateBytes } from "./bytes.js";

const TOKEN = /"[^"\n]{0,200}"|[A-Za-z][\w-]*|\d+|::=|\.\.|--|\s+|[^]/gu;
const MAX_RUN_LENGTH = 120_000;

const NUMBERS = `0 1 -1 00 2 39 40 127 128 255 256 65535 65536 2147483647 2147483648 -2147483649 4294967295
  4294967296 9007199254740993 18446744073709551615 18446744073709551616 1e999 0x10 0.5 ${"9".repeat(400)}`.split(
  /\s+/,
);

/** What terminals, JavaScript objects, generated code and decoders trip over. */
export const AWKWARD = [
  ...Array.from("\0\x07\x1b\x1a\x7f\x85\x9b\xa0\r\n\t\f\\\"'`\u2028\u202e\ufeff\u201c\u201dé\u{1f600}"),
  ..."__proto__ constructor toString hasOwnProperty then default $module */ ${x} $& NaN null".split(" "),
  "\x1b[2J",
  "",
];

/** Tokens that can take each other's place, and leave the text well formed, have one class. */
function classOf(token: string): string {
  if (/^[A-Z][A-Z-]+$/.test(token)) return "keyword";
  if (/^[A-Za-z]/.test(token)) return token.charAt(0) < "a" ? "type" : "name";
  if (/^\d/.test(token)) return "number";
  return /^"./.test(token) ? "string" : "other";
}

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

/** Repeats a few characters or tokens, to find what recurses, backtracks or takes quadratic time. */
function withRun(text: string, random: Random): string {
  const parts = random.oneIn(2) ? tokensOf(text) : Array.from(text);
  const at = random.below(parts.length);
  const unit = parts.slice(at, at + random.size(3)).join("") || " ";
  const length = random.oneIn(3) ? MAX_RUN_LENGTH : random.size(12);
  // A pattern backtracks only if it fails in the end.
  parts.splice(at, 0, unit.repeat(Math.ceil(length / unit.length)), random.oneIn(2) ? "!" : "");
  return parts.join("");
}

/** Mutates by tokens and by lines, with material from the text itself and from all the seeds. */
export class TextMutator {
  readonly #tokens = new Map<string, string[]>();
  readonly #lines: string[];

  constructor(
    private readonly seeds: readonly string[],
    private readonly phrases: readonly string[] = [],
  ) {
    this.#lines = seeds.flatMap((seed) => seed.split("\n"));
    for (const token of new Set([...seeds, ...phrases].flatMap(tokensOf))) {
      const alike = this.#tokens.get(classOf(token)) ?? [];
      this.#tokens.set(classOf(token), alike);
      alike.push(token);
    }
  }

  text(random: Random, seed = random.pick(this.seeds), rounds = random.size(4)): string {
    let text = seed;
    for (let round = 0; round < rounds; round++) {
      text = random.oneIn(4) ? this.#editLines(text, random) : this.#editToken(text, random);
    }
    return random.oneIn(8) ? withRun(text, random) : text;
  }

  /** Now and then with other line ends, in another encoding, or with damaged octets. */
  file(random: Random, text = this.text(random)): Buffer {
    const saved = random.oneIn(12) ? text.replaceAll("\n", random.pick(["\r\n", "\r"])) : text;
    const bytes = random.oneIn(12)
      ? Buffer.from(`\ufeff${saved}`, random.pick(["utf8", "utf16le"] as const))
      : Buffer.from(saved, random.oneIn(20) ? "latin1" : "utf8");
    return random.oneIn(12) ? mutateBytes(bytes, random) : bytes;
  }

  #editToken(text: string, random: Random): string {
    const tokens = tokensOf(text);
    let at = random.below(tokens.length);
    if (tokens[at]?.trim() === "") at++;
    if (random.oneIn(10)) tokens.splice(at, random.size(4));
    else tokens[at] = this.#replacement(tokens[at] ?? "", tokens, random);
    return tokens.join("");
  }

  #replacement(token: string, tokens: readonly string[], random: Random): string {
    const kind = classOf(token);
    const cut = random.below(token.length + 1);
    switch (random.below(8)) {
      case 0:
        return token.slice(0, cut) + random.pick(AWKWARD) + token.slice(cut);
      case 1:
        return random.pick([random.pick(AWKWARD), token.toUpperCase(), token.toLowerCase()]);
      case 2:
        return random.pick([`${token} `, ""]) + random.pick(this.phrases.length > 0 ? this.phrases : AWKWARD);
      case 3:
      case 4:
        return random.pick(kind === "number" ? NUMBERS : (this.#tokens.get(kind) ?? AWKWARD));
      default:
        return (
          random
            .list(40, () => random.pick(tokens) as string | undefined)
            .find((other) => other && classOf(other) === kind) ?? ""
        );
    }
  }

  #editLines(text: string, random: Random): string {
    const lines = text.split("\n");
    const source = random.pick([lines, this.#lines]);
    const from = random.below(source.length);
    const inserted = random.oneIn(3) ? [] : source.slice(from, from + random.size(4));
    lines.splice(random.below(lines.length), random.oneIn(2) ? random.size(3) : 0, ...inserted);
    return lines.join("\n");
  }
}
