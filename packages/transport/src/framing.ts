const SEQUENCE = 0x30;

export type Frame = Uint8Array | "incomplete" | "malformed" | "tooLarge";

/** Cuts a TCP stream into messages by their BER lengths (RFC 3430 §2.1). It holds only what has arrived. */
export class Framer {
  readonly #maxMessageSize: number;
  // The octets not yet taken are #buffer[#start..#end). Those before them belong to messages handed out.
  #buffer: Uint8Array = new Uint8Array();
  #start = 0;
  #end = 0;

  constructor(maxMessageSize: number) {
    this.#maxMessageSize = maxMessageSize;
  }

  get isEmpty(): boolean {
    return this.#start === this.#end;
  }

  /** Keeps `chunk`, which must not change afterwards. */
  push(chunk: Uint8Array): void {
    if (this.isEmpty) {
      this.#hold(chunk, chunk.length);
      return;
    }
    if (this.#end + chunk.length > this.#buffer.length) {
      // Doubling keeps the copying linear when a message trickles in.
      const waiting = this.#buffer.subarray(this.#start, this.#end);
      this.#hold(new Uint8Array(2 * waiting.length + chunk.length), waiting.length);
      this.#buffer.set(waiting);
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  #hold(buffer: Uint8Array, length: number): void {
    this.#buffer = buffer;
    this.#start = 0;
    this.#end = length;
  }

  /** Takes the next message. After `malformed` or `tooLarge` the stream is lost. */
  next(): Frame {
    const end = this.#messageEnd();
    if (typeof end === "string") return end;
    if (end - this.#start > this.#maxMessageSize) return "tooLarge";
    if (end > this.#end) return "incomplete";
    const message = this.#buffer.subarray(this.#start, end);
    this.#start = end;
    return message;
  }

  #messageEnd(): number | "incomplete" | "malformed" {
    const start = this.#start;
    if (this.isEmpty) return "incomplete";
    if (this.#buffer[start] !== SEQUENCE) return "malformed";
    if (start + 2 > this.#end) return "incomplete";
    const first = this.#buffer[start + 1]!;
    if (first < 0x80) return start + 2 + first;
    if (first === 0x80 || first === 0xff) return "malformed";
    const contents = start + 2 + first - 0x80;
    if (contents > this.#end) return "incomplete";
    return (
      contents + this.#buffer.subarray(start + 2, contents).reduce((length, octet) => length * 256 + octet)
    );
  }
}
