import { Socket } from "node:net";
import { escapeControls } from "@mibkit/oid";
import { StoreError, type StoreErrorCode } from "@mibkit/oid-store";
import pg from "pg";
import { describeUrl } from "./url.js";

const MAX_CONNECTIONS = 5;
/** After a time-out, work fails at once for this long, so that a queue does not wait out one time-out each. */
const FAIL_FAST_MS = 200;

const CODES_BY_SQLSTATE: Readonly<Record<string, StoreErrorCode>> = {
  "53100": "full",
  "55P03": "locked",
  XX001: "damaged",
  XX002: "damaged",
};

export interface Queryable {
  query<Row extends object>(text: string, values?: unknown[]): Promise<Row[]>;
}

/** One connection, held for a transaction. After an error it is closed, which rolls back. */
export interface Connection extends Queryable {
  query<Row extends object>(text: string, values?: unknown[], timeoutMs?: number): Promise<Row[]>;
  release(): void;
  discard(): void;
}

/** Connections on which nothing waits without a limit, and whose errors are StoreErrors without secrets. */
export class Database implements Queryable {
  readonly name: string;
  readonly #pool: pg.Pool;
  readonly #sockets = new Set<Socket>();
  readonly #connections = new Set<Connection>();
  #failFastUntil = 0;
  #closing: Promise<void> | undefined;

  constructor(
    url: string,
    private readonly timeoutMs: number,
  ) {
    this.name = `the store ${escapeControls(describeUrl(url))}`;
    this.#pool = new pg.Pool({
      connectionString: url,
      fallback_application_name: "mibkit",
      max: MAX_CONNECTIONS,
      connectionTimeoutMillis: timeoutMs,
      stream: () => this.#newSocket(),
    });
    // The pool drops a broken connection, and the next query on it fails; the events add nothing.
    this.#pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  }

  async query<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    const connection = await this.connect();
    const rows = await connection.query<Row>(text, values);
    connection.release();
    return rows;
  }

  async connect(): Promise<Connection> {
    if (performance.now() < this.#failFastUntil) throw this.#explain(new Error("it does not answer"));
    try {
      return this.#hold(await this.#pool.connect());
    } catch (error) {
      if (/timeout/.test(String(error))) this.#failFastUntil = performance.now() + FAIL_FAST_MS;
      throw this.#explain(error);
    }
  }

  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    this.#closing = this.#pool.end();
    for (const connection of this.#connections) connection.discard();
    // A server that hangs would never finish the goodbye.
    for (const socket of this.#sockets) socket.destroy();
    return this.#closing;
  }

  #newSocket(): Socket {
    const socket = new Socket().on("close", () => this.#sockets.delete(socket));
    this.#sockets.add(socket);
    return socket;
  }

  #hold(client: pg.PoolClient): Connection {
    const end = (broken: boolean): void => {
      if (this.#connections.delete(connection)) client.release(broken);
    };
    const run = async <Row extends object>(
      text: string,
      values: unknown[] | undefined,
      timeoutMs: number,
    ) => {
      try {
        if (!this.#connections.has(connection)) throw new Error("the transaction's connection was lost");
        return (await this.#within(timeoutMs, client.query<Row>(text, values))).rows;
      } catch (error) {
        end(true);
        throw this.#explain(error);
      }
    };
    // A transaction's reads may come together, and the driver takes one query at a time.
    let previous: Promise<unknown> = Promise.resolve();
    const connection: Connection = {
      query: <Row extends object>(text: string, values?: unknown[], timeoutMs = this.timeoutMs) => {
        const rows = previous.then(() => run<Row>(text, values, timeoutMs));
        previous = rows.catch(() => undefined);
        return rows;
      },
      release: () => end(false),
      discard: () => end(true),
    };
    this.#connections.add(connection);
    return connection;
  }

  async #within<Result>(timeoutMs: number, work: Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    // If this process was the one that stalled, the answer is waiting: let it be read first.
    const expiry = new Promise<undefined>((expire) => {
      timer = setTimeout(() => setImmediate(expire, undefined), timeoutMs);
    });
    const result = await Promise.race([work, expiry]).finally(() => clearTimeout(timer));
    if (result !== undefined) return result;
    this.#failFastUntil = performance.now() + FAIL_FAST_MS;
    throw new Error(`no answer within ${timeoutMs} ms`);
  }

  /** The driver's error is not kept as a cause, because it can hold the URL. */
  #explain(error: unknown): StoreError {
    if (this.#closing) return new StoreError("closed", `${this.name} is closed`);
    const { code = "", message } = error as { code?: string; message: string };
    const kind = CODES_BY_SQLSTATE[code] ?? "unavailable";
    const reason = kind === "locked" ? "another agent's transaction has not ended" : message || code;
    return new StoreError(kind, `${this.name} is ${kind}: ${escapeControls(reason)}`);
  }
}
