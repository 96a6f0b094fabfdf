// The lines of snmpd.conf and of the files that it includes, as snmp_config(5) describes them.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { reasonOf } from "../../files.js";
import { ConfigError } from "../config.js";
import type { Draft } from "./draft.js";

export interface Line {
  /** `FILE:LINE` */
  readonly place: string;
  /** As written; snmpd minds no case in it. */
  readonly directive: string;
  /** All that follows the directive. */
  readonly rest: string;
  /** Unquoted, and without a comment after them. */
  readonly words: readonly string[];
  /** `snmpd`, unless a tag such as `[snmp]` says otherwise. */
  readonly section: string;
}

const MAX_FILES = 256;
const WORD = /#.*|"((?:\\.|[^"\\])*)"?|'((?:\\.|[^'\\])*)'?|((?:\\.|\S)+)/g;

export function readLines(files: readonly string[], draft: Draft): Line[] {
  let count = 0;
  const read = (file: string): Line[] => {
    if (++count > MAX_FILES)
      throw new ConfigError(
        `${file}: more than ${MAX_FILES} files are included; do they include each other?`,
      );
    return linesOf(file, draft.read(file)).flatMap(
      (line) => includedBy(line, file, draft)?.flatMap(read) ?? line,
    );
  };
  return files.flatMap(read);
}

function linesOf(file: string, text: string): Line[] {
  let standing = "snmpd";
  return text.split("\n").flatMap((raw, index) => {
    const [, tag, directive = "", rest = ""] = /^(?:\[(\w+)\]\s*)?(\S*)\s*(.*)$/s.exec(raw.trim())!;
    if (tag && directive === "") standing = tag;
    if (directive === "" || directive.startsWith("#")) return [];
    const words = [...rest.matchAll(WORD)].flatMap(
      ([, double, single, bare]) => (double ?? single ?? bare)?.replace(/\\(.)/g, "$1") ?? [],
    );
    return [
      { place: `${file}:${index + 1}`, directive, rest, words, section: (tag ?? standing).toLowerCase() },
    ];
  });
}

/** Undefined for a line that is no include. What exists but cannot be read fails the import: it may deny something. */
function includedBy({ directive, rest, place }: Line, file: string, draft: Draft): string[] | undefined {
  const kind = directive.toLowerCase();
  if (!["includefile", "includedir", "includesearch"].includes(kind)) return undefined;
  const path = resolve(dirname(file), rest);
  if (!existsSync(path)) {
    draft.note(place, `${directive}: there is no ${path}`);
    return [];
  }
  if (kind !== "includedir") return [path];
  try {
    const names = readdirSync(path).filter((name) => name.endsWith(".conf") && !name.startsWith("."));
    return names.sort().map((name) => join(path, name));
  } catch (cause) {
    throw new ConfigError(`${place}: cannot read ${path}: ${reasonOf(cause)}`, { cause });
  }
}
