import { hash, timingSafeEqual } from "node:crypto";
import { HASHES, type AuthProtocol } from "./protocols.js";
import { scratch } from "./scratch.js";

/**
 * Signs and checks messages with one localised key (RFC 3414 §6.3, RFC 7860 §4.2).
 *
 * The HMAC is RFC 2104's two hashes, each a one-shot call that returns a string: an Hmac object and
 * a Buffer for each message cost three times as much.
 */
export class Authenticator {
  readonly digestLength: number;
  readonly #algorithm: string;
  readonly #innerPad: Uint8Array;
  /** The outer pad, and then room for the inner hash. */
  readonly #outer: Uint8Array;
  readonly #expected: Uint8Array;
  readonly #received: Uint8Array;

  constructor(protocol: AuthProtocol, key: Uint8Array) {
    const { algorithm, blockLength, keyLength, digestLength } = HASHES[protocol];
    this.digestLength = digestLength;
    this.#algorithm = algorithm;
    this.#innerPad = new Uint8Array(blockLength).map((_, i) => (key[i] ?? 0) ^ 0x36);
    this.#outer = new Uint8Array(blockLength + keyLength).map((_, i) => (key[i] ?? 0) ^ 0x5c);
    this.#expected = new Uint8Array(digestLength);
    this.#received = new Uint8Array(digestLength);
  }

  /** Writes the digest into the message, at `offset`. */
  sign(message: Uint8Array, offset: number): void {
    copyText(this.#hmac(message, offset), this.digestLength, message, offset);
  }

  /** Whether the `length` octets at `offset` are the message's whole digest. Takes constant time. */
  verify(message: Uint8Array, offset: number, length: number): boolean {
    if (length !== this.digestLength) return false;
    const received = this.#received;
    for (let i = 0; i < length; i++) received[i] = message[offset + i]!;
    copyText(this.#hmac(message, offset), length, this.#expected, 0);
    return timingSafeEqual(this.#expected, received);
  }

  /** The HMAC of the message with zeros in place of its digest, one character an octet. */
  #hmac(message: Uint8Array, digestOffset: number): string {
    const blockLength = this.#innerPad.length;
    const inner = scratch(blockLength + message.length);
    inner.set(this.#innerPad);
    inner.set(message, blockLength);
    const digestStart = blockLength + digestOffset;
    for (let i = 0; i < this.digestLength; i++) inner[digestStart + i] = 0;
    const innerHash = hash(this.#algorithm, inner, "binary");
    copyText(innerHash, innerHash.length, this.#outer, blockLength);
    return hash(this.#algorithm, this.#outer, "binary");
  }
}

function copyText(text: string, length: number, target: Uint8Array, offset: number): void {
  for (let i = 0; i < length; i++) target[offset + i] = text.charCodeAt(i);
}
