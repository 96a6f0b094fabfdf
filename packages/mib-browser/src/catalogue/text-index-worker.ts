import { parentPort, workerData } from "node:worker_threads";
import type { QualifiedName } from "@mibkit/mib";
import { MibLibrary } from "@mibkit/smi-compiler";
import type { TextIndex, TextIndexJob } from "./text-index.js";
import { buildWordIndex } from "./word-index.js";

const { options, modules } = workerData as TextIndexJob;
const types: QualifiedName[] = [];

function* descriptions(): Generator<string | undefined> {
  const library = new MibLibrary(options);
  for (const { name, nodeCount } of modules) {
    const module = library.get(name)?.module;
    for (const type of module?.types ?? []) types.push({ module: name, name: type.name });
    // By the summary's count, so that a file that has changed since cannot shift the other modules' numbers.
    for (let i = 0; i < nodeCount; i++) yield module?.nodes[i]?.description;
  }
}

parentPort?.postMessage({ descriptions: buildWordIndex(descriptions()), types } satisfies TextIndex);
