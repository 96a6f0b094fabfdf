import type { Server, Socket } from "node:net";
import { escapeControls, type Oid } from "@mibkit/oid";
import { parseAgentxAddress } from "../address.js";
import {
  response,
  type AgentxPdu,
  type PacketHeader,
  type Packet,
  type PduOf,
  type ResponsePdu,
} from "../codec/pdu.js";
import { Connection } from "../connection.js";
import { messageOf } from "../error.js";
import { readNotification } from "../notification.js";
import { Holdings, type RegionInfo } from "./holdings.js";
import { IndexRegistry } from "./indexes.js";
import { addressOf, listen } from "./listener.js";
import { toMasterSettings, type MasterOptions, type MasterSettings } from "./options.js";
import { Session } from "./session.js";

/** A connection without a session only takes up a place. */
const MAX_TIME_WITHOUT_SESSION_MS = 30_000;

export interface Master {
  /** Where it listens, with the port that the system chose in place of 0. */
  readonly addresses: readonly string[];
  readonly sessions: readonly SessionInfo[];
  /** Tells the subagents, and takes their registrations out of the trees. */
  close(): Promise<void>;
}

export interface SessionInfo {
  readonly sessionId: number;
  /** As the subagent names itself; the OID may be empty. */
  readonly id: Oid;
  readonly description: string;
  readonly regions: readonly RegionInfo[];
}

/** Lets AgentX subagents register in an agent's handler trees. */
export async function startMaster(options: MasterOptions): Promise<Master> {
  const master = new AgentxMaster(toMasterSettings(options));
  try {
    for (const address of [options.listen].flat().map(parseAgentxAddress)) {
      master.servers.push(await listen(address, (socket) => master.accept(socket)));
    }
    return master;
  } catch (error) {
    await master.close();
    throw error;
  }
}

interface OpenSession {
  readonly session: Session;
  readonly holdings: Holdings;
}

class AgentxMaster implements Master {
  readonly servers: Server[] = [];
  /** Each with the timer that ends it if it has no session. */
  readonly #connections = new Map<Connection, NodeJS.Timeout>();
  readonly #sessions = new Map<number, OpenSession>();
  readonly #indexes = new IndexRegistry();
  readonly #startedAt = performance.now();
  #lastSessionId = 0;

  constructor(private readonly options: MasterSettings) {}

  get addresses(): string[] {
    return this.servers.map(addressOf);
  }

  get sessions(): SessionInfo[] {
    return [...this.#sessions].map(([sessionId, { session, holdings }]) => {
      const { id, description } = session.settings.open;
      return { sessionId, id, description, regions: holdings.regions };
    });
  }

  async close(): Promise<void> {
    const stopped = this.servers.splice(0).map((server) => new Promise((done) => server.close(done)));
    for (const { session } of this.#sessions.values()) session.close("shutdown", "the master is closing");
    for (const connection of this.#connections.keys()) connection.end("the master is closing");
    await Promise.all(stopped);
  }

  accept(socket: Socket): void {
    if (this.#connections.size >= this.options.maxSessions) {
      socket.destroy();
      return;
    }
    const connection: Connection = new Connection(socket, {
      onPacket: this.options.onPacket,
      onRequest: (packet) => this.#answer(connection, packet),
      onEnd: (reason) => {
        clearTimeout(watchdog);
        this.#connections.delete(connection);
        for (const session of this.#sessionsOn(connection)) session.end(reason);
      },
    });
    const watchdog = setTimeout(() => this.#endIfUnused(connection), MAX_TIME_WITHOUT_SESSION_MS);
    this.#connections.set(connection, watchdog);
  }

  #endIfUnused(connection: Connection): void {
    if (this.#sessionsOn(connection).length === 0) connection.end("it has no session");
  }

  #sessionsOn(connection: Connection): Session[] {
    const sessions = [...this.#sessions.values()].map(({ session }) => session);
    return sessions.filter(({ settings }) => settings.connection === connection);
  }

  #answer(connection: Connection, packet: Packet): void {
    const { header, pdu } = packet;
    const uptime = (this.options.uptime?.() ?? (performance.now() - this.#startedAt) / 10) >>> 0;
    if (pdu.type === "open") {
      const sessionId = this.#open(connection, header, pdu);
      connection.respond(
        { ...header, sessionId: sessionId ?? header.sessionId },
        { ...response(sessionId ? "noError" : "openFailed"), uptime },
      );
    } else {
      connection.respond(header, { ...this.#administer(connection, packet), uptime });
    }
  }

  /** RFC 2741 §7.1. */
  #administer(connection: Connection, { header, pdu }: Packet): ResponsePdu {
    const open = this.#sessions.get(header.sessionId);
    if (open?.session.settings.connection !== connection) return response("notOpen", 0, varbindsOf(pdu));
    try {
      return this.#carryOut(open, pdu);
    } catch (error) {
      const cause = escapeControls(messageOf(error));
      this.options.log?.("warn", `${pdu.type} of ${open.session.name} failed: ${cause}`);
      return response("processingError", 0, varbindsOf(pdu));
    }
  }

  #open(connection: Connection, { bigEndian }: PacketHeader, open: PduOf<"open">): number | undefined {
    const { maxSessions, timeoutMs, log } = this.options;
    if (this.#sessions.size >= maxSessions) return undefined;
    const id = ++this.#lastSessionId;
    const onEnd = (reason: string): void => {
      this.#sessions.delete(id);
      this.#indexes.freeAllOf(id);
      holdings.removeAll();
      this.#connections.get(connection)?.refresh();
      log?.("info", `${session.name} has left: ${reason}`);
    };
    const session = new Session({ id, connection, open, bigEndian, defaultTimeoutMs: timeoutMs, onEnd });
    const holdings = new Holdings(session, this.options);
    this.#sessions.set(id, { session, holdings });
    log?.("info", `${session.name} has connected`);
    return id;
  }

  #carryOut({ session, holdings }: OpenSession, pdu: AgentxPdu): ResponsePdu {
    if (pdu.type === "close") {
      session.end(`it closed its session (${pdu.reason})`);
      return response();
    }
    const tree = this.options.treeOf("context" in pdu ? pdu.context : "");
    if (!tree) return response("unsupportedContext", 0, varbindsOf(pdu));
    switch (pdu.type) {
      case "register":
        return response(holdings.register(tree, pdu));
      case "unregister":
        return response(holdings.unregister(pdu));
      case "addAgentCaps":
        return response(holdings.addCapability(pdu));
      case "removeAgentCaps":
        return response(holdings.removeCapabilities(pdu));
      case "indexAllocate":
        return this.#indexes.allocate(session.settings.id, pdu);
      case "indexDeallocate":
        return this.#indexes.deallocate(session.settings.id, pdu);
      case "notify": {
        const notification = readNotification({ ...pdu, type: "notify" });
        if (typeof notification === "number") return response("processingError", notification, pdu.varbinds);
        this.options.onNotification?.(notification);
        return response("noError", 0, pdu.varbinds);
      }
      default:
        // What is left, but for a ping, is what only a master sends.
        return response(pdu.type === "ping" ? "noError" : "processingError");
    }
  }
}

/** RFC 2741 §7.1: a refusal repeats the request's varbinds. */
function varbindsOf(pdu: AgentxPdu): ResponsePdu["varbinds"] {
  return "varbinds" in pdu ? pdu.varbinds : [];
}
