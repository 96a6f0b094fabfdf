import { describe, expect, it } from "vitest";
import { progressBar } from "./progress-bar.js";

describe("progressBar", () => {
  it("draws nothing into a file or a pipe", () => {
    expect(progressBar({ write: () => {} })).toBeUndefined();
  });

  it("appears once the work is slow, fits the terminal, and clears itself", () => {
    const written: string[] = [];
    let time = 0;
    const show = progressBar({ isTTY: true, columns: 21, write: (text) => written.push(text) }, () => time)!;
    show({ done: 1, total: 4 });
    time = 500;
    show({ done: 2, total: 4 });
    show({ done: 3, total: 4 });
    show({ done: 4, total: 4 });
    expect(written).toEqual(["\r\x1b[KCompiling 2/4 ██████", "\r\x1b[K"]);
  });
});
