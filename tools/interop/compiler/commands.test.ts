import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder, hasPrograms, mibkit, MIBKIT, run, scratchFolder } from "@mibkit/harness";
import { describe, expect, it } from "vitest";
import { acmeModule, baseAt, MIDDLE, oidModule, TOP } from "../../../packages/smi-compiler/test/modules.js";

const BROKEN = acmeModule({ body: "acmeLost OBJECT IDENTIFIER ::= { acmeMIBB 9 }" });
const UNUSED = acmeModule({ imports: "DisplayString FROM SNMPv2-TC" });
const UNIMPORTED = acmeModule().replace("Integer32, ", "");

const inFolder = (files: Record<string, string>) => {
  const cwd = scratchFolder(files);
  return { cwd, mibkit: (line: string, env = {}) => mibkit(line.split(" "), { cwd, env }) };
};

describe("mibkit compile", () => {
  it("takes snmpc's flags", async () => {
    const { cwd, mibkit } = inFolder({
      "src/TOP.mib": TOP,
      "src/ACME.mib": acmeModule(),
      "deps/middle": MIDDLE,
      "node_modules/@acme/mibs/v2/base": baseAt(7),
      "acme.mjs": "export default { acmeLevel: () => 1 };",
    });
    const flags =
      "--o out --i deps --il @acme/mibs/v2 --db mnesia --sgc --dep --desc --ref --imp --mi --mc --ac";
    const result = await mibkit(
      `compile ${flags} --mod acme.mjs --nd --rrnac --wae --Werror --W --verbosity debug src`,
    );
    expect(result).toMatchObject({ code: 0, stdout: "out/ACME-MIB.mib.json\nout/TOP-MIB.mib.json\n" });
    expect(result.stderr).toContain("read MIDDLE-MIB from deps/middle");
    expect(JSON.parse(readFileSync(join(cwd, "out/ACME-MIB.mib.json"), "utf8"))).toMatchObject({
      identity: { organization: "ACME" },
      imports: [{ module: "SNMPv2-SMI" }, { module: "SNMPv2-CONF" }],
      nodes: [{}, { description: "A level.", reference: "The manual." }, {}],
      instrumentation: { db: "shared", module: "../acme.mjs", noDefaults: true },
    });
  });

  it("goes on when nobody reads its warnings", async () => {
    const cwd = scratchFolder({ "ACME.mib": UNIMPORTED });
    const pipeline = `"$0" "$1" compile ACME.mib 2>&1 >/dev/null | true`;
    const { code } = await run("bash", ["-o", "pipefail", "-c", pipeline, process.execPath, MIBKIT], { cwd });
    expect([code, readdirSync(cwd)]).toEqual([0, expect.arrayContaining(["ACME-MIB.mib.json"])]);
  });

  it("prints its version, as snmpc does", async () => {
    expect((await mibkit(["compile", "--version"])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it("exits 1 and writes nothing for a module with an error", async () => {
    const { cwd, mibkit } = inFolder({ "a.mib": BROKEN });
    expect(await mibkit("compile a.mib")).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("a.mib:11:34: error"),
    });
    expect(readdirSync(cwd)).toEqual(["a.mib"]);
  });

  it("prints warnings, hides them, or fails on them", async () => {
    const { mibkit } = inFolder({ "a.mib": UNIMPORTED });
    expect(await mibkit("compile a.mib")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("warning"),
    });
    expect(await mibkit("compile --no-warnings a.mib")).toMatchObject({ code: 0, stderr: "" });
    expect(await mibkit("compile --Werror a.mib")).toMatchObject({ code: 1, stdout: "" });
  });
});

describe("mibkit lint", () => {
  it("prints the place, the code, the excerpt and a fix", async () => {
    const { code, stdout } = await inFolder({ "ACME-MIB": BROKEN }).mibkit("lint ACME-MIB");
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^ACME-MIB:11:34: error: .*acmeMIBB.* \[[a-z-]+\]\n +11 \| acmeLost .*\n +\| {34}\^{8}\n {2}fix: .*acmeMIB\b/,
    );
  });

  it("names the folders searched for a missing import", async () => {
    const { stdout } = await inFolder({ "MIDDLE-MIB": MIDDLE, "one/.keep": "", "two/.keep": "" }).mibkit(
      "lint -M one:two MIDDLE-MIB",
    );
    expect(stdout).toMatch(/fix: .*one, two/);
  });

  it("finds an OID that two modules claim, and prints JSON", async () => {
    const { mibkit } = inFolder({
      "ACME-MIB": acmeModule(),
      "B-MIB": acmeModule({ name: "B-MIB", prefix: "b" }),
    });
    const diagnostics = JSON.parse((await mibkit("lint --format json .")).stdout);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ message: expect.stringMatching(/acmeLevel/), range: expect.any(Object) }),
    );
  });

  it("silences and raises codes, and refuses unknown ones", async () => {
    const { mibkit } = inFolder({ "ACME-MIB": UNUSED });
    expect(await mibkit("lint --error unused-import ACME-MIB")).toMatchObject({ code: 1 });
    expect(await mibkit("lint --ignore unused-import ACME-MIB")).toMatchObject({ code: 0, stdout: "" });
    expect(await mibkit("lint --ignore no-such ACME-MIB")).toMatchObject({ code: 2 });
  });
});

describe("mibkit dump", () => {
  it("prints all that resolves, mistakes or not", async () => {
    expect(await inFolder({ a: BROKEN }).mibkit("dump --format tsv a")).toEqual({
      code: 0,
      stderr: expect.stringContaining("acmeMIBB"),
      stdout: [
        "ACME-MIB\tacmeMIB\t1.3.6.1.4.1.32473\tnode\t\t\n",
        "ACME-MIB\tacmeLevel\t1.3.6.1.4.1.32473.1\tscalar\tINTEGER\tread-only\n",
        "ACME-MIB\tacmeGroup\t1.3.6.1.4.1.32473.2\tgroup\t\t\n",
      ].join(""),
    });
  });

  it("draws a tree, and exits 1 for an input that is missing", async () => {
    const { code, stdout } = await inFolder({ a: acmeModule() }).mibkit("dump a NO-MIB");
    expect(code).toBe(1);
    expect(stdout.split("\n")).toEqual([
      "ACME-MIB",
      "└─ acmeMIB(1.3.6.1.4.1.32473)",
      "   ├─ acmeLevel(1) Integer32 read-only",
      "   └─ acmeGroup(2) group",
      "",
    ]);
  });

  it("gives processes that share a cold cache the same answer as no cache", async () => {
    const many = Array.from({ length: 40 }, (_, i) => [
      `m${i}`,
      oidModule(`M${i}`, "top FROM TOP-MIB", { n: `top ${i}` }),
    ]);
    const { mibkit } = inFolder({ TOP, MIDDLE, base: baseAt(7), ...Object.fromEntries(many) });
    const env = { XDG_CACHE_HOME: scratchFolder() };
    const expected = await mibkit("dump --no-cache .", env);
    expect(readdirSync(env.XDG_CACHE_HOME)).toEqual([]);
    expect(await Promise.all([1, 2, 3].map(() => mibkit("dump .", env)))).toEqual([
      expected,
      expected,
      expected,
    ]);
    expect(await mibkit("dump .", env)).toEqual(expected);
    expect(readdirSync(join(env.XDG_CACHE_HOME, "mibkit")).length).toBeGreaterThan(43);
  });
});

describe("mibkit generate", () => {
  it("names the output folder that it cannot write to", async () => {
    const { mibkit } = inFolder({ taken: "" });
    expect(await mibkit("generate --out taken IF-MIB")).toMatchObject({
      code: 1,
      stderr: "mibkit: cannot write to taken: not a directory\n",
    });
  });
});

describe("mibkit translate", () => {
  it("takes names from --mib, from the folders of -M +DIR, and from the default path beside them", async () => {
    const { mibkit } = inFolder({
      "a.mib": oidModule("A-MIB", "", { named: "1 3 91" }),
      "more/b": oidModule("B-MIB", "", { added: "1 3 92" }),
      "usual/c": oidModule("C-MIB", "", { kept: "1 3 93" }),
    });
    expect(await mibkit("translate --mib a.mib -M +more named added kept", { MIBDIRS: "usual" })).toEqual({
      code: 0,
      stdout: "1.3.91\n1.3.92\n1.3.93\n",
      stderr: "",
    });
  });

  it("says what stands for snmptranslate's flags", async () => {
    expect(await mibkit(["translate", "-On", "sysName"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("without snmptranslate's -On"),
    });
  });

  it("searches $MIBDIRS, which -M replaces, and goes on after an unknown name", async () => {
    const { cwd, mibkit } = inFolder({ a: acmeModule(), "empty/.keep": "" });
    const env = { MIBDIRS: cwd };
    expect(await mibkit("translate acmeLevel.0 .1.3.6.1.4.1.32473.2", env)).toMatchObject({
      code: 0,
      stdout: "1.3.6.1.4.1.32473.1.0\nACME-MIB::acmeGroup\n",
    });
    expect(await mibkit("translate -M empty acmeLevel.0 IF-MIB::ifDescr.3", env)).toMatchObject({
      code: 1,
      stdout: "1.3.6.1.2.1.2.2.1.2.3\n",
    });
  });

  const corpus = corpusFolder();
  it.runIf(corpus && hasPrograms("snmptranslate"))(
    "agrees with snmptranslate in both directions",
    async () => {
      const path = join(corpus!, "standard");
      const names = [
        "HOST-RESOURCES-MIB::hrStorageUsed.31",
        "IP-MIB::ipForwarding.0",
        "BRIDGE-MIB::newRoot",
        'SNMP-VIEW-BASED-ACM-MIB::vacmGroupName.3."ops"',
      ];
      const peer = await run("snmptranslate", ["-M", path, "-On", ...names]);
      const oids = peer.stdout
        .split(/\s+/)
        .filter(Boolean)
        .map((oid) => oid.slice(1));
      const { stdout } = await mibkit(["translate", "-M", path, ...names, ...oids]);
      expect(stdout.trimEnd().split("\n")).toEqual([...oids, ...names]);
    },
  );
});
