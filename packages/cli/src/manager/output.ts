import { once } from "node:events";
import { Sink } from "./net-snmp/sink.js";

const CHUNK_LENGTH = 65_536;
const MAX_DELAY_MS = 20;

/** Standard output in few, large writes. */
export class Output extends Sink {
  #timer: NodeJS.Timeout | undefined;
  #drained: Promise<unknown> | undefined;

  /** Lets what was gathered leave soon, even if nothing follows. Gives a promise if the reader lags behind. */
  release(): Promise<unknown> | undefined {
    if (this.length < CHUNK_LENGTH) this.#timer ??= setTimeout(() => this.#send(), MAX_DELAY_MS);
    else if (!this.#send())
      this.#drained ??= once(process.stdout, "drain").finally(() => (this.#drained = undefined));
    return this.#drained;
  }

  /** Resolves once the system has all that was gathered. */
  flush(): Promise<void> {
    return new Promise((resolve, reject) => this.#send((error) => (error ? reject(error) : resolve())));
  }

  #send(onSent?: (error?: Error | null) => void): boolean {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return process.stdout.write(this.take(), onSent);
  }
}
