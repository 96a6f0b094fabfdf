import { stringHintOf, type MibType, type NamedNumber, type QualifiedName, type Syntax } from "@mibkit/mib";
import { describeDefinition } from "./documentation.js";
import type { Identifiers } from "./identifiers.js";
import { docComment, labelUnion } from "./source-text.js";

type Typed = QualifiedName & { readonly syntax?: Syntax };

/** The TypeScript types of a module's plain values. Each of its types, and each other set of labels, gets an alias. */
export class PlainTypes {
  /** The aliases handed out so far. */
  readonly declarations: string[] = [];
  readonly #identifiers: Identifiers;
  readonly #aliases = new Map<string, string>();

  constructor(types: readonly MibType[], identifiers: Identifiers) {
    this.#identifiers = identifiers;
    for (const type of types) {
      if (!this.#aliases.has(keyOf(type, type.syntax)))
        this.#declare(type, type.syntax, describeDefinition(type));
    }
  }

  of(object: Typed): string {
    const { syntax } = object;
    if (!syntax) return "mib.PlainValue";
    const nearest = syntax.chain[0];
    const alias =
      (nearest && this.#aliases.get(keyOf(nearest, syntax))) ?? this.#aliases.get(keyOf(object, syntax));
    if (alias !== undefined) return alias;
    if (!namedNumbersOf(syntax)) return unnamedType(syntax);
    return this.#declare(object, syntax, docComment([`The values of ${object.name}.`]));
  }

  #declare(owner: QualifiedName, syntax: Syntax, comment: string): string {
    const alias = this.#identifiers.forType(owner.name);
    const labels = labelsOf(syntax);
    this.#aliases.set(keyOf(owner, syntax), alias);
    this.declarations.push(
      comment +
        (labels
          ? labelUnion(alias, labels, syntax.bits !== undefined)
          : `export type ${alias} = ${unnamedType(syntax)};`),
    );
    return alias;
  }
}

/** An object that narrows its type's enumeration has another key than the type. */
function keyOf({ module, name }: QualifiedName, syntax: Syntax): string {
  return JSON.stringify([module, name, labelsOf(syntax) ?? unnamedType(syntax)]);
}

/** The labels that a plain value of this syntax is made of. */
export function namedNumbersOf(syntax: Syntax): readonly NamedNumber[] | undefined {
  return syntax.bits ?? (unnamedType(syntax) === "number" ? syntax.enumeration : undefined);
}

function labelsOf(syntax: Syntax): string[] | undefined {
  const named = namedNumbersOf(syntax);
  return named && [...new Set(named.map(({ label }) => label))];
}

function unnamedType(syntax: Syntax): string {
  switch (syntax.wire) {
    case "OCTET STRING":
    case "Opaque":
      return stringHintOf(syntax) === undefined ? "Uint8Array" : "string";
    case "OBJECT IDENTIFIER":
      return "readonly number[]";
    case "IpAddress":
      return "string";
    case "Counter64":
      return "bigint";
    default:
      return "number";
  }
}
