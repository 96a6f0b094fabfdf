import type { AgentxPdu, ResponsePdu } from "../codec/pdu.js";
import { AgentxError, messageOf, type AgentxLog } from "../error.js";
import type { Claim } from "./options.js";
import type { Session } from "./session.js";

export interface ClaimRequest {
  /** For messages. */
  readonly what: string;
  readonly claim: AgentxPdu;
  readonly revoke: AgentxPdu;
  readonly keepTrying?: boolean | undefined;
  readonly onClose?: () => void;
}

interface Standing extends ClaimRequest {
  /** The session that has granted it, or is being asked to. */
  session?: Session | undefined;
  lastRefusal?: string | undefined;
}

/** Asks the master, and rejects when it refuses. */
export async function demand(
  session: Session | undefined,
  pdu: AgentxPdu,
  what: string,
): Promise<ResponsePdu> {
  if (!session?.isOpen)
    throw new AgentxError("disconnected", `cannot send ${what}: there is no AgentX master`);
  const answer = await session.ask(pdu);
  if (answer.error === "noError") return answer;
  throw new AgentxError(answer.error, `the AgentX master refused ${what}: ${answer.error}`);
}

/** What the subagent wants to have at its master. A master forgets it all with the session (RFC 2741 §7.1.8). */
export class Claims {
  readonly #standing = new Set<Standing>();

  constructor(private readonly log: AgentxLog) {}

  /** Without an open session, it is kept for the next. */
  async add(request: ClaimRequest, session: Session | undefined): Promise<Claim> {
    const standing: Standing = { ...request };
    const claim = this.#keep(standing);
    try {
      if (session?.isOpen) await this.#press(standing, session);
    } catch (error) {
      if (isRefusal(error) && !request.keepTrying) {
        await claim.close();
        throw error;
      }
      this.#report(standing, error);
    }
    return claim;
  }

  /** For what the master has already granted. */
  adopt(request: ClaimRequest, session: Session | undefined): Claim {
    return this.#keep({ ...request, session });
  }

  /** Asks for all that this session has not granted, in the order in which it was first claimed. */
  async renew(session: Session): Promise<void> {
    for (const standing of this.#standing) {
      if (standing.session === session || !session.isOpen) continue;
      await this.#press(standing, session).catch((error: unknown) => this.#report(standing, error));
    }
  }

  #keep(standing: Standing): Claim {
    this.#standing.add(standing);
    return {
      close: async () => {
        if (!this.#standing.delete(standing)) return;
        standing.onClose?.();
        // If it fails, the master has either never granted the claim or has lost the session.
        await demand(standing.session, standing.revoke, standing.what).catch(() => undefined);
      },
    };
  }

  async #press(standing: Standing, session: Session): Promise<void> {
    standing.session = session;
    try {
      await demand(session, standing.claim, standing.what);
      if (standing.lastRefusal) this.log("info", `the AgentX master has now accepted ${standing.what}`);
      standing.lastRefusal = undefined;
    } catch (error) {
      standing.session = undefined;
      throw error;
    }
  }

  #report(standing: Standing, error: unknown): void {
    if (!isRefusal(error) || standing.lastRefusal === messageOf(error)) return;
    standing.lastRefusal = messageOf(error);
    this.log("warn", standing.lastRefusal);
  }
}

function isRefusal(error: unknown): boolean {
  return !(error instanceof AgentxError && (error.code === "disconnected" || error.code === "timeout"));
}
