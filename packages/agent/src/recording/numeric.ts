// snmpsim's `numeric` rows: a number that follows the clock.
import type { Value } from "@mibkit/oid";
import { isNumberType, NUMBER_BOUNDS, type NumberType } from "./fields.js";
import { quote, RowError } from "./problems.js";

export interface NumericLaw {
  readonly type: NumberType;
  readonly min: bigint;
  readonly max: bigint;
  readonly initial: bigint;
  readonly rate: number;
  readonly scale: number;
  readonly offset: number;
  readonly deviation: number;
  readonly curve: ((x: number) => number) | undefined;
  readonly wrap: boolean;
  readonly cumulative: boolean;
  /** Time counts from 1970, and not from the loading of the file. */
  readonly absoluteTime: boolean;
}

export interface Surroundings {
  /** Milliseconds since 1970. */
  readonly now: () => number;
  readonly random: () => number;
}

/** By their names in Python's `math`. */
const CURVES = new Map<string, (x: number) => number>([
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"] as const).map(fromMath),
  ...(["exp", "log", "log2", "log10", "log1p", "sqrt", "ceil", "floor", "trunc"] as const).map(fromMath),
  ["fabs", Math.abs],
]);

function fromMath<Name extends keyof Math>(name: Name): [Name, Math[Name]] {
  return [name, Math[name]];
}

export const NUMERIC_OPTIONS = new Set(
  "min max initial rate scale offset deviation function wrap cumulative increasing atime".split(" "),
);

export function parseNumericLaw(type: Value["type"], options: ReadonlyMap<string, string>): NumericLaw {
  if (!isNumberType(type)) throw new RowError(`a numeric row cannot be of the type ${type}`);
  const real = (key: string, fallback: number): number => {
    const text = options.get(key);
    if (text === undefined) return fallback;
    if (text !== "" && Number.isFinite(Number(text))) return Number(text);
    throw new RowError(`${key} must be a number, not ${quote(text)}`);
  };
  const [least, most] = NUMBER_BOUNDS[type];
  const whole = (key: string, fallback: bigint): bigint => {
    const text = options.get(key);
    if (text === undefined) return fallback;
    return clamp(BigInt(/^-?\d{1,40}$/.test(text) ? text : Math.trunc(real(key, 0))), least, most);
  };

  const max = whole("max", most);
  const min = whole("min", clamp(whole("initial", 0n), least, 0n));
  if (min > max) throw new RowError("min is above max");
  return {
    type,
    min,
    max,
    initial: whole("initial", min),
    rate: real("rate", 1),
    scale: real("scale", 1),
    offset: real("offset", 0),
    deviation: real("deviation", 0),
    curve: parseCurve(options.get("function")),
    wrap: real("wrap", 0) !== 0,
    cumulative: real("cumulative", 0) !== 0 || real("increasing", 0) !== 0,
    absoluteTime: real("atime", 0) !== 0,
  };
}

function parseCurve(name: string | undefined): NumericLaw["curve"] {
  if (name === undefined || CURVES.has(name)) return CURVES.get(name ?? "");
  throw new RowError(`function must be one of ${[...CURVES.keys()].join(", ")}, not ${quote(name)}`);
}

/** Starts the row's clock, and gives the way to read it. */
export function startNumeric(law: NumericLaw, { now, random }: Surroundings): () => Value {
  const { rate, scale, offset, curve } = law;
  const origin = law.absoluteTime ? 0 : now();
  const scaledTime = (): number => ((now() - origin) / 1000) * rate;
  const noise = (): number => (2 * random() - 1) * law.deviation;
  if (!law.cumulative) {
    return () => {
      const x = scaledTime();
      return toValue(law, (curve ? curve(x) : x) * scale + offset + noise());
    };
  }

  let previous = scaledTime();
  let total = 0;
  return () => {
    const x = scaledTime();
    const step = (x - previous) * ((curve ? curve(x) : 1) * scale + offset) + noise();
    previous = x;
    if (step > 0 && step < Infinity) total += step;
    return toValue(law, total);
  };
}

function toValue({ type, min, max, initial, wrap }: NumericLaw, change: number): Value {
  const unbounded = initial + (Number.isFinite(change) ? BigInt(Math.floor(change)) : 0n);
  const value =
    wrap && unbounded > max ? min + ((unbounded - min) % (max - min + 1n)) : clamp(unbounded, min, max);
  return type === "Counter64" ? { type, value } : { type, value: Number(value) };
}

function clamp(value: bigint, min: bigint, max: bigint): bigint {
  return value < min ? min : value > max ? max : value;
}
