/** Gathers output as octets. In a long walk, strings for each line's parts would cost more than all else. */
export class Sink {
  length = 0;
  #octets = Buffer.allocUnsafe(256);

  /** Each character stands for one octet. */
  text(text: string): this {
    const octets = this.#reserve(text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) octets[at++] = text.charCodeAt(i);
    this.length = at;
    return this;
  }

  utf8(text: string): this {
    this.length += this.#reserve(Buffer.byteLength(text)).write(text, this.length);
    return this;
  }

  octets(source: Uint8Array, count = source.length): this {
    const octets = this.#reserve(count);
    let at = this.length;
    for (let i = 0; i < count; i++) octets[at++] = source[i]!;
    this.length = at;
    return this;
  }

  /** From -2^31 to 2^32 − 1, with zeros in front up to `width`. */
  integer(integer: number, width = 1): this {
    if (integer < 0) this.text("-");
    let rest = Math.abs(integer) >>> 0;
    let digits = width;
    while (rest >= POWERS_OF_TEN[digits]!) digits++;
    const octets = this.#reserve(digits);
    const start = this.length;
    for (let at = (this.length += digits) - 1; at >= start; at--) {
      const tens = (rest / 10) >>> 0;
      octets[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    return this;
  }

  /** Adds what another has gathered. */
  append(other: Sink): this {
    return this.octets(other.#octets, other.length);
  }

  /** Gives away all that was gathered, and begins anew. */
  take(): Buffer {
    const gathered = Buffer.from(this.#octets.subarray(0, this.length));
    this.length = 0;
    return gathered;
  }

  #reserve(count: number): Buffer {
    if (this.length + count > this.#octets.length) {
      this.#octets = Buffer.concat([this.#octets], 2 * (this.length + count));
    }
    return this.#octets;
  }
}

const ZERO = "0".charCodeAt(0);
const POWERS_OF_TEN = Array.from({ length: 11 }, (_, exponent) => 10 ** exponent);

/** What `write` writes, as a string in which each character stands for one octet. */
export function written(write: (sink: Sink) => unknown): string {
  const sink = new Sink();
  write(sink);
  return sink.take().toString("latin1");
}
