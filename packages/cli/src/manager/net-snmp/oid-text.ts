import type { MibNode, Placement } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";
import type { Mibs } from "../mibs.js";
import { dottedArcs, indexText, type IndexPrinter } from "./index-text.js";
import type { Style } from "./style.js";

const ROOTS = ["ccitt", "iso", "joint-iso-ccitt"];
const UCD_PREFIX =
  /^\.iso\.org\.dod\.internet\.(?:mgmt\.mib-2|experimental|private|snmpParties|snmpSecrets)\./;

/** Dotted numbers. Neighbours in a walk share all but their last arcs, whose text is therefore kept. */
export class NumericOids {
  #last: Oid = [];
  /** The text of the last OID's first arcs, by their count. */
  readonly #prefixes = [""];

  format(oid: Oid): string {
    const last = this.#last;
    const prefixes = this.#prefixes;
    let at = 0;
    while (at < oid.length && oid[at] === last[at]) at++;
    for (; at < oid.length; at++) prefixes[at + 1] = `${prefixes[at]!}.${oid[at]!}`;
    this.#last = oid;
    return prefixes[oid.length]!;
  }
}

/** OIDs as net-snmp names them. */
export class OidNames {
  readonly #numeric = new NumericOids();
  readonly #paths = new Map<MibNode, string>();

  constructor(
    private readonly mibs: Mibs,
    private readonly style: Style,
    private readonly indexPrinter: IndexPrinter,
  ) {}

  format(oid: Oid, place: Placement | undefined): string {
    const { names } = this.style;
    if (names === "numeric") return this.#numeric.format(oid);
    const isPath = names === "full" || names === "ucd";
    if (!place || place.node.oid.length === 1) {
      return (isPath ? "." : "") + rootName(oid[0] ?? 1) + dottedArcs(oid, 1);
    }
    const { node } = place;
    const suffix = this.suffix(place);
    if (!isPath) return names === "suffix" ? node.name + suffix : `${node.module}::${node.name}${suffix}`;
    const path = this.#pathOf(node) + suffix;
    return names === "ucd" ? path.replace(UCD_PREFIX, "") : path;
  }

  /** With its dot in front. */
  suffix({ index, suffix }: Pick<Placement, "index" | "suffix">): string {
    const isBrokenDown = index && !this.style.numericIndexes && this.style.names !== "numeric";
    return isBrokenDown ? indexText(index, suffix, this.indexPrinter) : dottedArcs(suffix);
  }

  #pathOf(node: MibNode): string {
    let path = this.#paths.get(node);
    if (path !== undefined) return path;
    const labels = node.oid.map((arc, depth) => {
      if (depth === 0) return rootName(arc);
      const place = this.mibs.lookup(node.oid.slice(0, depth + 1));
      return place?.suffix.length === 0 ? place.node.name : arc;
    });
    this.#paths.set(node, (path = `.${labels.join(".")}`));
    return path;
  }
}

function rootName(arc: number): string {
  return ROOTS[arc] ?? String(arc);
}
