import { RADIX } from "./octet-hint.js";

// RFC 2579 §3.1: x, o, b, d, or d-N for an implied decimal point N digits from the right.
const INTEGER_HINT = /^(?:([xob])|d(?:-(\d{1,2}))?)$/;
const PREFIX = { x: "0x", o: "0o", b: "0b" } as const;

function readIntegerHint(hint: string): { format: keyof typeof RADIX; decimals: number } | undefined {
  const match = INTEGER_HINT.exec(hint);
  return match
    ? { format: (match[1] ?? "d") as keyof typeof RADIX, decimals: Number(match[2] ?? 0) }
    : undefined;
}

/** Shows an integer by a DISPLAY-HINT: 1234 by `d-2` is `12.34`. Undefined when the hint is malformed. */
export function formatInteger(hint: string, integer: number | bigint): string | undefined {
  const spec = readIntegerHint(hint);
  if (!spec) return undefined;
  if (spec.decimals === 0) return integer.toString(RADIX[spec.format]);
  const digits = (integer < 0 ? -integer : integer).toString().padStart(spec.decimals + 1, "0");
  return `${integer < 0 ? "-" : ""}${digits.slice(0, -spec.decimals)}.${digits.slice(-spec.decimals)}`;
}

/** The inverse of `formatInteger`; undefined when the text does not follow the hint, or the hint is malformed. */
export function parseInteger(hint: string, text: string): bigint | undefined {
  const spec = readIntegerHint(hint);
  const match = /^(-?)([\da-f]{1,100})(?:\.(\d+))?$/i.exec(text);
  if (!spec || !match) return undefined;
  const [, sign, whole = "", fraction = ""] = match;
  if (fraction.length > spec.decimals) return undefined;
  if (Array.from(whole).some((digit) => parseInt(digit, 16) >= RADIX[spec.format])) return undefined;
  const magnitude = BigInt(
    spec.format === "d" ? whole + fraction.padEnd(spec.decimals, "0") : PREFIX[spec.format] + whole,
  );
  return sign ? -magnitude : magnitude;
}
