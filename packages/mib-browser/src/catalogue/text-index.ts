import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { LibraryOptions, ModuleSummary } from "@mibkit/smi-compiler";
import type { WordIndex } from "./word-index.js";

export interface TextIndexJob {
  readonly options: LibraryOptions;
  readonly modules: readonly Pick<ModuleSummary, "name" | "nodeCount">[];
}

/** What can be searched only after reading every module. Nodes are numbered through, module by module. */
export interface TextIndex {
  readonly words: WordIndex;
  /** In UTF-8, the description of node `i` lies from `offsets[i]` up to `offsets[i + 1]`. */
  readonly text: Uint8Array;
  readonly offsets: Uint32Array;
  /** For each module. */
  readonly typeNames: readonly (readonly string[])[];
}

/** Reads on a thread of its own, so that the page is served meanwhile and the modules' memory goes with it. */
export async function indexTexts(
  options: LibraryOptions,
  summaries: readonly ModuleSummary[],
  signal: AbortSignal,
): Promise<TextIndex> {
  const workerData: TextIndexJob = {
    options: { ...options, onProgress: undefined },
    modules: summaries.map(({ name, nodeCount }) => ({ name, nodeCount })),
  };
  const worker = new Worker(new URL("./text-index-worker.js", import.meta.url), { workerData, execArgv: [] });
  try {
    const [index] = (await once(worker, "message", { signal })) as [TextIndex];
    return index;
  } finally {
    await worker.terminate();
  }
}
