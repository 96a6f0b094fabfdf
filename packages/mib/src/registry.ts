import { compareOids, formatOid, toOid, type Oid } from "@mibkit/oid";
import { formatIndexArcs } from "./instance-name.js";
import { isLeaf, type LeafNode } from "./model.js";
import type { Definition, IndexPart, MibModule, MibNode, MibType, NamedNumber, RowNode } from "./model.js";
import { NameError } from "./name-error.js";
import { labelOf, numberOf } from "./named-numbers.js";
import { OidTree } from "./oid-tree.js";
import { compareNames, preferenceRank } from "./preference.js";
import { resolveName } from "./resolve-name.js";
import { isChild, tablesOf, type MibTable } from "./tables.js";
import { moduleOf, type TypedMib } from "./typed.js";

/** The definition that an OID is, or lies below. */
export interface Placement {
  readonly node: MibNode;
  /** The node again, if it is a scalar or a column. */
  readonly object: LeafNode | undefined;
  /** The arcs after the node's own: `[0]` for a scalar's instance, the row's index for a column's. */
  readonly suffix: Oid;
  /** For a column, its row's index objects. */
  readonly index: readonly IndexPart[] | undefined;
}

export interface NameOptions {
  /** Whether `MODULE::` goes in front. It does by default. */
  readonly qualified?: boolean;
  /** Whether an index is shown by its labels and quoted strings, and not as bare arcs. It is by default. */
  readonly readableIndex?: boolean;
}

const MAX_LISTED_CANDIDATES = 5;

/**
 * Names, OIDs and enumerations across modules. A name is `descriptor` or `MODULE::descriptor`. Where modules
 * share an OID, the choice does not depend on the order of adding: SMIv2 comes before SMIv1, standard modules
 * before private ones, and then the alphabet decides.
 */
export class MibRegistry {
  readonly #modules = new Map<string, MibModule>();
  // Each list is in order of preference. Modules are indexed when first asked about.
  #nodesByOid = new OidTree<MibNode>();
  #nodesByName = new Map<string, MibNode[]>();
  #typesByName = new Map<string, MibType[]>();
  #unindexed: MibModule[] = [];
  readonly #tables = new WeakMap<MibModule, Map<MibNode, MibTable>>();

  constructor(modules: Iterable<MibModule | TypedMib> = []) {
    for (const module of modules) this.add(module);
  }

  /** A compiled or a generated module. It takes the place of one with the same name. */
  add(mib: MibModule | TypedMib): void {
    const module = moduleOf(mib);
    if (this.#modules.get(module.name) === module) return;
    this.remove(module.name);
    this.#modules.set(module.name, module);
    this.#unindexed.push(module);
  }

  /** False when there is no such module. */
  remove(moduleName: string): boolean {
    if (!this.#modules.delete(moduleName)) return false;
    this.#nodesByOid = new OidTree();
    this.#nodesByName = new Map();
    this.#typesByName = new Map();
    this.#unindexed = [...this.#modules.values()];
    return true;
  }

  module(name: string): MibModule | undefined {
    return this.#modules.get(name);
  }

  /** In order of name. */
  modules(): MibModule[] {
    return [...this.#modules.values()].sort((a, b) => compareNames(a.name, b.name));
  }

  /** The definitions of all modules in OID order, or only those of one kind: `nodes("table")`. */
  nodes<Kind extends MibNode["kind"]>(kind?: Kind): Extract<MibNode, { kind: Kind }>[] {
    return this.modules()
      .flatMap((module) => module.nodes)
      .filter((node): node is Extract<MibNode, { kind: Kind }> => kind === undefined || node.kind === kind)
      .sort((a, b) => compareOids(a.oid, b.oid));
  }

  /** Every definition that has the name, in order of preference. */
  findAll(name: string): readonly MibNode[] {
    this.#index();
    return named(this.#nodesByName, name);
  }

  /** Undefined for an unknown name. Throws a NameError when modules give the name different OIDs. */
  find(name: string): MibNode | undefined {
    return choose(name, this.findAll(name), (node) => formatOid(node.oid));
  }

  /** As {@link find}, but an unknown name is a NameError too. */
  get(name: string): MibNode {
    const node = this.find(name);
    if (node) return node;
    const [module, descriptor] = unqualify(name);
    if (module === undefined) throw new NameError("unknown", `No loaded module defines ${name}`);
    if (!this.#modules.has(module)) throw new NameError("unknown", `The module ${module} is not loaded`);
    const elsewhere = this.findAll(descriptor)[0];
    const advice = elsewhere ? `; ${elsewhere.module} does` : "";
    throw new NameError("unknown", `${module} does not define ${descriptor}${advice}`);
  }

  /** Undefined for an unknown name. Throws a NameError when modules give the name different meanings. */
  findType(name: string): MibType | undefined {
    this.#index();
    return choose(name, named(this.#typesByName, name), ({ syntax }) =>
      JSON.stringify([syntax.wire, syntax.enumeration, syntax.bits]),
    );
  }

  /**
   * The OID of `IF-MIB::ifDescr.3`, `system.sysName.0`, `vacmGroupName.3."ops"`, `ipAddressType.ipv4.4.192.0.2.1`
   * or dotted numbers. Throws a NameError.
   */
  resolve(name: Oid | string): Oid {
    return typeof name === "string" ? resolveName(this, name) : name;
  }

  /** The definition with the longest OID that `oid` begins with. */
  lookup(oid: Oid | string): Placement | undefined {
    const arcs = toOid(oid);
    const node = this.#definitionsAbove(arcs)[0];
    if (!node) return undefined;
    const object = isLeaf(node) ? node : undefined;
    return { node, object, suffix: arcs.slice(node.oid.length), index: this.rowOf(node)?.index };
  }

  /** Every definition at exactly this OID, in order of preference. */
  nodesAt(oid: Oid | string): readonly MibNode[] {
    const arcs = toOid(oid);
    const nodes = this.#definitionsAbove(arcs);
    return nodes[0]?.oid.length === arcs.length ? nodes : [];
  }

  /** The inverse of {@link resolve}; dotted numbers when no module knows any of the OID. */
  formatName(oid: Oid | string, { qualified = true, readableIndex = true }: NameOptions = {}): string {
    const place = this.lookup(oid);
    if (!place) return formatOid(toOid(oid));
    const { node, suffix, index } = place;
    const name = qualified ? qualify(node) : node.name;
    if (suffix.length === 0) return name;
    return `${name}.${index && readableIndex ? formatIndexArcs(index, suffix) : formatOid(suffix)}`;
  }

  /** The table that a table, row or column belongs to, with the columns that the table's module defines. */
  tableOf(node: MibNode): MibTable | undefined {
    const module = this.#modules.get(node.module);
    if (!module) return undefined;
    let tables = this.#tables.get(module);
    if (!tables) this.#tables.set(module, (tables = indexTables(module)));
    // A generated module's members are copies of its nodes.
    return tables.get(node) ?? this.findAll(qualify(node)).map((original) => tables.get(original))[0];
  }

  /** A column's row, which another module may define. Undefined for anything but a column. */
  rowOf(node: MibNode): RowNode | undefined {
    if (node.kind !== "column") return undefined;
    const isRow = (parent: MibNode): parent is RowNode => parent.kind === "row" && isChild(node, parent);
    return this.tableOf(node)?.row ?? this.#definitionsAbove(node.oid.slice(0, -1)).find(isRow);
  }

  /** The number of a label in the enumeration or BITS of an object or a type. */
  enumNumber(name: string, label: string): number | undefined {
    return numberOf(this.#namedNumbers(name), label);
  }

  /** The label of a number in the enumeration or BITS of an object or a type. */
  enumLabel(name: string, number: number): string | undefined {
    return labelOf(this.#namedNumbers(name), number);
  }

  #namedNumbers(name: string): readonly NamedNumber[] {
    const definition = this.findType(name) ?? this.get(name);
    const syntax = "syntax" in definition ? definition.syntax : undefined;
    return syntax?.enumeration ?? syntax?.bits ?? [];
  }

  #definitionsAbove(oid: Oid): readonly MibNode[] {
    this.#index();
    return this.#nodesByOid.longestPrefix(oid);
  }

  #index(): void {
    for (let module = this.#unindexed.pop(); module; module = this.#unindexed.pop()) {
      for (const type of module.types) this.#insert(listOf(this.#typesByName, type.name), type);
      for (const node of module.nodes) {
        this.#insert(listOf(this.#nodesByName, node.name), node);
        this.#insert(this.#nodesByOid.listAt(node.oid), node);
      }
    }
  }

  #insert<Item extends Definition>(list: Item[], item: Item): void {
    const after = list.findLastIndex((other) => this.#compare(other, item) <= 0);
    list.splice(after + 1, 0, item);
  }

  #compare(a: Definition, b: Definition): number {
    const rank = (definition: Definition) => {
      const module = this.#modules.get(definition.module);
      return module ? preferenceRank(definition, module) : Number.MAX_SAFE_INTEGER;
    };
    return rank(a) - rank(b) || compareNames(a.module, b.module);
  }
}

/** `MODULE::name`. */
export function qualify({ module, name }: Pick<Definition, "module" | "name">): string {
  return `${module}::${name}`;
}

function unqualify(name: string): [module: string | undefined, descriptor: string] {
  const at = name.indexOf("::");
  return at < 0 ? [undefined, name] : [name.slice(0, at), name.slice(at + 2)];
}

function listOf<Item>(lists: Map<string, Item[]>, key: string): Item[] {
  let list = lists.get(key);
  if (!list) lists.set(key, (list = []));
  return list;
}

function named<Item extends Definition>(lists: Map<string, Item[]>, name: string): readonly Item[] {
  const [module, descriptor] = unqualify(name);
  const items = lists.get(descriptor) ?? [];
  return module === undefined ? items : items.filter((item) => item.module === module);
}

/** The preferred one, unless another module means something else by the name. */
function choose<Item extends Definition>(
  name: string,
  items: readonly Item[],
  meaningOf: (item: Item) => string,
): Item | undefined {
  const first = items[0];
  if (!first || items.every((item) => item.module === first.module || meaningOf(item) === meaningOf(first)))
    return first;
  const candidates = [...new Set(items.map(qualify))];
  const more = candidates.length - MAX_LISTED_CANDIDATES;
  const listed =
    candidates.slice(0, MAX_LISTED_CANDIDATES).join(", ") + (more > 0 ? ` or one of ${more} more` : "");
  throw new NameError("ambiguous", `${name} is ambiguous; name its module: ${listed}`, candidates);
}

function indexTables(module: MibModule): Map<MibNode, MibTable> {
  return new Map(
    tablesOf(module).flatMap((table) =>
      [table.table, table.row, ...table.columns].map((node) => [node, table] as const),
    ),
  );
}
