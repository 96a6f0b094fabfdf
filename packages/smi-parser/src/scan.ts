// Quick looks at a text, for finding modules in a library without parsing it.

import type { Token } from "@mibkit/smi-lexer";
import { readFile, type TokenizedFile } from "./file.js";
import { findListEnd, readImports } from "./imports.js";

export interface ModuleOutline {
  readonly name: string;
  /** The modules named after FROM, in the IMPORTS that comes before the definitions. */
  readonly imports: readonly string[];
}

const HEADER_REST = /[^\r\n]{0,40}?\s{0,200}(?::|BEGIN)/y;

/** Room for the IMPORTS of nearly any module. */
const HEAD_LENGTH = 4096;

/** The names and imports of a text's modules, at a small part of the cost of parsing it. */
export function scanModules(text: string): ModuleOutline[] {
  const header = findHeaderKeyword(text, 0);
  const hasOneModule = header >= 0 && findHeaderKeyword(text, header + 1) < 0;
  const { parts, lines } = (hasOneModule ? readHead(text, header) : undefined) ?? readFile(text);
  return parts.map(({ header, body }) => {
    const at = body.findIndex(({ kind }) => kind === "IMPORTS");
    const groups = at < 0 ? [] : readImports(body.slice(at, findListEnd(body, at)), lines, []);
    return { name: header.name.text, imports: [...new Set(groups.map(({ module }) => module.text))] };
  });
}

function findHeaderKeyword(text: string, from: number): number {
  let at = text.indexOf("DEFINITIONS", from);
  for (; at >= 0; at = text.indexOf("DEFINITIONS", at + 1)) {
    HEADER_REST.lastIndex = at;
    if (HEADER_REST.test(text)) break;
  }
  return at;
}

/** Reads up to the first definition's string or value. */
function readHead(text: string, header: number): TokenizedFile | undefined {
  for (let length = header + HEAD_LENGTH; length < text.length; length *= 4) {
    const seen = { begin: false, definition: false };
    const until = ({ kind, afterComment }: Token) => {
      seen.begin ||= kind === "BEGIN";
      return (seen.definition = seen.begin && !afterComment && (kind === "::=" || kind === "string"));
    };
    const file = readFile(text.slice(0, length), { until });
    if (seen.definition) return file.parts.length > 0 ? file : undefined;
  }
  return undefined;
}

const NODE_MACRO = /(?:OBJECT\s{1,200}IDENTIFIER\s{0,200}::=|(?:OBJECT|MODULE)-IDENTITY)/g;
const NAME_BEFORE = /(?<=(?<![\w-])([\w-]{1,128})\s{1,200})/y;

/** The names that a text seems to define as plain nodes. It reads no tokens, so some may be in comments. */
export function scanNodeNames(text: string): Set<string> {
  const names = new Set<string>();
  for (const { index } of text.matchAll(NODE_MACRO)) {
    NAME_BEFORE.lastIndex = index;
    const name = NAME_BEFORE.exec(text)?.[1];
    if (name !== undefined) names.add(name);
  }
  return names;
}
