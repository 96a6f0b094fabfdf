import type { Progress } from "@mibkit/smi-compiler";

interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** Also the wait before the first drawing, so that quick work shows no bar. */
const REDRAW_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

/** Draws progress on a terminal, and clears it at the end. Undefined for a file or a pipe. */
export function progressBar(
  terminal: Terminal,
  now: () => number = () => performance.now(),
): ((progress: Progress) => void) | undefined {
  if (!terminal.isTTY) return undefined;
  let drawnAt = now();
  let isShown = false;
  return ({ done, total }) => {
    if (done === total) {
      if (isShown) terminal.write(CLEAR_LINE);
      isShown = false;
    } else if (now() - drawnAt >= REDRAW_MS) {
      const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "░");
      // A line that wraps could not be cleared.
      terminal.write(CLEAR_LINE + `Compiling ${done}/${total} ${bar}`.slice(0, (terminal.columns || 80) - 1));
      drawnAt = now();
      isShown = true;
    }
  };
}
