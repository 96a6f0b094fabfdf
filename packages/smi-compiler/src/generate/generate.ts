import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fromCompiledData, membersOf, toCompiledData, type MibModule, type TypedNode } from "@mibkit/mib";
import { writeAtomically } from "../files/atomic-write.js";
import { MibError } from "../mib-error.js";
import { portableInstrumentation } from "../output/instrumentation.js";
import { checkOutputSize } from "../output/size-limit.js";
import { constantDeclarations, constantNames } from "./constants.js";
import { describeDefinition } from "./documentation.js";
import { Identifiers } from "./identifiers.js";
import { memberType, type TypeScope } from "./member-types.js";
import { modelSource } from "./model-source.js";
import { PlainTypes } from "./plain-types.js";
import { declaration, docComment, propertyName } from "./source-text.js";

export interface GeneratedModule {
  /** Only letters, digits and hyphens before `.ts`: `acme-mib.ts`. */
  readonly fileName: string;
  /** The name of the exported object: `ACME_MIB`. */
  readonly exportName: string;
  readonly source: string;
}

const HEADER = `// Written by "mibkit generate". To change it, change the MIB and generate it again.
import type * as mib from "@mibkit/mib";`;
const OWN_PROPERTIES = `  readonly $formatVersion: mib.GeneratedFormatVersion;
  readonly $module: mib.MibModule;
`;
const MODEL_HEADING = "// The compiled model, so that a program needs no MIB file and no parser.";
const MAX_STEM_LENGTH = 200;

/** A TypeScript module with the MIB's types, constants and compiled model. At run time it imports nothing. */
export function generateModule(input: MibModule): GeneratedModule {
  const refusal = checkOutputSize(input, input.name);
  if (refusal) throw new MibError([refusal]);
  // A generated module has no place of its own at run time, so an agent starts from its working folder.
  const instrumentation = portableInstrumentation(input, ".");
  // Through the compiled form, so that equal modules give equal text.
  const module = fromCompiledData(toCompiledData({ ...input, instrumentation }), input.name);
  const identifiers = new Identifiers();
  const exportName = identifiers.forValue(module.name.toUpperCase());
  for (const name of constantNames(exportName)) identifiers.forValue(name);

  const members = membersOf(module);
  members.delete("$formatVersion");
  members.delete("$module");
  const plainTypes = new PlainTypes(module.types, identifiers);
  const { records, properties } = memberDeclarations([...members.values()], { identifiers, plainTypes });
  const model = modelSource(module, members, exportName, identifiers);
  const comment = moduleComment(module);
  const sections = [
    HEADER,
    ...plainTypes.declarations,
    ...records,
    `${comment}export interface ${exportName} {\n${OWN_PROPERTIES}${properties.join("")}}`,
    ...constantDeclarations(module, exportName),
    MODEL_HEADING,
    ...model.declarations,
    declaration(`export const ${exportName}: ${exportName}`, model.exported),
  ];
  return {
    fileName: `${fileStem(module.name)}.ts`,
    exportName,
    source: `${sections.filter(Boolean).join("\n\n")}\n`,
  };
}

/** Writes a file for each module into `folder`, and returns their paths. No two modules get the same file. */
export function writeGeneratedModules(modules: readonly MibModule[], folder: string): string[] {
  const owners = new Map<string, string>();
  const generated = modules.map((module) => {
    const result = generateModule(module);
    const owner = owners.get(result.fileName) ?? module.name;
    if (owner !== module.name) {
      throw new Error(
        `${owner} and ${module.name} would both be written to ${result.fileName}; generate them into different folders`,
      );
    }
    owners.set(result.fileName, module.name);
    return { path: join(folder, result.fileName), source: result.source };
  });
  mkdirSync(folder, { recursive: true });
  for (const { path, source } of generated) writeAtomically(path, source);
  return generated.map(({ path }) => path);
}

function fileStem(moduleName: string): string {
  const words = moduleName
    .slice(0, MAX_STEM_LENGTH)
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join("-") ?? "mib";
}

function moduleComment({ name, identity }: MibModule): string {
  const updated = identity?.lastUpdated && `last updated ${identity.lastUpdated}`;
  return docComment([
    [name, updated].filter(Boolean).join(", "),
    identity?.description,
    identity?.organization,
  ]);
}

function memberDeclarations(members: readonly TypedNode[], scope: TypeScope) {
  const typed = members.map((member) => ({ member, ...memberType(member, scope) }));
  return {
    records: typed.flatMap((item) => item.declaration ?? []),
    properties: typed.map(
      ({ member, type }) =>
        `${describeDefinition(member, "  ")}  readonly ${propertyName(member.name)}: ${type};\n`,
    ),
  };
}
