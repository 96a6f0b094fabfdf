import type { Endpoint } from "@mibkit/transport";
import { Dispatcher, type ManagerCounters } from "./dispatcher.js";
import { Link } from "./link.js";
import { refuseForeignKeys, type Credentials, type ManagerOptions, type SessionOptions } from "./options.js";
import { Session } from "./session.js";

/** Many targets on one socket, within limits on the requests in flight. */
export class Manager {
  readonly #dispatcher: Dispatcher;
  readonly #options: ManagerOptions;

  /** @internal */
  constructor(options: ManagerOptions) {
    this.#dispatcher = new Dispatcher(options);
    this.#options = options;
  }

  get counters(): Readonly<ManagerCounters> {
    return { ...this.#dispatcher.counters };
  }

  /**
   * A session for `HOST`, `HOST:PORT` or `[::1]:PORT`, after an optional `udp:` or `tcp:`. It sends nothing
   * yet, is cheap to make, and needs no closing.
   */
  session(address: Endpoint | string, options: SessionOptions): Session {
    checkSession(address, options);
    return new Session(new Link(this.#dispatcher, address, options, this.#options));
  }

  /** Open calls reject with a ClosedError; traps that wait to be sent still leave. */
  close(): Promise<void> {
    return this.#dispatcher.close();
  }
}

export function createManager(options: ManagerOptions = {}): Manager {
  refuseForeignKeys(options);
  return new Manager(options);
}

/** A session for one device, with a socket of its own. While idle, it does not keep the process alive. */
export function createSession(address: Endpoint | string, options: Credentials & ManagerOptions): Session {
  checkSession(address, options);
  const dispatcher = new Dispatcher(options);
  return new Session(new Link(dispatcher, address, options, {}), () => dispatcher.close());
}

/** The types rule these out, but not every caller has them. */
function checkSession(address: unknown, options: unknown): void {
  if (!address || typeof options !== "object" || !options) {
    throw new TypeError(
      'A session needs an address and options, such as "192.0.2.1" and { community: "public" }',
    );
  }
  refuseForeignKeys(options);
}
