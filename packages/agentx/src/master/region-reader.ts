import type { Handler, RequestContext } from "@mibkit/agent-core";
import { compareOids, formatOid, isInRange, isValue, NO_SUCH_OBJECT } from "@mibkit/oid";
import type { Exception, Oid, OidRange, PduValue, Value, Varbind } from "@mibkit/oid";
import type { AgentxPdu, PduOf, ResponsePdu } from "../codec/pdu.js";
import { AgentxError } from "../error.js";
import type { Session } from "./session.js";

/** A subagent spends time on each repetition, and must be done within one time-out. */
const MAX_REPETITIONS = 100;
/** So that a subagent with endless instances and no values cannot keep a request going. */
const MAX_PASSED_OVER = 1000;

/** Reads one registered region from its subagent. */
export class RegionReader implements Handler {
  readonly timeoutMs: number;

  constructor(
    private readonly session: Session,
    private readonly registration: PduOf<"register">,
  ) {
    this.timeoutMs = registration.timeoutSeconds * 1000 || session.timeoutMs;
  }

  async get(oid: Oid, request: RequestContext): Promise<Value | Exception> {
    const { context } = this.registration;
    const ranges = [{ from: oid, inclusive: false, before: undefined }];
    const { value } = this.#varbindOf(await this.#ask({ type: "get", context, ranges }, request));
    if (value.type === "unreadable")
      throw this.#fault(`gave a bad value for ${formatOid(oid)}: ${value.reason}`);
    return value.type === "endOfMibView" ? NO_SUCH_OBJECT : value;
  }

  async scan(range: OidRange, limit: number, request: RequestContext): Promise<readonly Varbind[]> {
    if (this.registration.instance) return this.#scanInstance(range, request);
    const found: Varbind[] = [];
    let rest = range;
    for (let passedOver = 0; found.length < limit;) {
      for (const { oid, value } of await this.#successors(rest, limit - found.length, request)) {
        // RFC 2741 §7.2.5.3: what lies past the range belongs to another region.
        if (value.type === "endOfMibView" || (rest.before && compareOids(oid, rest.before) >= 0))
          return found;
        if (!isInRange(oid, rest))
          throw this.#fault(`gave ${formatOid(oid)} as the next after ${formatOid(rest.from)}`);
        if (isValue(value)) found.push({ oid, value });
        else if (++passedOver > MAX_PASSED_OVER) throw this.#fault(`gives no values near ${formatOid(oid)}`);
        if (found.length === limit) break;
        rest = { from: oid, inclusive: false, before: range.before };
      }
    }
    return found;
  }

  /** RFC 2741 §7.2.1.2: nothing follows a fully qualified instance within its region. */
  async #scanInstance(range: OidRange, request: RequestContext): Promise<Varbind[]> {
    if (!range.inclusive || range.from.length !== this.registration.region.subtree.length) return [];
    const value = await this.get(range.from, request);
    return isValue(value) ? [{ oid: range.from, value }] : [];
  }

  /** At least one, and often fewer than `count`. */
  async #successors(
    range: OidRange,
    count: number,
    request: RequestContext,
  ): Promise<readonly Varbind<PduValue>[]> {
    // net-snmp's subagents answer a GetBulk with an inclusive start by repeating that one instance.
    const bulk =
      count > 1 && !range.inclusive && this.session.takesBulk && (await this.#tryBulk(range, count, request));
    if (bulk) return bulk;
    return [
      this.#varbindOf(
        await this.#ask({ type: "getNext", context: this.registration.context, ranges: [range] }, request),
      ),
    ];
  }

  /** net-snmp's master never sends a GetBulk, so many subagents get it wrong. Each has one chance. */
  async #tryBulk(
    range: OidRange,
    count: number,
    request: RequestContext,
  ): Promise<readonly Varbind<PduValue>[] | undefined> {
    const { context } = this.registration;
    const maxRepetitions = Math.min(count, MAX_REPETITIONS);
    const pdu = { type: "getBulk", context, ranges: [range], nonRepeaters: 0, maxRepetitions } as const;
    let worked = false;
    try {
      const { error, varbinds } = await this.#ask(pdu, request);
      worked = error === "noError" && varbinds.length > 0 && areAscending(range.from, varbinds);
      return worked ? varbinds : undefined;
    } finally {
      if (!worked) this.session.takesBulk = false;
    }
  }

  #ask(pdu: AgentxPdu, request: RequestContext): Promise<ResponsePdu> {
    return this.session.ask(pdu, request, this.timeoutMs);
  }

  #varbindOf({ error, varbinds: [first] }: ResponsePdu): Varbind<PduValue> {
    if (error !== "noError") throw this.#fault(`answered ${error}`);
    if (!first) throw this.#fault("answered without a varbind");
    return first;
  }

  #fault(what: string): AgentxError {
    return new AgentxError("genErr", `${this.session.name} ${what}`);
  }
}

function areAscending(after: Oid, varbinds: readonly Varbind<PduValue>[]): boolean {
  return varbinds.every(
    ({ oid, value }, i) =>
      value.type === "endOfMibView" || compareOids(varbinds[i - 1]?.oid ?? after, oid) < 0,
  );
}
