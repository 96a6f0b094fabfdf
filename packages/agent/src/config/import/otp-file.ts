// The entries of one of an OTP agent's files.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { readTextFile } from "../text-file.js";
import type { Draft } from "./draft.js";
import { codePointsOf, parseTerms, type Term } from "./erlang-terms.js";
import { atomOf, tupleOf } from "./otp-entry.js";

export interface Entry {
  readonly term: Term;
  /** Its file and line. */
  readonly place: string;
}

/** How many of an entry's first fields name its row: by the file, or in vacm.conf by the first field. */
const INDEX_FIELDS = new Map<string | undefined, number>([
  ["community.conf", 1],
  ["notify.conf", 1],
  ["target_addr.conf", 1],
  ["target_params.conf", 1],
  ["usm.conf", 2],
  ["vacmSecurityToGroup", 3],
  ["vacmAccess", 5],
  ["vacmViewTreeFamily", 3],
]);

/** Those that are in force: an entry replaces an earlier one for the same row. */
export function readEntries(file: string, draft: Draft): Entry[] {
  if (!existsSync(file)) return [];
  const { text, legacyLine } = readTextFile(file);
  // OTP takes each octet of a file for a character.
  const octets = legacyLine === undefined ? Buffer.from(text).toString("latin1") : text;
  const rows = new Map<string | Entry, Entry>();
  for (const { term, line } of parseTerms(file, octets)) {
    const entry = { term, place: `${file}:${line}` };
    const row = rowOf(term, basename(file)) ?? entry;
    const earlier = rows.get(row);
    if (earlier) draft.note(earlier.place, `an entry: line ${line} replaces it`);
    rows.set(row, entry);
  }
  return [...rows.values()];
}

function rowOf(term: Term, fileName: string): string | undefined {
  const fields = tupleOf(term) ?? [];
  const count = INDEX_FIELDS.get(fileName === "vacm.conf" ? atomOf(fields[0]) : fileName);
  if (count === undefined || fields.length < count) return undefined;
  return JSON.stringify(
    fields.slice(0, count).map((field) => (typeof field === "string" ? codePointsOf(field) : field)),
  );
}
