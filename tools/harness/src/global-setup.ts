import { scratchRoot } from "./scratch.js";

/** Vitest ends its workers without an exit event, so its main process owns the scratch folders. */
export function setup(): void {
  scratchRoot();
}
