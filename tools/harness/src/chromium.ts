import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { PROGRAM_PATH } from "./prerequisites.js";

/** Starts the system's Chromium, headless and without its own traffic. Check `hasPrograms("chromium")` first. */
export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  const candidates = PROGRAM_PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({
    executablePath: candidates.find((path) => existsSync(path)),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
}
