import { scanNodeNames } from "@mibkit/smi-parser";
import type { ModuleSource } from "../files/module-choice.js";
import { readCompiled, readText } from "./source-reader.js";

/** A vendor's modules begin alike. A family's name, such as `ACME*`, can be no module's. */
export function familyOf(module: string): string {
  return `${module.slice(0, 4).toUpperCase()}*`;
}

export function membersOf(family: string, sources: ReadonlyMap<string, ModuleSource>): ModuleSource[] {
  return [...sources.values()]
    .filter(({ name }) => familyOf(name) === family)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Which modules of a family may define each plain node, learnt without compiling them. */
export class FamilyNodes {
  /** Whether a member's file is no longer what the catalogue saw. */
  readonly changed: boolean = false;
  readonly #definers = new Map<string, string[]>();

  constructor(members: readonly ModuleSource[]) {
    for (const source of members) {
      const read = source.compiled ? readCompiled(source) : readText(source);
      this.changed ||= "code" in read || read.changed;
      if ("code" in read) continue;
      const { value } = read;
      const names = typeof value === "string" ? scanNodeNames(value) : value.nodes.map(({ name }) => name);
      // V8 keeps a whole text alive for the sake of a name cut from it; a clone lets it go.
      for (const name of structuredClone([...names]))
        this.#definers.set(name, [...this.definersOf(name), source.name]);
    }
  }

  definersOf(name: string): readonly string[] {
    return this.#definers.get(name) ?? [];
  }
}
