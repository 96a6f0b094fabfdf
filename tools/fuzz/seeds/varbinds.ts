import { END_OF_MIB_VIEW, NO_SUCH_INSTANCE, NULL, parseOid } from "@mibkit/oid";
import type { Oid, PduValue, Value, Varbind } from "@mibkit/oid";
import { EDGE_WORDS } from "../mutate/bytes.js";
import { AWKWARD } from "../mutate/text.js";
import type { Random } from "../random.js";

export const ACME_OBJECTS = parseOid("1.3.6.1.4.1.32473.1.1");
export const RECORDED = parseOid("1.3.6.1.4.1.32473.9");

/** Instances and subtrees of the standard modules, of the example MIB and of the soak's recording. */
const OIDS: readonly Oid[] = [
  ...[
    "2.1.1.3.0",
    "2.1.1.5.0",
    "2.1.1.9",
    "2.1.2.2.1.6.1",
    "2.1.11",
    "6.3.1.1.4.1.0",
    "6.3.10",
    "6.3.15.1.2.2.1.6.1",
    "6.3.16",
  ].map((arcs) => parseOid(`1.3.6.1.${arcs}`)),
  ...[[1, 0], [3, 0], [5], [6, 1, 2, 97], [6, 1, 7, 97]].map((arcs) => [...ACME_OBJECTS, ...arcs]),
  RECORDED,
  [...RECORDED, 1, 1],
  [0, 0],
];

export function someOid(random: Random): Oid {
  const arcs = random.oneIn(4) ? random.list(random.oneIn(20) ? 110 : 2, () => random.pick(EDGE_WORDS)) : [];
  return [...random.pick(OIDS), ...arcs];
}

export function someValue(random: Random): Value {
  switch (random.below(8)) {
    case 0:
      return { type: "INTEGER", value: random.oneIn(2) ? random.below(7) : random.pick(EDGE_WORDS) | 0 };
    case 1:
      return {
        type: random.pick(["Counter32", "Gauge32", "TimeTicks"] as const),
        value: random.pick(EDGE_WORDS),
      };
    case 2:
      return { type: "Counter64", value: 2n ** BigInt(random.below(65)) - 1n };
    case 3:
      return { type: "OBJECT IDENTIFIER", value: someOid(random) };
    case 4:
      return { type: "IpAddress", value: `127.0.0.${random.below(256)}` };
    case 5:
      return {
        type: random.pick(["OCTET STRING", "Opaque"] as const),
        value: new Uint8Array(random.bytes(random.size(8) - 1)),
      };
    case 6:
      return { type: "OCTET STRING", value: new TextEncoder().encode(`rack${random.pick(AWKWARD)}`) };
    default:
      return NULL;
  }
}

export function someVarbinds(random: Random): Varbind<PduValue>[] {
  return random.list(random.oneIn(16) ? 0 : random.size(2), () => ({
    oid: someOid(random),
    value: random.oneIn(16) ? random.pick([NO_SUCH_INSTANCE, END_OF_MIB_VIEW]) : someValue(random),
  }));
}
