import type { Endpoint } from "./endpoint.js";

/** Room for any one datagram, and for the answers to one read of a socket. */
const CAPACITY = 0x1_0000;

export interface Datagram {
  readonly bytes: Uint8Array;
  readonly to: Endpoint;
  readonly onSent: ((error: Error | null) => void) | undefined;
}

/** Copies of the datagrams that are about to leave, in one reused buffer. */
export class Outbox {
  #memory = new ArrayBuffer(CAPACITY);
  #used = 0;
  #datagrams: Datagram[] = [];

  get isEmpty(): boolean {
    return this.#datagrams.length === 0;
  }

  hasRoomFor(bytes: Uint8Array): boolean {
    return this.#used + bytes.length <= CAPACITY;
  }

  add(bytes: Uint8Array, to: Endpoint, onSent: Datagram["onSent"]): void {
    // What no datagram can hold still goes to the system, for its refusal.
    const copy = this.hasRoomFor(bytes)
      ? new Uint8Array(this.#memory, this.#used, bytes.length)
      : new Uint8Array(bytes.length);
    copy.set(bytes);
    this.#used += bytes.length;
    this.#datagrams.push({ bytes: copy, to, onSent });
  }

  /** The datagrams stay valid until `reuse`. */
  take(): Datagram[] {
    const datagrams = this.#datagrams;
    this.#datagrams = [];
    return datagrams;
  }

  /** Fills the buffer from its start again; or a new one, while the system still holds on to this one. */
  reuse(isHeld: boolean): void {
    if (isHeld) this.#memory = new ArrayBuffer(CAPACITY);
    this.#used = 0;
  }
}
