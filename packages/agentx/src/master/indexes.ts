import { formatOid, isValue, type PduValue, type Value, type Varbind } from "@mibkit/oid";
import { response, type PduOf, type AgentxStatus, type ResponsePdu } from "../codec/pdu.js";

/** For all sessions together. */
const MAX_ALLOCATIONS = 65_536;
const MAX_INDEX = 2 ** 31 - 1;

interface IndexObject {
  type: Value["type"];
  /** The session that has each value. */
  readonly owners: Map<string, number>;
  /** No integer above this was ever allocated. */
  highest: number;
  /** No integer from 1 to below this is free. */
  firstFree: number;
}

/** The master's database of index values (RFC 2741 §7.1.2 and §7.1.3). */
export class IndexRegistry {
  readonly #objects = new Map<string, IndexObject>();
  #allocations = 0;

  /** All of the varbinds, or none. */
  allocate(sessionId: number, { context, choice, varbinds }: PduOf<"indexAllocate">): ResponsePdu {
    const granted: Varbind[] = [];
    for (const varbind of varbinds) {
      const value = this.#allocateOne(sessionId, keyOf(context, varbind), varbind.value, choice);
      if (typeof value === "string") {
        this.deallocate(sessionId, { context, varbinds: granted });
        return response(value, granted.length + 1, varbinds);
      }
      granted.push({ oid: varbind.oid, value });
    }
    return response("noError", 0, granted);
  }

  /** All of the varbinds, or none. */
  deallocate(sessionId: number, pdu: Pick<PduOf<"indexDeallocate">, "context" | "varbinds">): ResponsePdu {
    const held: [IndexObject, string][] = [];
    for (const varbind of pdu.varbinds) {
      const [object, value] = [this.#objects.get(keyOf(pdu.context, varbind)), textOf(varbind.value)];
      if (object?.type !== varbind.value.type || object.owners.get(value) !== sessionId) {
        return response("indexNotAllocated", held.length + 1, pdu.varbinds);
      }
      held.push([object, value]);
    }
    for (const [object, value] of held) this.#free(object, value);
    return response("noError", 0, pdu.varbinds);
  }

  freeAllOf(sessionId: number): void {
    for (const object of this.#objects.values()) {
      for (const [value, owner] of object.owners) if (owner === sessionId) this.#free(object, value);
    }
  }

  #allocateOne(
    sessionId: number,
    key: string,
    asked: PduValue,
    choice: PduOf<"indexAllocate">["choice"],
  ): Value | AgentxStatus {
    // RFC 2578 §7.7: counters do not index. An Opaque has no index form.
    if (!isValue(asked) || ["NULL", "Counter32", "Counter64", "Opaque"].includes(asked.type))
      return "indexWrongType";
    const object = this.#objects.get(key) ?? {
      type: asked.type,
      owners: new Map<string, number>(),
      highest: 0,
      firstFree: 1,
    };
    if (object.owners.size > 0 && object.type !== asked.type) return "indexWrongType";
    const isFull =
      this.#allocations >= MAX_ALLOCATIONS ||
      (this.#objects.size >= MAX_ALLOCATIONS && !this.#objects.has(key));
    const value = choice === "given" ? asked : generate(object, asked, choice);
    if (!value || isFull) return "indexNoneAvailable";
    if (object.owners.has(textOf(value))) return "indexAlreadyAllocated";

    object.type = value.type;
    object.owners.set(textOf(value), sessionId);
    if ("value" in value && typeof value.value === "number")
      object.highest = Math.max(object.highest, value.value);
    this.#objects.set(key, object);
    this.#allocations++;
    return value;
  }

  #free(object: IndexObject, value: string): void {
    if (object.owners.delete(value)) this.#allocations--;
    object.firstFree = 1;
  }
}

/** RFC 2741 §7.1.4.2.2: it is arbitrary integers that a master makes up. */
function generate(object: IndexObject, { type }: Value, choice: "new" | "any"): Value | undefined {
  if (type !== "INTEGER" && type !== "Gauge32" && type !== "TimeTicks") return undefined;
  while (object.owners.has(String(object.firstFree))) object.firstFree++;
  const value = choice === "new" ? object.highest + 1 : object.firstFree;
  return value <= MAX_INDEX ? { type, value } : undefined;
}

function keyOf(context: string, { oid }: Varbind<PduValue>): string {
  return `${formatOid(oid)} ${context}`;
}

function textOf(value: PduValue): string {
  return "value" in value ? value.value.toString() : "";
}
