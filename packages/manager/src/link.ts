import type { CommonPdu, Pdu, SnmpVersion } from "@mibkit/ber-codec";
import { NameError, type MibRegistry } from "@mibkit/mib";
import { isOid, parseOid, tryParseOid, type Oid, type PduValue, type Varbind } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import type { Dispatcher } from "./dispatcher.js";
import type { Envelope } from "./envelope.js";
import { ClosedError, ResponseError } from "./errors.js";
import { countOption, type RequestOptions, type SessionOptions, type SessionSettings } from "./options.js";
import { Reading } from "./reading.js";
import type { Request, RequestPlan, Sender } from "./request.js";
import { Route } from "./route.js";

const AGENT_PORT = 161;
const RECEIVER_PORT = 162;

/** A session's way to its target: the address, credentials and settings that all its operations share. */
export class Link implements Sender {
  readonly envelope: Envelope;
  readonly route: Route;
  readonly registry: MibRegistry | undefined;
  readonly maxRepetitions: number | undefined;
  readonly maxVarbindsPerRequest: number;
  readonly acceptAnySource: boolean;
  openRequests = 0;
  readonly #dispatcher: Dispatcher;
  readonly #address: Endpoint | string;
  readonly #timeoutMs: number;
  readonly #retries: number;
  #notificationRoute: Route | undefined;
  #isClosed = false;

  constructor(
    dispatcher: Dispatcher,
    address: Endpoint | string,
    options: SessionOptions,
    defaults: SessionSettings,
  ) {
    const count = (name: "timeoutMs" | "retries" | "maxVarbindsPerRequest", usual: number, least = 1) =>
      countOption(name, options[name] ?? defaults[name], usual, least);
    this.#dispatcher = dispatcher;
    this.#address = address;
    this.route = new Route(address, AGENT_PORT);
    this.envelope = dispatcher.envelopes.get(options);
    this.registry = options.registry ?? defaults.registry;
    this.acceptAnySource = options.acceptAnySource ?? defaults.acceptAnySource ?? false;
    this.maxRepetitions = countOption(
      "maxRepetitions",
      options.maxRepetitions ?? defaults.maxRepetitions,
      undefined,
    );
    this.maxVarbindsPerRequest = count("maxVarbindsPerRequest", 50);
    this.#timeoutMs = count("timeoutMs", 2000);
    this.#retries = count("retries", 2, 0);
  }

  get version(): SnmpVersion {
    return this.envelope.version;
  }

  get notificationRoute(): Route {
    return (this.#notificationRoute ??= new Route(this.#address, RECEIVER_PORT));
  }

  request(
    pdu: RequestPlan["pdu"],
    options: RequestOptions,
    { route = this.route, onSilence }: Partial<Pick<RequestPlan, "route" | "onSilence">> = {},
  ): Request {
    this.#checkOpen(route);
    const timeoutMs = countOption("timeoutMs", options.timeoutMs, this.#timeoutMs);
    const retries = countOption("retries", options.retries, this.#retries, 0);
    return this.#dispatcher.request({
      sender: this,
      route,
      timeoutMs,
      retries,
      signal: options.signal,
      pdu,
      onSilence,
    });
  }

  /** Sends a PDU that nobody answers. */
  async post(makePdu: (requestId: number) => Pdu, signal: AbortSignal | undefined): Promise<void> {
    const route = this.notificationRoute;
    const { endpoint } = route.resolved ?? (await route.resolve());
    signal?.throwIfAborted();
    this.#checkOpen(route);
    const pdu = makePdu(this.#dispatcher.newId());
    this.#dispatcher.send(this.envelope.sealTrap(pdu), endpoint, pdu, this.envelope);
  }

  /** What the manager has learnt of the target, once its address is known. */
  get maxVarbinds(): number {
    const key = this.route.resolved?.key;
    const learnt = key === undefined ? Infinity : this.#dispatcher.targets.get(key).maxVarbinds;
    return Math.min(learnt, this.maxVarbindsPerRequest);
  }

  resolve(name: Oid | string): Oid {
    if (typeof name !== "string") {
      if (isOid(name)) return name;
      throw new TypeError("Expected an OID (1 to 128 numbers), its dotted text, or a name");
    }
    const numeric = tryParseOid(name);
    if (numeric) return numeric;
    if (!/[a-z]/i.test(name)) return parseOid(name);
    if (this.registry) return this.registry.resolve(name);
    throw new NameError(
      "unknown",
      `${JSON.stringify(name)} is not an OID; give the session a registry to use names`,
    );
  }

  read(varbinds: readonly Varbind<PduValue>[]): Reading[] {
    return varbinds.map((varbind) => new Reading(varbind, this.registry));
  }

  /** The error for a response to `sent`, which begins at `offset` in the caller's list. */
  refusal(
    response: CommonPdu,
    sent: readonly Varbind<PduValue>[],
    offset = 0,
    route = this.route,
  ): ResponseError {
    const position = response.errorIndex - 1;
    const blamed = sent[position];
    const varbind = blamed && new Reading(blamed, this.registry);
    return new ResponseError(route.label, response.errorStatus, varbind, blamed && offset + position);
  }

  close(): void {
    this.#isClosed = true;
    this.#dispatcher.closeSender(this);
  }

  #checkOpen(route: Route): void {
    if (this.#isClosed || this.#dispatcher.isClosed) throw new ClosedError(route.label);
  }
}

export function commonPdu(
  type: CommonPdu["type"],
  requestId: number,
  varbinds: readonly Varbind<PduValue>[],
): CommonPdu {
  return { type, requestId, errorStatus: "noError", errorIndex: 0, varbinds };
}
