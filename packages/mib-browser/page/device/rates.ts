import type { Sample } from "../../src/protocol.js";

export interface Point {
  readonly timeMs: number;
  /** Absent where the line has a gap. */
  readonly value?: number;
  readonly event?: "restart" | "reset";
}

const MAX_POINTS = 300;
const TICK_MS = 10;
const TICKS_WRAP = 2 ** 32;
/** How far a device's clock and ours may disagree between two samples. */
const SLACK_TICKS = 500;

export function isCounter(type: string): boolean {
  return type === "Counter32" || type === "Counter64";
}

/** A counter as its rate a second since the sample before; anything else as it is. */
export function toPoint(previous: Sample | undefined, sample: Sample): Point {
  const { reading, timeMs } = sample;
  if (reading.number === undefined) return { timeMs };
  const event = previous && hasRestarted(previous, sample) ? "restart" : undefined;
  if (!isCounter(reading.type)) return { timeMs, value: Number(reading.number), event };
  if (event || previous?.reading.type !== reading.type || previous.reading.number === undefined)
    return { timeMs, event };

  const bits = reading.type === "Counter32" ? 32 : 64;
  const increase = BigInt.asUintN(bits, BigInt(reading.number) - BigInt(previous.reading.number));
  // A Counter32 can run through most of its range between samples. A Counter64 cannot, so it was cleared.
  if (increase >= 2n ** 63n) return { timeMs, event: "reset" };
  return { timeMs, value: Number(increase) / ((timeMs - previous.timeMs) / 1000) };
}

/** A chart's points after one more; the oldest make way. */
export function withPoint(points: readonly Point[], point: Point): Point[] {
  return [...points, point].slice(-MAX_POINTS);
}

function hasRestarted(previous: Sample, sample: Sample): boolean {
  const [before, now] = [previous.upTimeTicks, sample.upTimeTicks];
  if (before === undefined || now === undefined || now === before) return false;
  const elapsed = (sample.timeMs - previous.timeMs) / TICK_MS;
  // After 497 days sysUpTime itself wraps.
  if (Math.abs(before + elapsed - TICKS_WRAP - now) < SLACK_TICKS) return false;
  return now < before || now < elapsed - SLACK_TICKS;
}
