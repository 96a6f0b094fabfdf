import { readdirSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { bindMib, formatCompiledModule, type MibModule } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { generateModule, writeGeneratedModules } from "./generate.js";

function run(module: MibModule) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const { outputText } = ts.transpileModule(generateModule(module).source, { compilerOptions });
  const exports = {};
  new Function("exports", outputText)(exports);
  return exports as Record<string, Record<string, never>>;
}

function typeErrors(sources: Record<string, string>): string[] {
  // Beside this file, so that @mibkit/mib resolves; nothing is written.
  const files = new Map(
    Object.entries(sources).map(([name, text]) => [join(import.meta.dirname, name), text]),
  );
  const options = {
    strict: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
    module: ts.ModuleKind.NodeNext,
  };
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

const TEXT =
  '*/ exports.broken = 1; /* `${exports.broken = 1}` \u2028 exports.broken = 1 \u001b \\ "\n@ts-expect-error */';
const NAMES = [
  "__proto__",
  "constructor",
  "class",
  "802dot3",
  "a-b",
  "a_b",
  "mib",
  "Uint8Array",
  "$module",
  "$formatVersion",
  "class",
  TEXT,
];
const syntax = {
  wire: "INTEGER",
  chain: [],
  displayHint: TEXT,
  enumeration: NAMES.map((label, number) => ({ label, number })),
} as const;
const named = (name: string) => ({ module: "../../ODD*/MIB", name, description: TEXT, reference: TEXT });
const ODD: MibModule = {
  name: "../../ODD*/MIB",
  language: "SMIv2",
  identity: { name: "odd", description: TEXT, organization: TEXT, lastUpdated: TEXT, revisions: [] },
  types: ["Record", "Uint8Array", "string"].map((name) => ({
    ...named(name),
    textualConvention: true,
    syntax,
  })),
  nodes: [
    { ...named("default"), kind: "table", oid: [1, 3], access: "not-accessible" },
    {
      ...named("object"),
      kind: "row",
      oid: [1, 3, 1],
      access: "not-accessible",
      index: [{ ...named("toString"), syntax }],
    },
    ...NAMES.map((name, i) => ({
      ...named(name),
      kind: "column" as const,
      oid: [1, 3, 1, i],
      access: "read-write" as const,
      units: TEXT,
      syntax,
      defaultValue: { type: "INTEGER" as const, value: i },
    })),
    { ...named("untyped"), kind: "scalar", oid: [1, 4], access: "read-only" },
    { ...named("rowless"), kind: "table", oid: [1, 5], access: "not-accessible" },
    { ...named("empty"), kind: "notification", oid: [1, 6], objects: [] },
  ],
};

describe("a generated module", () => {
  it("holds the compiled model, with instances, rows and columns at hand", () => {
    const module = standardMib("IF-MIB");
    const { IF_MIB } = run(module);
    expect(formatCompiledModule(IF_MIB!.$module!)).toBe(formatCompiledModule(module));
    expect({ ...IF_MIB, $module: null }).toEqual({ ...bindMib(module), $module: null });
  });

  it("names its JavaScript module from the working folder, and holds no absolute path", () => {
    const instrumentation = { module: join(process.cwd(), "lib/acme.js") };
    const { IF_MIB } = run({ ...standardMib("IF-MIB"), instrumentation });
    expect(IF_MIB!.$module).toMatchObject({ instrumentation: { module: "./lib/acme.js" } });
  });

  it("has constants for enumerations, ranges, sizes and defaults", () => {
    expect(run(standardMib("SNMP-TARGET-MIB"))).toMatchObject({
      SNMP_TARGET_MIB_ENUMS: { snmpTargetAddrRowStatus: { active: 1, destroy: 6 } },
      SNMP_TARGET_MIB_RANGES: { snmpTargetAddrRetryCount: [{ min: 0, max: 255 }] },
      SNMP_TARGET_MIB_SIZES: { snmpTargetAddrName: [{ min: 1, max: 32 }] },
      SNMP_TARGET_MIB_DEFAULTS: { snmpTargetAddrTimeout: 1500, snmpTargetAddrStorageType: "nonVolatile" },
    });
  });

  it("types rows, indexes and payloads, and compiles whatever a MIB's names and text are", () => {
    const use = `
      import type { PlainInput, TypedNotification, TypedTable } from "@mibkit/mib";
      import { IF_MIB } from "./if-mib.js";
      declare function row<R, I extends keyof R, W extends keyof R>(table: TypedTable<R, I, W>): [R, I, W];
      declare function notify<P>(type: TypedNotification<P>, payload: NoInfer<{ [K in keyof P]: PlainInput<P[K]> }>): void;
      const [entry, index, writable] = row(IF_MIB.ifXTable);
      export const checked: [number, string, bigint, "ifIndex"] = [entry.ifIndex, entry.ifName, entry.ifHCInOctets, index];
      export const untyped: TypedTable = IF_MIB.ifTable;
      // @ts-expect-error
      export const readOnly: typeof writable = "ifName";
      notify(IF_MIB.linkUp, { ifIndex: 1, ifAdminStatus: "up", ifOperStatus: 1 });
      // @ts-expect-error
      notify(IF_MIB.linkUp, { ifIndex: 1, ifAdminStatus: "dormant", ifOperStatus: "up" });`;
    const sources = {
      "if-mib.ts": generateModule(standardMib("IF-MIB")).source,
      "odd.ts": generateModule(ODD).source,
    };
    expect(typeErrors({ ...sources, "use.ts": use })).toEqual([]);
  });

  it("keeps a MIB's names and text as data", () => {
    const exports = run(ODD);
    const { exportName, source } = generateModule(ODD);
    const mib = exports[exportName]!;
    expect(exports).not.toHaveProperty("broken");
    expect(Object.getPrototypeOf(mib)).toBe(Object.prototype);
    expect(Object.keys(mib)).toEqual(expect.arrayContaining(NAMES));
    expect(mib["__proto__"]).toMatchObject({ oid: [1, 3, 1, 0], units: TEXT });
    expect(mib.$module).toMatchObject({ nodes: { length: ODD.nodes.length } });
    expect(source).not.toMatch(/[^\P{Cc}\n]|\u2028/u);
  });

  it("has descriptions as doc comments, and marks what is deprecated", () => {
    const node = {
      module: "A",
      name: "a",
      kind: "node",
      oid: [1, 3],
      status: "obsolete",
      description: "One\n      two\n        three",
    } as const;
    expect(generateModule({ name: "A", language: "SMIv2", types: [], nodes: [node] }).source).toContain(
      "  /**\n   * One\n   * two\n   *   three\n   *\n   * 1.3\n   * @deprecated Its status is obsolete.\n   */\n  readonly a:",
    );
  });
});

describe("writing generated modules", () => {
  it("stays in the output folder whatever a module is called", () => {
    const root = scratchFolder();
    writeGeneratedModules([ODD, { ...ODD, name: ".." }], join(root, "a/b"));
    expect(readdirSync(root, { recursive: true }).sort()).toEqual([
      "a",
      "a/b",
      "a/b/mib.ts",
      "a/b/odd-mib.ts",
    ]);
  });

  it("writes nothing when two modules would share a file", () => {
    const folder = scratchFolder();
    const modules = ["A-MIB", "A_Mib"].map((name) => ({ ...ODD, name }));
    expect(() => writeGeneratedModules(modules, folder)).toThrow(
      "A-MIB and A_Mib would both be written to a-mib.ts",
    );
    expect(readdirSync(folder)).toEqual([]);
  });
});
