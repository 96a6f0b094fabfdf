import type { Awaitable } from "./store.js";

/** A lock that is handed on in the order of asking. */
export class Turns {
  #taken = false;
  readonly #waiting: (() => void)[] = [];

  /** Makes no promise when the lock is free. */
  take(): Awaitable<void> {
    if (this.#taken) return new Promise((resolve) => this.#waiting.push(resolve));
    this.#taken = true;
  }

  pass(): void {
    const next = this.#waiting.shift();
    if (next) next();
    else this.#taken = false;
  }

  /** Lets all who wait go on at once, so that they find their store closed. */
  dismiss(): void {
    for (const resume of this.#waiting.splice(0)) resume();
  }
}
