import { dirname, resolve } from "node:path";
import { parseCompiledModule, type MibModule } from "@mibkit/mib";
import { parse, type ParsedFile } from "@mibkit/smi-parser";
import type { SourceModule } from "@mibkit/smi-resolver";
import { digest } from "../cache/digest.js";
import { decodeText } from "../files/decode.js";
import type { ModuleSource } from "../files/module-choice.js";
import { readMibFile, type FileProblem } from "../files/read-file.js";

interface Read<T> {
  readonly value: T;
  /** Whether the file is no longer what the catalogue saw, so that nothing built on it may be cached. */
  readonly changed: boolean;
}

const VANISHED: FileProblem = { code: "file-unreadable", message: "the module is no longer in this file" };

export function readText(source: ModuleSource): Read<string> | FileProblem {
  if (source.text !== undefined) return { value: source.text, changed: false };
  const bytes = readMibFile(source.file);
  if ("code" in bytes) return bytes;
  return { value: decodeText(bytes).text, changed: source.digest !== "" && source.digest !== digest(bytes) };
}

export function readCompiled(source: ModuleSource): Read<MibModule> | FileProblem {
  const text = readText(source);
  if ("code" in text) return text;
  try {
    return { ...text, value: locateInstrumentation(parseCompiledModule(text.value), source.file) };
  } catch (error) {
    return { code: "compiled-file-invalid", message: (error as Error).message };
  }
}

/** Parses files, and keeps those with several modules so that each is parsed once. */
export class TreeReader {
  readonly #shared = new Map<string, Read<ReadonlyMap<string, SourceModule>>>();

  read(source: ModuleSource): Read<SourceModule> | FileProblem {
    // Texts in memory need not have distinct names.
    const key = source.text ?? source.file;
    let trees = this.#shared.get(key);
    if (!trees) {
      const text = readText(source);
      if ("code" in text) return text;
      trees = { ...text, value: byName(source.file, parse(text.value)) };
      if (trees.value.size > 1) this.#shared.set(key, trees);
    }
    const value = trees.value.get(source.name);
    return value ? { ...trees, value } : VANISHED;
  }
}

/** The first of two with one name wins. */
function byName(file: string, parsed: ParsedFile): Map<string, SourceModule> {
  return new Map(parsed.modules.toReversed().map((tree) => [tree.name.text, { file, parsed, tree }]));
}

/** A compiled file names its JavaScript module relative to itself. */
function locateInstrumentation(module: MibModule, file: string): MibModule {
  const specifier = module.instrumentation?.module;
  if (!specifier?.startsWith(".")) return module;
  return {
    ...module,
    instrumentation: { ...module.instrumentation, module: resolve(dirname(file), specifier) },
  };
}
