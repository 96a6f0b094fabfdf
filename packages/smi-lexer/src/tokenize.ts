import moo from "moo";
import { blankPageBreaks } from "./pages.js";
import { closesString, findLoneClosingQuote, findStringEnd, opensString, takesText } from "./quotes.js";
import type { LexicalCode, Problem, Token, TokenKind } from "./token.js";
import { TYPOGRAPHIC_HYPHEN, WordReader } from "./words.js";

// A match of moo's costs ten times what a token does, so it takes plain code in whole runs, up to the next
// string, comment or rarity, and Scan.code cuts those into words and marks.
const lexer = moo.compile({
  code: /[ \t\r\n\f\v]*(?:[\w{}(),;|[\].][\w \t\r\n\f\v{}(),;|[\].]*|(?:-\b|::=)[\w \t\r\n]*){1,1000}/,
  string: /"[^"]*"?/,
  comment: /--(?:-{1,200}[ \t]{0,200}$|.*?(?:--|$))[ \t\r\n]*/,
  digits: /['‘’][\w \t\r\n]*['‘’][HhBb]\b/,
  typographicString: /[“”][^“”"]*[”"]?/,
  foreignComment: /\/\*[^]{0,2000}?\*\/|\/\/.*/,
  typographicMinus: /[\u2010-\u2012\u2212](?=\d)/,
  typographicDash: /[–—]/,
  space: { match: /[ \t\r\n\f\v]+/, lineBreaks: true },
  // eslint-disable-next-line no-control-regex -- NUL pads files, Ctrl-Z ends them in DOS, and ESC starts a colour
  unusualSpace: /[\0\x1a\x85\u00a0\u2000-\u200f\u2028\u2029\u202f\u3000\ufeff]+|\x1b\[[\d;]{0,20}m/,
  invalid: { match: /[^]/, lineBreaks: true },
});

// prettier-ignore
const MARKS: Record<string, TokenKind> = {
  "{": "{", "}": "}", "(": "(", ")": ")", "[": "[", "]": "]", ",": ",", ";": ";", "|": "|", ":": "::=", ".": ".",
};
const MARK_BY_CODE = Array.from({ length: 128 }, (_, code) => MARKS[String.fromCharCode(code)]);

const LINE_BREAK = /[\r\n]/g;
const BEFORE_SIGN = new Set<TokenKind | undefined>(["(", "{", "..", "|"]);

export interface TokenizeOptions {
  /** Ends the work after the first token for which this is true. */
  readonly until?: (token: Token) => boolean;
}

export interface Tokenized {
  /** Without white space and comments. */
  readonly tokens: Token[];
  readonly problems: Problem<LexicalCode>[];
}

/** Cuts MIB text into tokens. It never throws: what is no token of the SMI becomes an `invalid` one. */
export function tokenize(text: string, options: TokenizeOptions = {}): Tokenized {
  const scan = new Scan(text);
  scan.run(options.until);
  return { tokens: scan.tokens, problems: scan.problems };
}

class Scan {
  readonly tokens: Token[] = [];
  readonly problems: Problem<LexicalCode>[] = [];
  private readonly text: string;
  private readonly words: WordReader;
  private readonly lexer = (lexer as moo.Lexer & { clone(): moo.Lexer }).clone();
  /** Where in the text moo's input begins. */
  private base = 0;
  /** The end of the last line in which a comment was closed by `--`. */
  private commentLineEnd = -1;
  private previous: TokenKind | undefined;
  private sawUnusualSpace = false;

  constructor(text: string) {
    this.text = blankPageBreaks(text, this.problems);
    this.words = new WordReader(this.text);
    this.resume(text.startsWith("\ufeff") ? 1 : 0);
  }

  run(until: TokenizeOptions["until"]): void {
    const { lexer, tokens } = this;
    for (let match = lexer.next(); match; match = lexer.next()) {
      const count = tokens.length;
      const start = this.base + match.offset;
      if (match.type === "code") this.code(start, start + match.text.length);
      else if (match.type === "string") this.string(match.text, start);
      else if (match.type === "comment") this.comment(match.text.trimEnd(), start);
      else if (match.type !== "space") this.rarity(match, start);
      const last = until ? tokens.slice(count).findIndex(until) : -1;
      if (last >= 0) return void tokens.splice(count + last + 1);
    }
  }

  private code(start: number, end: number): void {
    const { text, words } = this;
    let at = start;
    while (at < end) {
      const character = text.charCodeAt(at);
      if (character <= 0x20) {
        at++;
        continue;
      }
      let mark = MARK_BY_CODE[character];
      if (mark === "." && text.charCodeAt(at + 1) === character) mark = "..";
      if (mark) {
        this.add(mark, mark, at, (at += mark.length));
      } else {
        const word = words.read(at);
        if (word.kind === "word" && takesText(this.previous) && this.unopenedString(at)) return;
        this.add(word.kind, word.text, at, (at += word.text.length));
      }
    }
    // A word can go on past the run, with an accented letter, or a last or typographic hyphen.
    if (at <= end) return;
    const hyphen = text.slice(end, at).search(TYPOGRAPHIC_HYPHEN);
    if (hyphen >= 0) this.unusualHyphen(end + hyphen);
    this.resume(at);
  }

  private typographicDash(start: number): void {
    if (BEFORE_SIGN.has(this.previous) && /^–\d/.test(this.text.slice(start, start + 2))) {
      this.negativeNumber(start);
    } else {
      this.unusual(start, "a typographic dash is taken as the start of a comment", "use --");
      this.resume(this.lineEnd(start));
    }
  }

  private negativeNumber(start: number): void {
    const { kind, text } = this.words.read(start + 1);
    this.unusualHyphen(start);
    this.add(kind, `-${text}`, start, start + 1 + text.length);
    this.resume(start + 1 + text.length);
  }

  private unusualHyphen(at: number): void {
    this.unusual(at, `${codePoint(this.text.charAt(at))} is taken as "-"`, 'write "-"');
  }

  private string(quoted: string, start: number): void {
    const closed = quoted.length > 1 && (quoted.endsWith('"') || quoted.endsWith("”"));
    const last = closed ? start + quoted.length - 1 : this.text.length;
    if (takesText(this.previous)) {
      if (!closesString(this.text, last)) {
        this.damagedString(start, last);
        return;
      }
    } else if (!closed || this.swallowsCode(quoted, start, last)) {
      this.invalidCharacter(start);
      return;
    }
    this.add("string", quoted.slice(1, -1), start, last + 1);
  }

  /** Whether a string that no clause asked for is rather a lone quote. */
  private swallowsCode(quoted: string, start: number, last: number): boolean {
    if (start < this.commentLineEnd) return last > this.commentLineEnd;
    return /[\r\n]/.test(quoted) && (opensString(this.text, last) || quoted.includes("::="));
  }

  private damagedString(start: number, firstQuote: number): void {
    const { offset, closed } = findStringEnd(this.text, start + 1);
    const end = closed ? offset + 1 : offset;
    if (!closed) {
      const message = "this string is never closed, and is taken to end before the next clause";
      this.report("unclosed-string", start, 1, message, 'add the closing "');
    } else if (offset > firstQuote) {
      const message = "a quote inside a string is taken as part of its text";
      this.report("stray-quote", firstQuote, 1, message, "use ' inside a string");
    } else if (offset < firstQuote) {
      this.report("unusual-character", offset, 1, "a typographic quote closes this string", 'use "');
    }
    this.add("string", this.text.slice(start + 1, offset), start, end);
    this.resume(end);
  }

  private unopenedString(start: number): boolean {
    const quote = start < this.commentLineEnd ? undefined : findLoneClosingQuote(this.text, start);
    if (quote === undefined) return false;
    this.report("unclosed-string", start, 1, "this string lacks its opening quote", 'add the opening "');
    this.add("string", this.text.slice(start, quote), start, quote + 1);
    this.resume(quote + 1);
    return true;
  }

  private comment(text: string, start: number): void {
    if (text.length < 4 || !text.endsWith("--")) return;
    if (text.length % 4 === 1 && !/[^-]/.test(text)) {
      const message = `by ASN.1's rule a row of ${text.length} dashes leaves one over; all are taken as a comment`;
      this.report("comment-dashes", start, text.length, message, "add a dash");
    }
    if (start < this.commentLineEnd) return;
    this.commentLineEnd = this.lineEnd(start + text.length);
  }

  private lineEnd(from: number): number {
    LINE_BREAK.lastIndex = from;
    return LINE_BREAK.exec(this.text)?.index ?? this.text.length;
  }

  private rarity({ type, text }: moo.Token, start: number): void {
    switch (type) {
      case "digits":
        if (!text.startsWith("'")) this.unusual(start, "typographic quotes are taken as plain ones", "use '");
        this.digits(text, start);
        break;
      case "typographicString":
        this.unusual(start, "typographic quotes are taken as plain ones", 'use "');
        this.string(text, start);
        break;
      case "typographicMinus":
        this.negativeNumber(start);
        break;
      case "typographicDash":
        this.typographicDash(start);
        break;
      case "foreignComment":
        // After a colon, two slashes are part of a URL in some stray text.
        if (start < this.commentLineEnd || this.text[start - 1] === ":") this.invalidCharacter(start);
        else
          this.report("foreign-comment", start, 2, "the SMI has no such comments; it is skipped", "use --");
        break;
      case "unusualSpace":
        if (!this.sawUnusualSpace)
          this.unusual(start, `${codePoint(text)} is taken as a space, here and below`, "remove it");
        this.sawUnusualSpace = true;
        break;
      default:
        this.otherCharacter(text, start);
    }
  }

  /** Chinese and Japanese keyboards give full-width commas and brackets. */
  private otherCharacter(text: string, start: number): void {
    const isWide = start >= this.commentLineEnd && /[，；（）｛｝]/.test(text);
    const mark = isWide ? MARKS[text.normalize("NFKC")] : undefined;
    if (mark) this.unusual(start, `${codePoint(text)} is taken as "${mark}"`, `write "${mark}"`);
    this.add(mark ?? "invalid", mark ?? text, start, start + text.length);
  }

  private unusual(start: number, message: string, fix: string): void {
    if (start >= this.commentLineEnd) this.report("unusual-character", start, 1, message, fix);
  }

  private digits(quoted: string, start: number): void {
    const digits = quoted.slice(1, -2).replace(/\s/g, "");
    const kind = /h$/i.test(quoted) ? "hex" : "binary";
    const isValid = !(kind === "hex" ? /[^0-9a-f]/i : /[^01]/).test(digits);
    this.add(isValid ? kind : "invalid", isValid ? digits : quoted, start, start + quoted.length);
  }

  /** Takes back the last match, but for its first character. */
  private invalidCharacter(start: number): void {
    this.add("invalid", this.text.charAt(start), start, start + 1);
    this.resume(start + 1);
  }

  private add(kind: TokenKind, text: string, start: number, end: number): void {
    this.previous = kind;
    this.tokens.push({ kind, text, start, end, afterComment: start < this.commentLineEnd });
  }

  private resume(offset: number): void {
    this.base = offset;
    this.lexer.reset(this.text.slice(offset));
  }

  private report(code: LexicalCode, start: number, length: number, message: string, fix: string): void {
    this.problems.push({ code, message, fix, start, end: start + length });
  }
}

function codePoint(text: string): string {
  return `U+${text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
