import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { formatSnmprecLine, readRecording } from "../src/recording/index.js";

export const EVERYTHING = { from: [], inclusive: true, before: undefined };

export function saved(content: string | Uint8Array): string {
  return join(scratchFolder({ device: content }), "device");
}

export function recordingOf(content: string | Uint8Array, options = {}) {
  return readRecording(saved(content), options);
}

/** What a file serves, as `.snmprec` lines. */
export async function linesOf(content: string | Uint8Array): Promise<string[]> {
  return (await recordingOf(content)).scan(EVERYTHING, Infinity).map(formatSnmprecLine);
}
