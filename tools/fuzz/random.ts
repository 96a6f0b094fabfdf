/** Mulberry32. Each iteration has its own stream, so that any one input can be made again by itself. */
export class Random {
  #state: number;

  constructor(seed: number, iteration: number) {
    this.#state = seed;
    this.#state = this.uint32() ^ iteration;
    this.#state = this.uint32();
  }

  uint32(): number {
    const state = (this.#state = (this.#state + 0x6d2b79f5) | 0);
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  }

  below(bound: number): number {
    return Math.floor((this.uint32() / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** From 1 to 2^bits, and mostly small. */
  size(bits: number): number {
    return 1 + this.below(2 ** this.below(bits + 1));
  }

  list<Item>(length: number, make: () => Item): Item[] {
    return Array.from({ length }, make);
  }

  bytes(length: number): Buffer {
    const bytes = Buffer.alloc(length);
    for (let i = 0; i < length; i++) bytes[i] = this.below(256);
    return bytes;
  }
}
