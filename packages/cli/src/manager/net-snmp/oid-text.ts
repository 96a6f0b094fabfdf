import type { MibNode, Placement } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";
import type { Mibs } from "../mibs.js";
import { dottedArcs, indexText, type IndexPrinter } from "./index-text.js";
import { Sink } from "./sink.js";
import type { Style } from "./style.js";

const ROOTS = ["ccitt", "iso", "joint-iso-ccitt"];
const UCD_PREFIX =
  /^\.iso\.org\.dod\.internet\.(?:mgmt\.mib-2|experimental|private|snmpParties|snmpSecrets)\./;

/** Dotted numbers. Neighbours in a walk share all but their last arcs, whose text is therefore kept. */
class NumericOids {
  readonly #text = new Sink();
  /** Where in the text each arc of the last OID begins. */
  readonly #starts = [0];
  #last: Oid = [];

  constructor(private readonly rootText: (arc: number) => string) {}

  write(sink: Sink, oid: Oid): Sink {
    const text = this.#text;
    const last = this.#last;
    let at = 0;
    while (at < oid.length && at < last.length && oid[at] === last[at]) at++;
    for (text.length = this.#starts[at]!; at < oid.length; at++) {
      if (at === 0) text.text(this.rootText(oid[0]!));
      else text.text(".").integer(oid[at]!);
      this.#starts[at + 1] = text.length;
    }
    this.#last = oid;
    return sink.append(text);
  }
}

/** OIDs as net-snmp names them. */
export class OidNames {
  readonly #numeric: NumericOids;
  readonly #isPath: boolean;
  readonly #paths = new Map<MibNode, string>();

  constructor(
    private readonly mibs: Mibs,
    private readonly style: Style,
    private readonly indexPrinter: IndexPrinter,
  ) {
    this.#isPath = style.names === "full" || style.names === "ucd";
    this.#numeric = new NumericOids((arc) =>
      style.names === "numeric" ? `.${arc}` : (this.#isPath ? "." : "") + rootName(arc),
    );
  }

  write(sink: Sink, oid: Oid, place: Placement | undefined): Sink {
    const { names } = this.style;
    if (names === "numeric" || !place || place.node.oid.length === 1) {
      return this.#numeric.write(sink, oid.length > 0 ? oid : [1]);
    }
    const { node } = place;
    const suffix = this.suffix(place);
    if (names === "module") sink.text(node.module).text("::");
    if (!this.#isPath) return sink.text(node.name).text(suffix);
    const path = this.#pathOf(node) + suffix;
    return sink.text(names === "ucd" ? path.replace(UCD_PREFIX, "") : path);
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
