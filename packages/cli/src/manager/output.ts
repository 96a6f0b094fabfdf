import { once } from "node:events";

const CHUNK_LENGTH = 16_384;
const MAX_DELAY_MS = 20;

/** Standard output in few, large writes. What is written leaves soon, even if nothing follows it. */
export class Output {
  #pending = "";
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly encoding: "latin1" | "utf8",
    private readonly stream: NodeJS.WritableStream = process.stdout,
  ) {}

  /** Gives a promise only if the caller should wait for the reader. */
  write(text: string): Promise<unknown> | undefined {
    this.#pending += text;
    if (this.#pending.length >= CHUNK_LENGTH) return this.#send() ? undefined : once(this.stream, "drain");
    this.#timer ??= setTimeout(() => this.#send(), MAX_DELAY_MS);
    return undefined;
  }

  /** Resolves once the system has all that was written. */
  flush(): Promise<void> {
    return new Promise((resolve, reject) => this.#send((error) => (error ? reject(error) : resolve())));
  }

  #send(onSent?: (error?: Error | null) => void): boolean {
    const text = this.#pending;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pending = "";
    return this.stream.write(text, this.encoding, onSent);
  }
}
