import type { Pdu } from "@mibkit/ber-codec";
import type { AuditPeer, Direction } from "./entry.js";

/** SETs that were never answered are forgotten past this number. */
const MAX_UNANSWERED = 4096;

/** Picks the SETs, and the answers that tell how they ended. */
export class WritesOnly {
  readonly #unanswered = new Set<string>();

  accepts(direction: Direction, peer: AuditPeer, pdu: Pdu): boolean {
    if (pdu.type === "set") {
      if (this.#unanswered.size === MAX_UNANSWERED) this.#forgetOldest();
      this.#unanswered.add(exchange(direction === "in" ? "out" : "in", peer, pdu.requestId));
      return true;
    }
    if (this.#unanswered.size === 0 || (pdu.type !== "response" && pdu.type !== "report")) return false;
    return this.#unanswered.delete(exchange(direction, peer, pdu.requestId));
  }

  #forgetOldest(): void {
    const [oldest] = this.#unanswered;
    this.#unanswered.delete(oldest!);
  }
}

function exchange(answerDirection: Direction, peer: AuditPeer, requestId: number): string {
  return `${answerDirection} ${peer.host} ${peer.port} ${requestId}`;
}
