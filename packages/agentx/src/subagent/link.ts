import { setTimeout as sleep } from "node:timers/promises";
import { escapeControls } from "@mibkit/oid";
import { formatAddress } from "../address.js";
import type { PduOf } from "../codec/pdu.js";
import type { AgentxLog } from "../error.js";
import { Session, type SessionSettings } from "./session.js";

export interface LinkSettings extends SessionSettings {
  readonly open: PduOf<"open">;
  readonly reconnectMs: number;
  readonly pingIntervalMs: number;
  readonly log: AgentxLog;
  /** Called for a new session, and again after each ping. */
  readonly renew: (session: Session) => Promise<void>;
}

/** Keeps a session with the master: it opens one, pings it, and opens another when that has ended. */
export class Link {
  session: Session | undefined;
  readonly #stop = new AbortController();
  #running: Promise<void> | undefined;

  constructor(private readonly settings: LinkSettings) {}

  get isClosed(): boolean {
    return this.#stop.signal.aborted;
  }

  /** Resolves after the first try, whether or not the master is there. */
  start(): Promise<void> {
    return new Promise((tried) => {
      this.#running = this.#run(tried);
    });
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await this.session?.close();
    await this.#running;
  }

  async #run(tried: () => void): Promise<void> {
    const { address, open, reconnectMs, log } = this.settings;
    const master = `the AgentX master at ${escapeControls(formatAddress(address))}`;
    const { signal } = this.#stop;
    let lastProblem: string | undefined;
    do {
      const session = (this.session = new Session(this.settings));
      const opened = await session.open(open).then(
        () => true,
        () => false,
      );
      if (opened) {
        log("info", `connected to ${master}`);
        tried();
        await this.#maintain(session);
      }
      const problem = `${opened ? "lost" : "cannot reach"} ${master}: ${escapeControls(await session.ended)}`;
      if (!signal.aborted && (opened || problem !== lastProblem)) log("warn", `${problem}; trying again`);
      lastProblem = problem;
      tried();
    } while (await sleep(reconnectMs, true, { signal }).catch(() => false));
  }

  /** A ping without an answer ends the session. */
  async #maintain(session: Session): Promise<void> {
    const ended = new AbortController();
    void session.ended.then(() => ended.abort());
    try {
      for (;;) {
        await this.settings.renew(session);
        await sleep(this.settings.pingIntervalMs, undefined, { signal: ended.signal });
        await session.ask({ type: "ping", context: "" });
      }
    } catch {
      // The session tells why it has ended.
    }
  }
}
