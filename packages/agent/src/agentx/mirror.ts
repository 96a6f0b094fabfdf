import type { Claim } from "@mibkit/agentx";

/** What should be claimed at the master: under a key that tells it from the rest, the way to claim it. */
export type Wanted = ReadonlyMap<string, () => Promise<Claim>>;

/** Keeps the claims at the master equal to a set that changes. */
export class Mirror {
  readonly #claims = new Map<string, Claim>();
  #work: Promise<void> = Promise.resolve();
  #queued = false;

  constructor(
    private readonly wanted: () => Wanted,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Changes that come together, as those of one module do, take one pass. */
  update(): Promise<void> {
    if (!this.#queued) this.#work = this.#work.then(() => this.#reconcile());
    this.#queued = true;
    return this.#work;
  }

  async #reconcile(): Promise<void> {
    this.#queued = false;
    const wanted = this.wanted();
    for (const [key, claim] of this.#claims) {
      if (wanted.has(key)) continue;
      this.#claims.delete(key);
      await claim.close();
    }
    for (const [key, claim] of wanted) {
      if (!this.#claims.has(key)) await claim().then((made) => this.#claims.set(key, made), this.onError);
    }
  }
}
