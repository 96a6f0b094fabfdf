import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { REPOSITORY, run, runTsc, scratchFolder, typeScriptBlocks } from "@mibkit/harness";
import { publint } from "publint";
import { build, transformWithEsbuild } from "vite";
import { beforeAll, describe, expect, it } from "vitest";
import { packagesIn } from "../workspace/packages.js";
import { compileServeAndWalk } from "./first-use.js";
import { install, installedIn, isolate, link, pack } from "./installs.js";

const packages = packagesIn();
const importsIn = (code) => Array.from(code.matchAll(/from "(@mibkit\/[\w-]+)"/g), ([, name]) => name);

let tarballs, installation, folderOf;
beforeAll(async () => {
  tarballs = await pack();
  installation = await install("@mibkit/cli", tarballs);
  folderOf = isolate(installation, packages);
});

/** Makes `project/name` a folder in which this code finds the packages that it names, and no others. */
function place(project, name, file, code) {
  mkdirSync(join(project, name));
  for (const imported of importsIn(code))
    link(folderOf(imported), join(project, name, "node_modules", imported));
  writeFileSync(join(project, name, file), code);
  return join(name, file);
}

describe.each(packages)("$name", ({ name, manifest }) => {
  it("passes publint and arethetypeswrong", async () => {
    const bytes = new Uint8Array(readFileSync(tarballs.get(manifest.name)));
    expect((await publint({ pack: { tarball: bytes.buffer }, level: "warning" })).messages).toEqual([]);
    const { types, problems } = await checkPackage(createPackageFromTarballData(bytes));
    expect(types).toMatchObject({ kind: "included" });
    // The packages are ES modules alone, so how `require` finds them is of no concern.
    expect(
      problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind)),
    ).toEqual([]);
  });

  it("carries its licence, and a README whose example runs with the declared dependencies", async () => {
    const read = (file) => readFileSync(join(folderOf(manifest.name), file), "utf8");
    expect([manifest.license, read("LICENSE")]).toEqual([
      "MIT",
      readFileSync(join(REPOSITORY, "LICENSE"), "utf8"),
    ]);
    const [example] = typeScriptBlocks(read("README.md"));
    expect(importsIn(example)).toContain(manifest.name);
    const { code } = await transformWithEsbuild(example, "example.ts", { tsconfigRaw: {} });
    const project = scratchFolder();
    const file = place(project, name, "example.mjs", code);
    const { stderr, code: status } = await run(process.execPath, [file], { cwd: project, timeoutMs: 50_000 });
    expect({ status, stderr }).toMatchObject({ status: 0 });
  });
});

it.each([
  ["pure packages without Node's types", true, ["--lib", "es2023,dom"]],
  [
    "other packages with Node's types",
    false,
    ["--lib", "es2023", "--types", "node", "--typeRoots", join(REPOSITORY, "node_modules/@types")],
  ],
])("type-checks the %s", async (_, pure, settings) => {
  const project = scratchFolder();
  const files = packages
    .filter(({ manifest }) => manifest.nx.tags.includes("pure") === pure)
    .map(({ name, manifest }) => place(project, name, "main.mts", `export * from "${manifest.name}";`));
  expect(await runTsc(project, ["--noEmit", "--skipDefaultLibCheck", ...settings, ...files])).toBe("");
});

it("has smi-parser bring only the lexer, moo and nearley, and bundle for a browser", async () => {
  const project = await install("@mibkit/smi-parser", tarballs);
  const installed = installedIn(project);
  const withDependencies = (name) => [name, ...installed.get(name).flatMap(withDependencies)];
  const expected = [
    "@mibkit/smi-parser",
    "@mibkit/smi-lexer",
    ...["moo", "nearley"].flatMap(withDependencies),
  ];
  expect(new Set(installed.keys())).toEqual(new Set(expected));

  const entry = join(project, "page.js");
  writeFileSync(
    entry,
    'import { parse } from "@mibkit/smi-parser"; globalThis.parsed = parse(globalThis.text);',
  );
  const lib = { entry, formats: ["iife"], name: "page" };
  const [{ output }] = await build({
    root: project,
    configFile: false,
    logLevel: "silent",
    build: { lib, write: false },
  });
  // A context without any of Node's globals.
  const page = createContext({ text: readFileSync(join(REPOSITORY, "examples/ACME-MIB.mib"), "utf8") });
  runInContext(output[0].code, page);
  expect(JSON.parse(JSON.stringify(page.parsed))).toMatchObject({
    modules: [{ name: { text: "ACME-MIB" } }],
    problems: [],
  });
});

it("has the packed command compile a MIB, serve it and walk it", async () => {
  expect(await compileServeAndWalk(installation)).toContain("ACME-MIB::acmeName.0 = STRING: cabinet");
});

it("loads no store's driver for an agent that uses none", async () => {
  const withoutDrivers = packages.map((each) =>
    each.name.startsWith("store-") ? { ...each, manifest: { ...each.manifest, dependencies: {} } } : each,
  );
  const project = scratchFolder();
  link(
    join(isolate(installation, withoutDrivers)("@mibkit/cli"), "bin/mibkit.js"),
    join(project, "node_modules/.bin/mibkit"),
  );
  expect(await compileServeAndWalk(project)).toContain("acmeName.0");
  await expect(compileServeAndWalk(project, ["--state-dir", "state"])).rejects.toThrow(/Cannot find package/);
});
