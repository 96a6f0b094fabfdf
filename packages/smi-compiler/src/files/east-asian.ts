// Tells apart the two-octet encodings of Chinese, Korean and Japanese. Most pairs are valid in several of
// them, so each reading is scored by how usual its characters are.
import { isUtf8 } from "node:buffer";

export type EastAsianEncoding = "GBK" | "Big5" | "EUC-KR" | "Shift_JIS" | "EUC-JP";

interface Candidate {
  readonly encoding: EastAsianEncoding;
  /** The pairs of the punctuation that is in daily use. */
  readonly symbols: RegExp;
  /** The pairs of the letters that are in daily use: a character set's first level. */
  readonly letters: RegExp;
  /** The commonest of those letters, in prose and in writing about devices. */
  readonly frequent: RegExp;
}

const CHINESE =
  "的一是不了在有人中大上到要以可出也用能下而成方多所如都同行前其本使表定度值或最名接口地址端目指示量配置";
const SIMPLIFIED = "个为这时对会发于后开关数据设备状态类该网络统计项换总错误号电温风启报文无效当";
const TRADITIONAL = "個為這時對會發於後開關數資料設備狀態務類該網路統計項換總錯誤號電溫風啟報文無效當埠";
const KOREAN =
  "이다는의에을를가하고지한로서기은사정수시자리도인어대있으나일해스부그전것들제적보라상아과와트용니합" +
  "설값장치포태번호경우된할없면성동모드터름소간개온류";
const JAPANESE = /[ぁ-ヶー設定値状態番号数名表示使用情報装置温度時間]/;

/** Of equal scores, the first wins. */
const CANDIDATES: readonly Candidate[] = [
  {
    encoding: "GBK",
    symbols: /[\xa1\xa3][\xa1-\xfe]/,
    letters: /[\xb0-\xd7][\xa1-\xfe]/,
    frequent: new RegExp(`[${CHINESE}${SIMPLIFIED}]`),
  },
  {
    encoding: "Big5",
    symbols: /\xa1[\x40-\xfe]/,
    letters: /[\xa4-\xc5][\x40-\xfe]/,
    frequent: new RegExp(`[${CHINESE}${TRADITIONAL}]`),
  },
  {
    encoding: "EUC-KR",
    symbols: /[\xa1\xa3][\xa1-\xfe]/,
    letters: /[\xb0-\xc8][\xa1-\xfe]/,
    frequent: new RegExp(`[${KOREAN}]`),
  },
  {
    encoding: "Shift_JIS",
    symbols: /\x81[\x40-\xac]/,
    letters: /[\x88-\x97][\x40-\xfc]/,
    frequent: JAPANESE,
  },
  {
    encoding: "EUC-JP",
    symbols: /[\xa1\xa3][\xa1-\xfe]/,
    letters: /[\xb0-\xcf][\xa1-\xfe]/,
    frequent: JAPANESE,
  },
];

/** English that was typed on an East Asian system has only these beyond ASCII. */
const PUNCTUATION = /[‘’“”–—°℃，、。：（）\u3000]/;

/**
 * From an octet beyond ASCII to the last that can belong to a pair. So no quote, hyphen or line end is part
 * of one, nor is a no-break space before a keyword.
 */
const WORD = /[\x80-\x9f\xa1-\xff][\x40-\xff]*/g;
const PAIR = /[\x80-\xff].?/g;
const RUN_OF_PAIRS = /(?:[\x80-\xff].?)+/g;
/** One accented letter or sign, and then ASCII letters. */
const WESTERN_WORD = /^.[A-Za-z][a-z]+$/;
const MAX_SAMPLE_WORDS = 500;
const MAX_SAMPLE_WORD_LENGTH = 64;

/** `octets` has a character for each octet. Undefined if a Western encoding is as likely as any of these. */
export function guessEastAsian(octets: string): EastAsianEncoding | undefined {
  const words: string[] = [];
  for (const [word] of octets.matchAll(WORD)) {
    if (words.push(word) === MAX_SAMPLE_WORDS) break;
  }
  const sample = words.filter((word) => !WESTERN_WORD.test(word) && !isUtf8(Buffer.from(word, "latin1")));
  let best: EastAsianEncoding | undefined;
  // A reading has to outweigh the words that speak for Latin-1 or UTF-8.
  let bestScore = words.length - sample.length;
  for (const candidate of CANDIDATES) {
    const score = scoreOf(sample, candidate);
    if (score > bestScore) [best, bestScore] = [candidate.encoding, score];
  }
  return best;
}

export function decodeEastAsian(octets: string, encoding: EastAsianEncoding): string {
  return octets.replace(WORD, decoderOf(encoding));
}

function decoderOf(encoding: EastAsianEncoding): (octets: string) => string {
  const decoder = new TextDecoder(encoding);
  return (octets) => decoder.decode(Buffer.from(octets, "latin1"));
}

function scoreOf(words: readonly string[], { encoding, symbols, letters, frequent }: Candidate): number {
  const decode = decoderOf(encoding);
  const weigh = (pair: string, isAlone: boolean): number => {
    const character = decode(pair);
    if (PUNCTUATION.test(character)) return 2;
    // A pair that stands alone can as well be two Western letters.
    if (frequent.test(character)) return isAlone ? 0 : 3;
    if (symbols.test(pair)) return 1;
    if (letters.test(pair)) return isAlone ? -1 : 1;
    return -3;
  };
  let score = 0;
  for (const run of words.flatMap(
    (word) => word.slice(0, MAX_SAMPLE_WORD_LENGTH).match(RUN_OF_PAIRS) ?? [],
  )) {
    const pairs = run.match(PAIR)!;
    for (const pair of pairs) score += weigh(pair, pairs.length === 1);
  }
  return score;
}
