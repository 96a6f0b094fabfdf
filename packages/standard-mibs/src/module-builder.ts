import type { Access, IndexPart, LeafNode, MibModule, MibNode, MibType } from "@mibkit/mib";
import type { NotificationObject, QualifiedName, RowNode, Status } from "@mibkit/mib";
import { compareOids, type Oid } from "@mibkit/oid";
import type { Line, Outline } from "./outline.js";
import { buildDefault, buildSyntax } from "./syntax.js";

const ACCESS: Readonly<Record<string, Access>> = {
  ro: "read-only",
  rw: "read-write",
  rc: "read-create",
  na: "not-accessible",
  an: "accessible-for-notify",
};

/** A node's line, with its place in the tree. */
interface Placed {
  readonly name: string;
  readonly kind: string | undefined;
  readonly operands: readonly string[];
  readonly details: Line["details"];
  readonly oid: Oid;
  readonly parent: Placed | undefined;
}

/** Turns one outline into a module. Nodes are built on demand, since a row precedes its index. */
export class ModuleBuilder {
  readonly #types = new Map<string, MibType>();
  readonly #placed = new Map<string, Placed>();
  readonly #imports = new Map<string, Set<string>>();

  constructor(
    private readonly name: string,
    private readonly outline: Outline,
    private readonly used: readonly MibModule[],
  ) {}

  build(): MibModule {
    const ancestors: Placed[] = [];
    for (const line of this.outline.lines) {
      if (line.words[0] === "type" || line.words[0] === "convention") this.#defineType(line);
      else ancestors[line.depth] = this.#place(line, ancestors[line.depth - 1]);
    }
    const placed = [...this.#placed.values()];
    const nodes = placed.map((each) => this.#node(each)).sort((a, b) => compareOids(a.oid, b.oid));
    const identity = placed.find(({ kind }) => kind === "module");
    return {
      name: this.name,
      language: this.outline.language,
      ...(identity && {
        identity: { name: identity.name, lastUpdated: identity.operands[0], revisions: [] },
      }),
      imports: Array.from(this.#imports, ([module, names]) => ({ module, names: [...names] })),
      types: [...this.#types.values()],
      nodes,
    };
  }

  #defineType({ words: [keyword, name, base], details }: Line): void {
    const textualConvention = keyword === "convention";
    this.#types.set(name!, {
      module: this.name,
      name: name!,
      ...(textualConvention && { status: this.#status(details) }),
      textualConvention,
      syntax: buildSyntax(base!, details, this.#findType),
    });
  }

  #place({ words: [position, name, kind, ...operands], details }: Line, parent: Placed | undefined): Placed {
    const arcs = position!.split(".").flatMap((arc) => (/^\d/.test(arc) ? Number(arc) : this.#findOid(arc)));
    const placed = { name: name!, kind, operands, details, oid: [...(parent?.oid ?? []), ...arcs], parent };
    this.#placed.set(placed.name, placed);
    return placed;
  }

  #node(placed: Placed): MibNode {
    const { name, kind, operands, oid } = placed;
    const bare = { module: this.name, name, oid };
    const common = { ...bare, status: this.#status(placed.details) };
    switch (kind) {
      case undefined:
      case "module":
        return { ...bare, kind: "node" };
      case "identity":
        return { ...common, kind: "node" };
      case "compliance":
        return { ...common, kind };
      case "table":
        return { ...common, kind, access: "not-accessible" };
      case "row":
      case "augments":
        return { ...common, kind: "row", access: "not-accessible", ...this.#indexing(placed) };
      case "notification":
        return { ...common, kind, objects: operands.map((object) => this.#notificationObject(object)) };
      case "group":
      case "notifications": {
        const members = operands.map((member) => qualifiedName(this.#findNode(member)));
        return { ...common, kind: "group", of: kind === "group" ? "objects" : kind, members };
      }
      default:
        return { ...common, ...this.#leaf(placed, ACCESS[kind]!) };
    }
  }

  #leaf({ operands, details, parent }: Placed, access: Access): Omit<LeafNode, "module" | "name" | "oid"> {
    const syntax = buildSyntax(operands[0]!, details, this.#findType);
    const units = details.get("units");
    const initial = details.get("default");
    return {
      kind: parent?.kind === "row" || parent?.kind === "augments" ? "column" : "scalar",
      syntax,
      access,
      ...(units && { units }),
      ...(initial && { defaultValue: buildDefault(initial, syntax, this.#findOid) }),
    };
  }

  #indexing({ kind, operands }: Placed): Pick<RowNode, "index" | "augments"> {
    if (kind === "row") return { index: operands.map((operand) => this.#indexPart(operand)) };
    const base = this.#findNode(operands[0]!) as RowNode;
    return { index: base.index, augments: { ...qualifiedName(base), oid: base.oid } };
  }

  #indexPart(operand: string): IndexPart {
    const implied = operand.startsWith("*");
    const { module, name, oid, syntax } = this.#findNode(implied ? operand.slice(1) : operand) as LeafNode;
    return { module, name, oid, syntax: syntax!, ...(implied && { implied }) };
  }

  #notificationObject(object: string): NotificationObject {
    const { module, name, kind, oid, syntax } = this.#findNode(object) as LeafNode;
    const row = kind === "column" ? this.#placed.get(object)?.parent : undefined;
    return { module, name, kind, oid, syntax, ...(row && { index: this.#indexing(row).index }) };
  }

  #status(details: Line["details"]): Status {
    if (details.has("deprecated")) return "deprecated";
    if (details.has("obsolete")) return "obsolete";
    return this.outline.language === "SMIv1" ? "mandatory" : "current";
  }

  readonly #findType = (name: string): MibType =>
    this.#types.get(name) ?? this.#import(name, (module) => module.types);

  readonly #findOid = (name: string): Oid => (this.#placed.get(name) ?? this.#findNode(name)).oid;

  #findNode(name: string): MibNode {
    const own = this.#placed.get(name);
    return own ? this.#node(own) : this.#import(name, (module) => module.nodes);
  }

  #import<T extends QualifiedName>(name: string, among: (module: MibModule) => readonly T[]): T {
    for (const module of this.used) {
      const found = among(module).find((definition) => definition.name === name);
      if (!found) continue;
      this.#imports.set(module.name, (this.#imports.get(module.name) ?? new Set<string>()).add(name));
      return found;
    }
    throw new ReferenceError(`the outline of ${this.name} uses ${name}, which nothing defines`);
  }
}

function qualifiedName({ module, name }: QualifiedName): QualifiedName {
  return { module, name };
}
