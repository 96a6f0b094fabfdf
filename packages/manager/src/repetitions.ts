const MAX_PATIENCE = 256;

/**
 * How many varbinds to ask of one agent with each GETBULK. A failure halves the number and successes double
 * it again, since a lost datagram looks just like an answer that was too large. Each time that doubling
 * fails at once, the next attempt waits twice as long.
 */
export class Repetitions {
  #current: number;
  #patience = 1;
  #successes = 0;
  #hasJustGrown = false;

  constructor(readonly most: number) {
    this.#current = most;
  }

  get current(): number {
    return this.#current;
  }

  /** Tells of a failure, and returns the number to try next. */
  lower(to = this.#current >> 1): number {
    if (this.#hasJustGrown) this.#patience = Math.min(2 * this.#patience, MAX_PATIENCE);
    this.#hasJustGrown = false;
    this.#successes = 0;
    return (this.#current = Math.max(1, Math.min(to, this.#current)));
  }

  /** Tells of a success. */
  raise(): void {
    if (this.#hasJustGrown) this.#patience = 1;
    this.#hasJustGrown = ++this.#successes > this.#patience && this.#current < this.most;
    if (!this.#hasJustGrown) return;
    this.#successes = 0;
    this.#current = Math.min(2 * this.#current, this.most);
  }
}
