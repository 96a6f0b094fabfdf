const MAX_PATIENCE = 256;

export const USUAL_REPETITIONS = 25;
const MAX_REPETITIONS = 100;
/** An answer of this size crosses Ethernet, and most tunnels, in one piece. */
const UNFRAGMENTED_SIZE = 1380;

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

  /** Without `most`, the number starts at 25 and grows for as long as an answer fits in one packet. */
  constructor(readonly most: number | undefined) {
    this.#current = most ?? USUAL_REPETITIONS;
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

  /** Tells of a success: an answer of `size` octets with `count` varbinds. */
  raise(count: number, size: number): void {
    const fitting = Math.min(Math.floor((count * UNFRAGMENTED_SIZE) / size), MAX_REPETITIONS);
    const ceiling = this.most ?? Math.max(USUAL_REPETITIONS, fitting);
    if (this.#hasJustGrown) this.#patience = 1;
    this.#hasJustGrown = ++this.#successes > this.#patience && this.#current < ceiling;
    if (this.#hasJustGrown) this.#successes = 0;
    this.#current = Math.min(this.#hasJustGrown ? 2 * this.#current : this.#current, ceiling);
  }
}
