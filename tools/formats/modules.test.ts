import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startAgent } from "@mibkit/agent";
import { mibkit, runTsc, userProject } from "@mibkit/harness";
import { createSession } from "@mibkit/manager";
import { parseCompiledModule } from "@mibkit/mib";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { copyOfSamples, expected, replaceInFile, toComparable } from "./samples.js";

const NAMES = ["SAMPLE-MIB", "SAMPLE-V1-MIB"];

describe("a compiled MIB of version 1", () => {
  it.each(NAMES)("gives all of %s", (name) => {
    const text = readFileSync(copyOfSamples()(`compiled/${name}.mib.json`), "utf8");
    expect(toComparable(parseCompiledModule(text))).toEqual(expected(`${name}.json`));
  });

  it("is served from its path, with the JavaScript module beside it", async () => {
    const file = copyOfSamples()("compiled/SAMPLE-V1-MIB.mib.json");
    const agent = await startAgent({ listen: [], mibs: [file] });
    onTestFinished(() => agent.close());
    expect(agent.loadedMibs()).toEqual([{ name: "SAMPLE-V1-MIB", context: "", db: "volatile", file }]);
  });

  it("is refused by name when its version is newer", async () => {
    const file = copyOfSamples()("compiled/SAMPLE-MIB.mib.json");
    replaceInFile(file, '"formatVersion": 1', '"formatVersion": 1000');
    const { code, stderr } = await mibkit(["dump", file]);
    expect(stderr).toMatch(/SAMPLE-MIB\.mib\.json.*compiled-MIB format version 1000/);
    expect(code).toBe(1);
  });
});

const PROGRAM = `
import type { Agent } from "@mibkit/agent";
import type { Session } from "@mibkit/manager";
import { SAMPLE_MIB, SAMPLE_MIB_ENUMS, type Mode, type SamplePortEntry } from "./sample-mib.js";
import { SAMPLE_V1_MIB } from "./sample-v1-mib.js";

const ports: SamplePortEntry[] = [
  { samplePortSlot: 300, samplePortName: "a", samplePortMode: "on", samplePortStatus: "active" },
];

export function implement(agent: Agent) {
  agent.implement(SAMPLE_MIB, { sampleTotal: () => 5n, samplePortTable: { rows: () => ports } });
  agent.implement(SAMPLE_V1_MIB);
  return agent.notify(SAMPLE_MIB.sampleChange, { sampleLevel: 3 }, { index: [300, 97] });
}

export async function poll(session: Session): Promise<[bigint, Mode | undefined, 2]> {
  const [port] = await session.table(SAMPLE_MIB.samplePortTable);
  return [await session.get(SAMPLE_MIB.sampleTotal), port?.samplePortMode, SAMPLE_MIB_ENUMS.Mode.on];
}
`;

describe("a generated module of version 1", () => {
  let project: string;
  let complaints: string;
  const load = (name: string) => import(pathToFileURL(join(project, name)).href);

  beforeAll(async () => {
    const sample = copyOfSamples();
    const [current, old] = NAMES.map((name) =>
      readFileSync(sample(`generated/${name.toLowerCase()}.ts`), "utf8"),
    );
    project = userProject({
      "sample-mib.ts": current,
      "sample-v1-mib.ts": old,
      "newer.ts": old.replace("$formatVersion: 1,", "$formatVersion: 1000,"),
      "program.ts": PROGRAM,
    });
    complaints = await runTsc(project, ["--skipLibCheck", "program.ts", "newer.ts"]);
  });

  it("type-checks in an agent and a manager, and a newer one does not", () => {
    expect(complaints).toMatch(/^newer\.ts\(\d+,\d+\): error TS2322: Type '1000' is not assignable[^\n]*\n$/);
  });

  it("holds the compiled model without its prose, and the constants", async () => {
    const { SAMPLE_MIB, ...constants } = await load("sample-mib.js");
    const leftOut = new Set(["description", "reference", "contactInfo", "instance", "row", "columns"]);
    const facts = (data: unknown) =>
      JSON.parse(JSON.stringify(data, (key, value) => (leftOut.has(key) ? undefined : value)));
    expect(facts(toComparable(SAMPLE_MIB.$module))).toEqual(facts(expected("SAMPLE-MIB.json")));
    expect(constants).toMatchObject({
      SAMPLE_MIB_ENUMS: { Mode: { off: 1, on: 2 } },
      SAMPLE_MIB_RANGES: { sampleTotal: [{ min: 0, max: 2n ** 64n - 1n }] },
      SAMPLE_MIB_SIZES: { sampleName: [{ min: 1, max: 32 }] },
      SAMPLE_MIB_DEFAULTS: { sampleFlags: ["green"], sampleAddress: "192.0.2.1" },
    });
  });

  it("serves and polls, and a newer one is refused by name", async () => {
    const agent = await startAgent({ listen: "127.0.0.1:0", communities: { public: "read" } });
    const session = createSession(`127.0.0.1:${agent.addresses[0].port}`, { community: "public" });
    onTestFinished(() => session.close().then(() => agent.close()));
    const { implement, poll } = await load("program.js");
    await implement(agent);
    expect(await poll(session)).toEqual([5n, "on", 2]);

    const { SAMPLE_V1_MIB } = await load("newer.js");
    expect(() => agent.implement(SAMPLE_V1_MIB)).toThrow(
      "SAMPLE-V1-MIB has generated-module format version 1000",
    );
  });
});
