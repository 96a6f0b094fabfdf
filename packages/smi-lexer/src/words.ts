import { toKeyword, type TokenKind } from "./token.js";

export interface Word {
  readonly text: string;
  readonly kind: TokenKind;
}

const HYPHEN = 0x2d;
const SLOTS = 512;

/** What word processors and PDFs make of a hyphen or a minus sign. */
export const TYPOGRAPHIC_HYPHEN = /[\u2010-\u2013\u2212]/;
const FIRST_TYPOGRAPHIC_HYPHEN = 0x2010;
const TYPESET_WORD = new RegExp(
  `(?:[\\w\\u00c0-\\u024f]|-(?!-)|${TYPOGRAPHIC_HYPHEN.source}(?=\\w)){1,1000}`,
  "y",
);

/** Letters, digits and `_`. Accented letters count too, since vendors use them in labels. */
const WORD_CHARACTERS = Uint8Array.from({ length: 0x250 }, (_, code) =>
  Number(/[\w\u00c0-\u024f]/.test(String.fromCharCode(code))),
);

function isWordCharacter(code: number): boolean {
  return code < 0x250 && WORD_CHARACTERS[code] === 1;
}

/**
 * Reads the words and numbers of one text. Most are keywords or names that stood a few lines up, so the
 * recent ones are kept by their hash, which saves copying and classifying them again.
 */
export class WordReader {
  private readonly recent = new Array<Word>(SLOTS).fill({ text: "", kind: "word" });

  constructor(private readonly text: string) {}

  /** A hyphen is part of a word unless it starts a comment. */
  read(start: number): Word {
    const { text } = this;
    let hash = 0;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isWordCharacter(code) && (code !== HYPHEN || text.charCodeAt(end + 1) === HYPHEN)) break;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    if (text.charCodeAt(end) >= FIRST_TYPOGRAPHIC_HYPHEN) return this.readTypeset(start);
    const slot = hash & (SLOTS - 1);
    const known = this.recent[slot]!;
    if (known.text.length === end - start && text.startsWith(known.text, start)) return known;
    return (this.recent[slot] = classify(text.slice(start, end)));
  }

  /** The word has plain hyphens, and the length of what is written. */
  private readTypeset(start: number): Word {
    TYPESET_WORD.lastIndex = start;
    const [written] = TYPESET_WORD.exec(this.text)!;
    return classify(written.split(TYPOGRAPHIC_HYPHEN).join("-"));
  }
}

function classify(text: string): Word {
  const first = text.charCodeAt(0);
  if (first <= 0x39) return { text, kind: /^-?\d+$/.test(text) ? "number" : "word" };
  const keyword = first <= 0x5a && text.charCodeAt(1) <= 0x5a ? toKeyword(text) : undefined;
  return { text: keyword ?? text, kind: keyword ?? "word" };
}
