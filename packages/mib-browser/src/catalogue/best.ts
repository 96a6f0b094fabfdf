/** Keeps the items with the lowest scores; of equal ones, the first. */
export class Best<Item> {
  readonly #kept: { item: Item; score: number }[] = [];
  offered = 0;

  constructor(private readonly limit: number) {}

  /** `make` is called only for an item that is good enough. */
  offer(score: number, make: () => Item): void {
    this.offered++;
    if (score >= (this.#kept[this.limit - 1]?.score ?? Infinity)) return;
    this.#kept.splice(this.#kept.findLastIndex((other) => other.score <= score) + 1, 0, {
      item: make(),
      score,
    });
    this.#kept.length = Math.min(this.#kept.length, this.limit);
  }

  items(): Item[] {
    return this.#kept.map(({ item }) => item);
  }
}
