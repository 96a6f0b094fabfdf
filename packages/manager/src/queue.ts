/** First in, first out, in constant time, which `Array.shift` is not for long arrays. */
export class Queue<Item> {
  #incoming: Item[] = [];
  /** In reverse order. */
  #outgoing: Item[] = [];

  get size(): number {
    return this.#incoming.length + this.#outgoing.length;
  }

  push(item: Item): void {
    this.#incoming.push(item);
  }

  /** Puts an item ahead of all the others. */
  unshift(item: Item): void {
    this.#outgoing.push(item);
  }

  shift(): Item | undefined {
    if (this.#outgoing.length === 0) {
      [this.#incoming, this.#outgoing] = [this.#outgoing, this.#incoming.reverse()];
    }
    return this.#outgoing.pop();
  }
}
