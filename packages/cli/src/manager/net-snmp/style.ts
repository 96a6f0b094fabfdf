import { UsageError } from "../../usage-error.js";

/** What the letters of `-O` choose. */
export interface Style {
  names: "module" | "numeric" | "full" | "suffix" | "ucd";
  /** Between name and value. The last two also leave the type out. */
  layout: "usual" | "quick" | "quickWithEquals";
  strings: "guess" | "ascii" | "hex";
  valueOnly: boolean;
  numericEnums: boolean;
  numericTicks: boolean;
  numericIndexes: boolean;
  bracketIndexes: boolean;
  escapeQuotes: boolean;
  twoDigitHex: boolean;
  textBesideHex: boolean;
  hideUnits: boolean;
  float: { width: number; precision: number };
  /** Which of the device's control characters are printed as they are. The others are escaped. */
  controls: "whiteSpace" | "lineEnds" | "none";
}

const LETTERS: Readonly<Record<string, Partial<Style>>> = {
  0: { twoDigitHex: true },
  a: { strings: "ascii" },
  b: { numericIndexes: true },
  e: { numericEnums: true },
  E: { escapeQuotes: true },
  f: { names: "full" },
  n: { names: "numeric" },
  q: { layout: "quick" },
  Q: { layout: "quickWithEquals" },
  s: { names: "suffix" },
  S: { names: "module" },
  t: { numericTicks: true },
  T: { textBesideHex: true },
  u: { names: "ucd" },
  U: { hideUnits: true },
  v: { valueOnly: true },
  x: { strings: "hex" },
  X: { bracketIndexes: true },
};

/** Reads the arguments of each `-O`. A later letter wins. */
export function parseStyle(groups: readonly string[], isTerminal: boolean): Style {
  const style: Style = {
    names: "module",
    layout: "usual",
    strings: "guess",
    valueOnly: false,
    numericEnums: false,
    numericTicks: false,
    numericIndexes: false,
    bracketIndexes: false,
    escapeQuotes: false,
    twoDigitHex: false,
    textBesideHex: false,
    hideUnits: false,
    float: { width: 0, precision: 6 },
    controls: isTerminal ? "lineEnds" : "whiteSpace",
  };
  for (const [letter, format] of groups.flatMap((group) => [...group.matchAll(/p(.*)|./gs)])) {
    if (format !== undefined) style.float = parseFloatFormat(format);
    else if (Object.hasOwn(LETTERS, letter)) Object.assign(style, LETTERS[letter]);
    else throw new UsageError(`-O takes the letters ${Object.keys(LETTERS).join("")}p, not "${letter}"`);
  }
  return style;
}

function parseFloatFormat(format: string): Style["float"] {
  const match = /^(\d{0,2})(?:\.(\d{1,2}))?$/.exec(format);
  if (!match) throw new UsageError(`-Op takes [WIDTH][.DIGITS], as in -Op.2, not "${format}"`);
  return { width: Number(match[1]), precision: Number(match[2] ?? 6) };
}
