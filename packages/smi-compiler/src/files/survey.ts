import { readdirSync, statSync, type Stats } from "node:fs";
import { join, resolve } from "node:path";
import { parseCompiledModule } from "@mibkit/mib";
import { scanModules } from "@mibkit/smi-parser";
import { digest } from "../cache/digest.js";
import type { DiskCache } from "../cache/disk-cache.js";
import { decodeText, type DecodedText } from "./decode.js";
import {
  describeOtherText,
  isWebPage,
  readMibFile,
  refuse,
  unreadable,
  type FileProblem,
} from "./read-file.js";

export const COMPILED_SUFFIX = ".mib.json";

/** A file changed within one tick of its file system's clock keeps its times. FAT's tick is the longest. */
const CLOCK_TICK_MS = 2000;

/** What a file holds, learnt without compiling it. */
export interface Contents {
  readonly modules: readonly { readonly name: string; readonly imports: readonly string[] }[];
  readonly problem?: FileProblem;
  readonly compiled?: boolean;
  readonly guessed?: DecodedText["guessed"];
  readonly size: number;
  /** Empty when there is no cache to check against it. */
  readonly digest: string;
}

export interface SurveyedFile {
  readonly file: string;
  /** The same for every path and link to one file. */
  readonly identity: string;
  readonly contents: Contents;
  /** The text of what cannot be read a second time: a pipe, or a text in memory. */
  readonly text?: string;
}

export interface SurveyedFolder {
  readonly files: readonly SurveyedFile[];
  readonly subfolders: readonly string[];
  readonly problem?: FileProblem;
}

type Remembered = Map<string, { readonly signature: string; readonly contents: Contents }>;

/** Finds out which modules files hold. With a cache, it reads only the files of a folder that changed. */
export class Surveyor {
  readonly #folders = new Map<string, SurveyedFolder>();

  constructor(private readonly cache: DiskCache | undefined) {}

  text(file: string, content: string | Uint8Array): SurveyedFile {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const problem = refuse(bytes, bytes.length);
    if (problem) return { file, identity: `text ${file}`, contents: refused(problem) };
    const decoded = decodeText(bytes);
    return {
      file,
      identity: `text ${digest(bytes)}`,
      contents: this.#examine(file, bytes, decoded),
      text: decoded.text,
    };
  }

  file(file: string, stats: Stats): SurveyedFile {
    const bytes = readMibFile(file);
    const identity = identityOf(file, stats);
    if ("code" in bytes) return { file, identity, contents: refused(bytes) };
    if (!stats.isFile()) return this.text(file, bytes);
    return { file, identity, contents: this.#examine(file, bytes, decodeText(bytes)) };
  }

  /** The folder's own files in the order of their names, without hidden ones. */
  folder(folder: string): SurveyedFolder {
    const surveyed = this.#folders.get(folder) ?? this.#list(folder);
    this.#folders.set(folder, surveyed);
    return surveyed;
  }

  #list(folder: string): SurveyedFolder {
    let names: string[];
    try {
      names = readdirSync(folder).filter((name) => !name.startsWith("."));
    } catch (error) {
      return { files: [], subfolders: [], problem: unreadable(error) };
    }
    const key = `folder ${resolve(folder)}`;
    const before = (this.cache?.read(key) as Remembered | undefined) ?? (new Map() as Remembered);
    const after: Remembered = new Map();
    const settledBefore = Date.now() - CLOCK_TICK_MS;
    const files: SurveyedFile[] = [];
    const subfolders: string[] = [];
    // Normalised once, where `join` would do it for each of thousands of files.
    const prefix = join(folder, "x").slice(0, -1);
    let learnt = false;
    for (const name of names.sort()) {
      const file = prefix + name;
      const stats = statOrProblem(file);
      if ("code" in stats) files.push({ file, identity: file, contents: refused(stats) });
      else if (stats.isDirectory()) subfolders.push(file);
      else if (stats.isFile()) {
        const signature = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
        const known = before.get(name);
        const contents = known?.signature === signature ? known.contents : this.file(file, stats).contents;
        files.push({ file, identity: identityOf(file, stats), contents });
        if (stats.ctimeMs > settledBefore || contents.problem?.code === "file-unreadable") continue;
        after.set(name, { signature, contents });
        learnt ||= contents !== known?.contents;
      }
    }
    if (learnt || after.size !== before.size) this.cache?.write(key, after);
    return { files, subfolders };
  }

  #examine(file: string, bytes: Uint8Array, { text, guessed }: DecodedText): Contents {
    const facts = { size: bytes.length, digest: this.cache ? digest(bytes) : "" };
    if (
      file.toLowerCase().endsWith(COMPILED_SUFFIX) ||
      /^\s*\{\s*"format":\s*"mibkit/.test(text.slice(0, 80))
    ) {
      return { ...facts, ...examineCompiled(text) };
    }
    const modules = isWebPage(text) && !text.includes("<pre") ? [] : scanModules(text);
    if (modules.length === 0) return refused(describeOtherText(text));
    // V8 keeps a whole text alive for the sake of a name cut from it; a clone lets it go.
    return { ...facts, modules: structuredClone(modules), ...(guessed && { guessed }) };
  }
}

export function statOrProblem(path: string): Stats | FileProblem {
  try {
    return statSync(path);
  } catch (error) {
    return unreadable(error);
  }
}

export function identityOf(path: string, { dev, ino }: Stats): string {
  // Some file systems have no inode numbers, or ones too large for a number.
  return ino > 0 && Number.isSafeInteger(ino) ? `${dev}:${ino}` : resolve(path);
}

function examineCompiled(text: string): Pick<Contents, "modules" | "compiled" | "problem"> {
  try {
    const { name, imports = [] } = parseCompiledModule(text);
    return { compiled: true, modules: [{ name, imports: imports.map(({ module }) => module) }] };
  } catch (error) {
    return refused({ code: "compiled-file-invalid", message: (error as Error).message });
  }
}

function refused(problem: FileProblem): Contents {
  return { modules: [], problem, size: 0, digest: "" };
}
