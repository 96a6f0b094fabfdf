import type { UsmClient } from "@mibkit/usm";
import { Repetitions } from "./repetitions.js";
import { Lane } from "./scheduler.js";

const MAX_USERS_PER_TARGET = 16;

/** What a manager knows of one address, whichever sessions lead to it. */
export class Target extends Lane {
  /** The most varbinds in a GET that the agent is not known to find too big. */
  maxVarbinds = Infinity;
  #repetitions: Repetitions | undefined;
  #usmClients: Map<string, UsmClient> | undefined;

  repetitions(most: number | undefined): Repetitions {
    if (!this.#repetitions || this.#repetitions.most !== most) this.#repetitions = new Repetitions(most);
    return this.#repetitions;
  }

  usmClient(key: string): UsmClient | undefined {
    return this.#usmClients?.get(key);
  }

  keepUsmClient(key: string, client: UsmClient): UsmClient {
    const clients = (this.#usmClients ??= new Map<string, UsmClient>());
    if (clients.size >= MAX_USERS_PER_TARGET) clients.delete(clients.keys().next().value!);
    clients.set(key, client);
    return client;
  }
}

/** Targets by address. Past the limit, the idle ones that were met first are forgotten. */
export class TargetCache {
  readonly #targets = new Map<string, Target>();
  #sweepAt: number;

  constructor(private readonly limit: number) {
    this.#sweepAt = limit;
  }

  get size(): number {
    return this.#targets.size;
  }

  get(address: string): Target {
    let target = this.#targets.get(address);
    if (target) return target;
    if (this.#targets.size >= this.#sweepAt) this.#sweep();
    this.#targets.set(address, (target = new Target()));
    return target;
  }

  /** Frees an eighth at a time, and waits as long when all are busy, so that adding stays cheap. */
  #sweep(): void {
    const step = Math.ceil(this.limit / 8);
    for (const [address, target] of this.#targets) {
      if (this.#targets.size <= this.limit - step) break;
      if (target.isIdle) this.#targets.delete(address);
    }
    this.#sweepAt = this.#targets.size + step;
  }
}
