import type { Sink } from "./sink.js";
import type { Style } from "./style.js";

/** By a DISPLAY-HINT, as net-snmp applies it: `.05` has no zero in front, and hex is two's complement. */
export function hintedInteger(hint: string, integer: number): string {
  if (hint.startsWith("b")) return (integer >>> 0).toString(2).padStart(32, "0");
  if (/^[xo]/.test(hint)) return BigInt.asUintN(64, BigInt(integer)).toString(hint.startsWith("x") ? 16 : 8);
  const decimals = Number(/^d-(\d{1,2})/.exec(hint)?.[1] ?? 0);
  if (decimals === 0) return String(integer);
  const digits = String(Math.abs(integer)).padStart(decimals, "0");
  return `${integer < 0 ? "-" : ""}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** `1 day, 2:03:04.05`, or in brief `1:2:03:04.05`. */
export function writeDuration(sink: Sink, ticks: number, isBrief: boolean): Sink {
  const seconds = Math.floor(ticks / 100);
  const days = Math.floor(seconds / 86_400);
  if (isBrief) sink.integer(days).text(":");
  else if (days > 0) sink.integer(days).text(days === 1 ? " day, " : " days, ");
  sink.integer(Math.floor(seconds / 3600) % 24).text(":");
  sink.integer(Math.floor(seconds / 60) % 60, 2).text(":");
  return sink
    .integer(seconds % 60, 2)
    .text(".")
    .integer(ticks % 100, 2);
}

/** net-snmp cuts a float's text here. */
const MAX_FLOAT_LENGTH = 127;

/** As C's `%f`. */
export function fixedPoint(number: number, { width, precision }: Style["float"]): string {
  const sign = number < 0 || Object.is(number, -0) ? "-" : "";
  return (sign + magnitude(Math.abs(number), precision)).padStart(width).slice(0, MAX_FLOAT_LENGTH);
}

function magnitude(number: number, precision: number): string {
  if (!Number.isFinite(number)) return Number.isNaN(number) ? "nan" : "inf";
  // From here on `toFixed` would use an exponent.
  if (number >= 1e21) return BigInt(number).toString() + (0).toFixed(precision).slice(1);
  // C rounds a tie to the even digit, and `toFixed` upwards.
  const tie = new RegExp(`^(\\d+\\.\\d{${precision}})50*$`)
    .exec(number.toFixed(100))?.[1]
    ?.replace(/\.$/, "");
  return tie !== undefined && /[02468]$/.test(tie) ? tie : number.toFixed(precision);
}
