import { existsSync, readFileSync } from "node:fs";

/**
 * Starts to watch how much of the processors' time a virtual machine's host gives to others, since that
 * distorts every figure. The result tells the share so far, from 0 to 1; undefined except on Linux.
 */
export function watchSteal(): () => number | undefined {
  if (!existsSync("/proc/stat")) return () => undefined;
  const before = readTicks();
  return () => {
    const spent = readTicks().map((ticks, i) => ticks - before[i]!);
    return spent.at(-1)! / spent.reduce((sum, ticks) => sum + ticks);
  };
}

/** proc(5): user, nice, system, idle, iowait, irq, softirq and steal. */
function readTicks(): number[] {
  return readFileSync("/proc/stat", "utf8").split(/\s+/, 9).slice(1).map(Number);
}
