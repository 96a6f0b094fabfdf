import type { MibNode } from "@mibkit/mib";
import { MibTranslator, type MibLibrary, type ModuleSummary } from "@mibkit/smi-compiler";
import { NodeIndex } from "./node-index.js";
import { Search } from "./search.js";

/** All modules of a library, ready to be browsed. A module is loaded only when something in it is opened. */
export class Catalogue {
  readonly index: NodeIndex;
  readonly search: Search;
  readonly translator: MibTranslator;

  constructor(
    readonly library: MibLibrary,
    readonly summaries: readonly ModuleSummary[],
  ) {
    this.index = new NodeIndex(summaries);
    this.search = new Search(this.index);
    this.translator = new MibTranslator(library);
  }

  /** The node `MODULE::name`. */
  definition(id: string): MibNode | undefined {
    const [module = "", name] = id.split("::");
    return this.library.get(module)?.module.nodes.find((node) => node.name === name);
  }
}
