import { basename } from "node:path";
import { createDiagnostic, type Diagnostic } from "@mibkit/smi-resolver";
import type { Contents, SurveyedFile } from "./survey.js";

/** The file that is used for a module's name. Plain data, so that worker threads can be sent it. */
export interface ModuleSource {
  readonly name: string;
  readonly file: string;
  readonly compiled: boolean;
  readonly imports: readonly string[];
  readonly size: number;
  readonly digest: string;
  readonly text: string | undefined;
  /** What there is to say about the file, as opposed to the module in it. */
  readonly notes: readonly Diagnostic[];
}

/** A file named as an input, a folder of inputs, or a folder of the search path. */
export interface Place {
  readonly kind: "named" | "input" | "path";
  readonly files: readonly SurveyedFile[];
}

const BACKUP_SUFFIX = /(?:~|\.(?:bak|old|orig))$/i;

interface Candidate {
  readonly place: Place;
  readonly surveyed: SurveyedFile;
  readonly module: Contents["modules"][number];
}

/**
 * Picks one file for each module's name. The first place wins. Within a place, source wins over a
 * compiled file, then a file named after the module, then the first by name.
 */
export function chooseSources(places: readonly Place[]): Map<string, ModuleSource> {
  const candidates = new Map<string, Candidate[]>();
  const seen = new Set<string>();
  for (const place of places) {
    for (const surveyed of place.files) {
      if (seen.has(surveyed.identity)) continue;
      seen.add(surveyed.identity);
      for (const module of surveyed.contents.modules) {
        const rivals = candidates.get(module.name) ?? [];
        candidates.set(module.name, rivals);
        rivals.push({ place, surveyed, module });
      }
    }
  }
  return new Map(Array.from(candidates, ([name, rivals]) => [name, choose(rivals)]));
}

/** Whether the file's name, less its extensions and in any letter case, is the module's. */
export function isNamedAfter(file: string, module: string): boolean {
  return `${basename(file)}.`.toLowerCase().startsWith(`${module.toLowerCase()}.`);
}

function choose(rivals: readonly Candidate[]): ModuleSource {
  const winner = rivals.reduce((best, next) =>
    next.place === best.place && rank(next) < rank(best) ? next : best,
  );
  const { name, imports } = winner.module;
  const { file, text, contents } = winner.surveyed;
  const notes = [...duplicateNote(winner, rivals), ...encodingNote(winner)];
  return {
    name,
    file,
    compiled: contents.compiled ?? false,
    imports,
    size: contents.size,
    digest: contents.digest,
    text,
    notes,
  };
}

function rank({ surveyed, module }: Candidate): number {
  const isOriginal = isNamedAfter(surveyed.file, module.name) && !BACKUP_SUFFIX.test(surveyed.file);
  return (surveyed.contents.compiled ? 2 : 0) + (isOriginal ? 0 : 1);
}

function duplicateNote(winner: Candidate, rivals: readonly Candidate[]): Diagnostic[] {
  // To name a file is to choose it over the path's, and a compiled file beside its source is no rival.
  const losers = rivals.filter(
    (rival) =>
      rival !== winner &&
      !(winner.place.kind === "named" && rival.place.kind === "path") &&
      !(rival.surveyed.contents.compiled && !winner.surveyed.contents.compiled),
  );
  if (losers.length === 0) return [];
  const { name } = winner.module;
  const others = new Set(
    losers.map(({ surveyed }) =>
      surveyed === winner.surveyed ? "a later part of this file" : surveyed.file,
    ),
  );
  const message = `${name} is also in ${[...others].join(", ")}; this copy is used, ${reasonFor(winner, losers)}`;
  const fix = "remove the copies that are not wanted";
  return [createDiagnostic("duplicate-module", { file: winner.surveyed.file, module: name, message, fix })];
}

function reasonFor(winner: Candidate, losers: readonly Candidate[]): string {
  const neighbours = losers.filter(
    ({ place, surveyed }) => place === winner.place && surveyed !== winner.surveyed,
  );
  if (neighbours.length === 0) return "as it comes first";
  const tied = neighbours.some((neighbour) => rank(neighbour) === rank(winner));
  return tied ? "as its file's name sorts first" : "as its file is named after the module";
}

function encodingNote({ surveyed: { file, contents }, module }: Candidate): Diagnostic[] {
  if (!contents.guessed) return [];
  const message = `the file is not UTF-8, and was read as ${contents.guessed}`;
  return [createDiagnostic("file-encoding", { file, module: module.name, message, fix: "save it as UTF-8" })];
}
