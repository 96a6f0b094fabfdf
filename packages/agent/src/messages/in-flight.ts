import { formatOid } from "@mibkit/oid";
import type { Exchange } from "./exchange.js";

/** A waiting request holds memory in proportion to its length. */
const OCTETS_PER_REQUEST = 512;
/** Enough to tell a standard group's objects, or an enterprise's branches, from one another. */
const SUBTREE_LENGTH = 8;

/**
 * The requests that wait for an answer. Past the limit a tenth more is admitted for subtrees in which
 * nothing waits, so that a flood at one hung handler does not silence the whole agent.
 */
export class InFlight {
  #load = 0;
  readonly #loadBySubtree = new Map<string, number>();

  constructor(private readonly limit: number) {}

  get load(): number {
    return this.#load;
  }

  admits(exchange: Exchange): boolean {
    if (this.#load < this.limit) return true;
    return this.#load < this.limit + this.limit / 10 && !this.#loadBySubtree.has(subtreeOf(exchange));
  }

  /** Counts the request until `work` has ended. */
  async during<Result>(exchange: Exchange, work: Promise<Result>): Promise<Result> {
    const subtree = subtreeOf(exchange);
    const weight = Math.ceil(exchange.arrival.bytes.length / OCTETS_PER_REQUEST);
    this.#add(subtree, weight);
    try {
      return await work;
    } finally {
      this.#add(subtree, -weight);
    }
  }

  #add(subtree: string, weight: number): void {
    this.#load += weight;
    const load = (this.#loadBySubtree.get(subtree) ?? 0) + weight;
    if (load === 0) this.#loadBySubtree.delete(subtree);
    else this.#loadBySubtree.set(subtree, load);
  }
}

function subtreeOf({ pdu }: Exchange): string {
  return formatOid(pdu.varbinds[0]?.oid.slice(0, SUBTREE_LENGTH) ?? []);
}
