interface Entry<Item> {
  readonly item: Item;
  next: Entry<Item> | undefined;
}

/** First in, first out. Unlike an array, it shifts in constant time and takes no room when empty. */
export class Queue<Item> {
  #first: Entry<Item> | undefined;
  #last: Entry<Item> | undefined;

  get isEmpty(): boolean {
    return this.#first === undefined;
  }

  push(item: Item): void {
    const entry = { item, next: undefined };
    if (this.#last) this.#last.next = entry;
    else this.#first = entry;
    this.#last = entry;
  }

  /** Puts an item ahead of all the others. */
  unshift(item: Item): void {
    this.#first = { item, next: this.#first };
    this.#last ??= this.#first;
  }

  shift(): Item | undefined {
    const entry = this.#first;
    if (!entry) return undefined;
    this.#first = entry.next;
    // A dead entry that has reached the old generation would keep all its successors alive.
    entry.next = undefined;
    if (!this.#first) this.#last = undefined;
    return entry.item;
  }
}
