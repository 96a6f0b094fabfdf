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

export interface StatusLine {
  /** `text` is called only when a redrawing is due. */
  show(text: () => string): void;
  clear(): void;
}

/** One line of a terminal that is drawn again and again. Undefined for a file or a pipe. */
export function statusLine(
  terminal: Terminal,
  now: () => number = () => performance.now(),
): StatusLine | undefined {
  if (!terminal.isTTY) return undefined;
  let drawnAt = now();
  let isShown = false;
  return {
    show(text) {
      if (now() - drawnAt < REDRAW_MS) return;
      // A line that wraps could not be cleared.
      terminal.write(CLEAR_LINE + text().slice(0, (terminal.columns || 80) - 1));
      drawnAt = now();
      isShown = true;
    },
    clear() {
      if (isShown) terminal.write(CLEAR_LINE);
      isShown = false;
    },
  };
}

/** Draws progress on a terminal, and clears it at the end. Undefined for a file or a pipe. */
export function progressBar(
  terminal: Terminal,
  now?: () => number,
): ((progress: Progress) => void) | undefined {
  const status = statusLine(terminal, now);
  if (!status) return undefined;
  return ({ done, total }) => {
    if (done === total) status.clear();
    else
      status.show(() => {
        const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "░");
        return `Compiling ${done}/${total} ${bar}`;
      });
  };
}
