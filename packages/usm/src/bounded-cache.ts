/** A map that forgets its least recently used entry when it is full. */
export class BoundedCache<Key, Entry> {
  readonly #entries = new Map<Key, Entry>();

  constructor(private readonly capacity: number) {}

  get(key: Key): Entry | undefined {
    const entry = this.#entries.get(key);
    if (entry !== undefined) this.set(key, entry);
    return entry;
  }

  set(key: Key, entry: Entry): Entry {
    // A Map keeps the order of insertion, so its first key is the one unused for longest.
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (this.#entries.size > this.capacity) this.#entries.delete(this.#entries.keys().next().value!);
    return entry;
  }
}
