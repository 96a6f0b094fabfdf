import type { Style } from "./style.js";

/** By a DISPLAY-HINT, as net-snmp applies it: `.05` has no zero in front, and hex is two's complement. */
export function hintedInteger(hint: string | undefined, integer: number): string {
  if (hint === undefined) return String(integer);
  if (hint.startsWith("b")) return (integer >>> 0).toString(2).padStart(32, "0");
  if (/^[xo]/.test(hint)) return BigInt.asUintN(64, BigInt(integer)).toString(hint.startsWith("x") ? 16 : 8);
  const decimals = Number(/^d-(\d{1,2})/.exec(hint)?.[1] ?? 0);
  if (decimals === 0) return String(integer);
  const digits = String(Math.abs(integer)).padStart(decimals, "0");
  return `${integer < 0 ? "-" : ""}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** `1 day, 2:03:04.05`, or in brief `1:2:03:04.05`. */
export function duration(ticks: number, isBrief: boolean): string {
  const part = (unit: number, count: number): number => Math.floor(ticks / unit) % count;
  const days = part(8_640_000, Infinity);
  const clock = `${part(360_000, 24)}:${twoDigits(part(6000, 60))}:${twoDigits(part(100, 60))}.${twoDigits(ticks % 100)}`;
  if (isBrief) return `${days}:${clock}`;
  return days === 0 ? clock : `${days} ${days === 1 ? "day" : "days"}, ${clock}`;
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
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
