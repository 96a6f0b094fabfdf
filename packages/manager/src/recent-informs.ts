import { createHash } from "node:crypto";
import { encodeMessage, type CommonPdu } from "@mibkit/ber-codec";
import { formatEndpoint, type Endpoint } from "@mibkit/transport";
import type { Principal } from "./notification.js";

const REMEMBERED_INFORMS = 10_000;
const REMEMBERED_MS = 60_000;

/** The informs that the program has taken lately, so that a sender's retry is answered but not delivered again. */
export class RecentInforms {
  // Two generations bound both age and number, with no search for the oldest.
  #younger = new Set<string>();
  #older = new Set<string>();
  #turnedAt: number;

  constructor(private readonly clock: () => number) {
    this.#turnedAt = clock();
  }

  has(key: string): boolean {
    this.#age();
    return this.#younger.has(key) || this.#older.has(key);
  }

  add(key: string): void {
    this.#age();
    this.#younger.add(key);
  }

  #age(): void {
    const elapsed = this.clock() - this.#turnedAt;
    if (elapsed < REMEMBERED_MS && this.#younger.size < REMEMBERED_INFORMS) return;
    this.#older = elapsed < 2 * REMEMBERED_MS ? this.#younger : new Set();
    this.#younger = new Set();
    this.#turnedAt = this.clock();
  }
}

/** The contents count too, since some senders give every inform the same request-id. */
export function informKey(pdu: CommonPdu, from: Endpoint, principal: Principal): string {
  const sender = principal.version === "v3" ? [principal.user, principal.contextName] : [principal.community];
  return createHash("sha256")
    .update(JSON.stringify([formatEndpoint(from), ...sender]))
    .update(encodeMessage({ version: "v2c", community: new Uint8Array(), pdu }))
    .digest("base64");
}
