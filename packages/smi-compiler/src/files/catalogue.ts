import { basename, dirname } from "node:path";
import { canonicalModuleName, createDiagnostic, type Diagnostic } from "@mibkit/smi-resolver";
import { isStandardMibName, STANDARD_MIB_NAMES } from "@mibkit/standard-mibs";
import type { DiskCache } from "../cache/disk-cache.js";
import { checkSearchOptions } from "./check-search-options.js";
import { chooseSources, isNamedAfter, type ModuleSource, type Place } from "./module-choice.js";
import { defaultSearchPath, findPackageFolder } from "./search-path.js";
import { identityOf, statOrProblem, Surveyor, type SurveyedFile } from "./survey.js";

/** A file, a folder with its subfolders, a module's name, or a text in memory with a name for diagnostics. */
export type MibInput = string | { readonly file: string; readonly text: string | Uint8Array };

export interface SearchOptions {
  /** They satisfy each other's imports before the search path does. */
  readonly inputs?: readonly MibInput[];
  /** Folders, searched in order and without their subfolders. By default, `defaultSearchPath()`. */
  readonly searchPath?: readonly string[];
  /** Folders inside installed npm packages, as `pkg/mibs`, searched after `searchPath`. */
  readonly packages?: readonly string[];
  /** Folders that are read only if an import is found nowhere else. The input files' own come first. */
  readonly lastResort?: readonly string[];
}

/** Where each module is. */
export interface Catalogue {
  readonly sources: ReadonlyMap<string, ModuleSource>;
  readonly inputNames: readonly string[];
  readonly searched: readonly string[];
  /** About the inputs that give no module, and about the files of what the inputs import. */
  readonly diagnostics: readonly Diagnostic[];
}

export function buildCatalogue(options: SearchOptions, cache: DiskCache | undefined): Catalogue {
  checkSearchOptions(options);
  return new CatalogueBuilder(new Surveyor(cache)).build(options);
}

/** Says that nothing has this name, where it was sought, and what may have been meant. */
export function moduleNotFound(
  name: string,
  { sources, searched }: Pick<Catalogue, "sources" | "searched">,
  message = "no file, folder or module has this name",
): Diagnostic {
  const simplify = (text: string): string => text.toLowerCase().replace(/\..*|-mib\b|[-_]/g, "");
  const similar = [...sources.keys(), ...STANDARD_MIB_NAMES].find(
    (known) => simplify(known) === simplify(name),
  );
  const where = `searched the built-in modules${searched.map((folder) => `, ${folder}`).join("")}`;
  return createDiagnostic("module-not-found", {
    file: name,
    message,
    fix: similar ? `did you mean ${similar}?` : where,
  });
}

class CatalogueBuilder {
  readonly #places: Place[] = [];
  readonly #searched: string[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  /** The inputs' modules, in the order given. */
  readonly #wanted = new Set<string>();
  readonly #foldersOfFiles = new Set<string>();
  readonly #visited = new Set<string>();

  constructor(private readonly surveyor: Surveyor) {}

  build({ inputs = [], searchPath, packages = [], lastResort = [] }: SearchOptions): Catalogue {
    for (const input of inputs) {
      if (typeof input === "string") this.#addInput(input);
      else this.#addNamed(this.surveyor.text(input.file, input.text));
    }
    for (const folder of searchPath ?? defaultSearchPath())
      this.#addPathFolder(folder, searchPath !== undefined);
    for (const specifier of packages) this.#addPackage(specifier);
    const sources = chooseSources(this.#places);
    if (importClosure(this.#wanted, sources).missing.length > 0) {
      this.#addLastResort([...this.#foldersOfFiles, ...lastResort], sources);
    }
    const inputNames = [...this.#wanted].filter((name) => sources.has(name) || isStandardMibName(name));
    this.#explainImports(sources);
    return { sources, inputNames, searched: this.#searched, diagnostics: this.#diagnostics };
  }

  #addInput(input: string): void {
    const stats = statOrProblem(input);
    if ("code" in stats) {
      if (/^[\w-]+$/.test(input)) this.#wanted.add(input);
      else this.#diagnostics.push(createDiagnostic(stats.code, { ...stats, file: input }));
    } else if (stats.isDirectory()) {
      this.#addInputFolder(input);
    } else {
      this.#addNamed(this.surveyor.file(input, stats));
      if (stats.isFile()) this.#foldersOfFiles.add(dirname(input));
    }
  }

  #addNamed(surveyed: SurveyedFile): void {
    this.#places.push({ kind: "named", files: [surveyed] });
    for (const { name } of surveyed.contents.modules) this.#wanted.add(name);
    this.#reportProblem(surveyed, "error");
  }

  #addInputFolder(folder: string): void {
    const visitedBefore = this.#visited.size;
    const files = this.#filesBelow(folder);
    if (this.#visited.size === visitedBefore) return;
    this.#places.push({ kind: "input", files });
    this.#searched.push(folder);
    for (const surveyed of files) {
      for (const { name } of surveyed.contents.modules) this.#wanted.add(name);
      // A README among MIBs is no failure.
      this.#reportProblem(surveyed, surveyed.contents.problem?.code === "not-a-mib" ? "warning" : "error");
    }
    if (files.every(({ contents }) => contents.modules.length === 0)) {
      const note = createDiagnostic("not-a-mib", { file: folder, message: "the folder holds no MIB" });
      this.#diagnostics.push({ ...note, severity: "error" });
    }
  }

  #filesBelow(folder: string): SurveyedFile[] {
    const stats = statOrProblem(folder);
    const identity = "code" in stats ? folder : identityOf(folder, stats);
    // Links can make a loop.
    if (this.#visited.has(identity)) return [];
    this.#visited.add(identity);
    const { files, subfolders, problem } = this.surveyor.folder(folder);
    if (problem) this.#diagnostics.push(createDiagnostic(problem.code, { ...problem, file: folder }));
    const below = subfolders.filter((subfolder) => basename(subfolder) !== "node_modules");
    return [...files, ...below.flatMap((subfolder) => this.#filesBelow(subfolder))];
  }

  #addPathFolder(folder: string, mustExist: boolean): void {
    const { files, problem } = this.surveyor.folder(folder);
    this.#places.push({ kind: "path", files });
    if (!this.#searched.includes(folder)) this.#searched.push(folder);
    if (!problem || !mustExist) return;
    const note = createDiagnostic(problem.code, {
      file: folder,
      message: `this folder of the search path ${problem.message}`,
    });
    this.#diagnostics.push({ ...note, severity: "warning" });
  }

  #addPackage(specifier: string): void {
    const folder = findPackageFolder(specifier);
    if (folder) {
      this.#addPathFolder(folder, true);
      return;
    }
    const message = "no installed npm package has this folder";
    const fix = "install the package, and name the folder as PACKAGE/FOLDER";
    this.#diagnostics.push(createDiagnostic("file-unreadable", { file: specifier, message, fix }));
  }

  #addLastResort(folders: readonly string[], sources: Map<string, ModuleSource>): void {
    const first = this.#places.length;
    for (const folder of folders) this.#addPathFolder(folder, false);
    for (const [name, source] of chooseSources(this.#places.slice(first))) {
      if (!sources.has(name) && !isStandardMibName(name)) sources.set(name, source);
    }
  }

  #explainImports(sources: Catalogue["sources"]): void {
    const { found, missing } = importClosure(this.#wanted, sources);
    for (const { name, notes } of found) {
      if (!this.#wanted.has(name))
        this.#diagnostics.push(...notes.filter(({ severity }) => severity !== "info"));
    }
    const onPath = this.#places.flatMap(({ kind, files }) => (kind === "path" ? files : []));
    const failed = onPath.filter(({ contents }) => contents.problem);
    for (const name of missing) {
      if (this.#wanted.has(name))
        this.#diagnostics.push(moduleNotFound(name, { sources, searched: this.#searched }));
      // A file that should have held the module is the likely cause.
      const suspect = failed.find(({ file }) => isNamedAfter(file, name));
      if (suspect) this.#reportProblem(suspect, "warning");
    }
  }

  #reportProblem({ file, contents: { problem } }: SurveyedFile, severity: Diagnostic["severity"]): void {
    if (problem)
      this.#diagnostics.push({ ...createDiagnostic(problem.code, { ...problem, file }), severity });
  }
}

/** The files of these modules and of all that they import, and the names that nothing has. */
export function importClosure(
  roots: Iterable<string>,
  sources: Catalogue["sources"],
): { found: ModuleSource[]; missing: string[] } {
  const reached = new Set(roots);
  const found: ModuleSource[] = [];
  const missing: string[] = [];
  for (const name of reached) {
    const source = sources.get(name);
    if (source) found.push(source);
    else if (!isStandardMibName(name)) missing.push(name);
    for (const imported of source?.imports ?? []) {
      reached.add(sources.has(imported) ? imported : canonicalModuleName(imported));
    }
  }
  return { found, missing };
}
