import { parentPort, workerData } from "node:worker_threads";
import { MibLibrary } from "@mibkit/smi-compiler";
import type { TextIndex, TextIndexJob } from "./text-index.js";
import { buildWordIndex } from "./word-index.js";

const { options, modules } = workerData as TextIndexJob;
const library = new MibLibrary(options);
const descriptions: string[] = [];
const typeNames = modules.map(({ name, nodeCount }) => {
  const module = library.get(name)?.module;
  // By the summary's count, so that a file that has changed since cannot shift the other modules' numbers.
  for (let i = 0; i < nodeCount; i++)
    descriptions.push(module?.nodes[i]?.description?.replace(/\s{2,}|[\t\n]/g, " ").trim() ?? "");
  return module?.types.map((type) => type.name) ?? [];
});

const offsets = new Uint32Array(descriptions.length + 1);
descriptions.forEach((description, i) => (offsets[i + 1] = offsets[i]! + Buffer.byteLength(description)));
const text = Buffer.alloc(offsets.at(-1)!);
descriptions.forEach((description, i) => text.write(description, offsets[i]!));

const words = buildWordIndex(descriptions);
parentPort?.postMessage({ words, text, offsets, typeNames } satisfies TextIndex, [
  text.buffer,
  words.postings.buffer,
]);
