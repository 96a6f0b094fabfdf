import { mibkit, runTsc, userProject } from "@mibkit/harness";
import { beforeAll, expect, it } from "vitest";
import { ACME_FILE } from "./acme.js";

const implement = (objects) => `agent.implement(ACME_MIB, { ${objects} });`;

const RIGHT = [
  "agent.implement(ACME_MIB);",
  implement('acmeTemperature: () => 1, acmeMode: async () => "full" as const, acmeEnergy: () => 1n'),
  implement('acmeMode: () => "quiet", acmeName: (request) => request.community'),
  implement(
    'acmeMode: { get: () => "quiet", apply: (mode) => { const typed: "quiet" | "automatic" | "full" = mode; } }',
  ),
  implement('acmeFanTable: { rows: () => [{ acmeFanIndex: 1, acmeFanState: "ok" }, { acmeFanIndex: 2 }] }'),
  implement("acmeFanTable: { rows: () => [] }"),
  implement('acmeFanTable: { rows: () => JSON.parse("[]") }'),
  implement('acmeFanTable: { rows: () => JSON.parse("[]") as any[] }'),
  implement("acmeFanTable: { async *cursor({ acmeFanIndex = 1 }) { yield { acmeFanIndex }; } }"),
  implement(
    "acmeFanTable: { rows: () => fans, apply: ({ index, values }) => index.acmeFanIndex + values.acmeFanSpeed! }",
  ),
  implement(
    'acmeAlarmTable: { check(change) { if (change.kind === "create") change.row.acmeAlarmName.trim(); } }',
  ),
  implement("acmeAlarmTable: { computed: { acmeAlarmCount: (row) => row.acmeAlarmName.length } }"),
  "{ const objects: Implementation<typeof ACME_MIB> = { acmeFanTable: { rows: () => fans } }; agent.implement(ACME_MIB, objects); }",
  'const mode: "quiet" | "automatic" | "full" = await agent.values.get(ACME_MIB.acmeMode);',
  'await agent.values.putRow(ACME_MIB.acmeFanTable, { acmeFanIndex: 1, acmeFanState: "ok" });',
  "agent.values.watchRows(ACME_MIB.acmeAlarmTable, ({ index, row }) => index.acmeAlarmName.trim() + row?.acmeAlarmThreshold);",
  'await agent.values.putRow("acmeFanTable", { acmeFanIndex: 1 }); await agent.values.set("acmeName", "x");',
  'await agent.values.row("acmeFanTable", { acmeFanIndex: 1 });',
  'agent.implement(ACME_MIB.$module, { acmeName: () => "x", acmeFanTable: { rows: () => fans } });',
  "await agent.notify(ACME_MIB.acmeOverheat, { acmeTemperature: 91 });",
];

const WRONG = {
  "a misspelt object": implement("acmeTemperatur: () => 1"),
  "a misspelt object beside a right one": implement("acmeTemperature: () => 1, acmeNam: () => 1"),
  "a column as an object": implement('acmeFanState: () => "ok"'),
  "a string for a number": implement('acmeTemperature: () => "warm"'),
  "a promised string for a number": implement('acmeTemperature: async () => "warm"'),
  "an unknown label": implement('acmeMode: () => "loud"'),
  "a write hook on a read-only object": implement("acmeTemperature: { get: () => 1, apply() {} }"),
  "a misspelt hook": implement('acmeName: { get: () => "x", set() {} }'),
  "a row without its index": implement('acmeFanTable: { rows: () => [{ acmeFanState: "ok" }] }'),
  "a misspelt column": implement('acmeFanTable: { rows: () => [{ acmeFanIndex: 1, acmeFanStat: "ok" }] }'),
  "a misspelt column beside a hook": implement(
    "acmeFanTable: { rows: async () => [{ acmeFanIndex: 1, speed: 1 }], apply(change) {} }",
  ),
  "a misspelt column from a cursor": implement(
    "acmeFanTable: { *cursor(start) { yield { acmeFanIndex: 1, speed: 1 }; } }",
  ),
  "a column of the wrong type": implement(
    'acmeFanTable: { rows: () => [{ acmeFanIndex: 1, acmeFanSpeed: "fast" }] }',
  ),
  "a hook that reads a misspelt column": implement(
    "acmeAlarmTable: { apply: ({ row }) => row?.acmeAlarmTreshold }",
  ),
  "a stored value of the wrong type": 'await agent.values.set(ACME_MIB.acmeMode, "loud");',
  "a stored row with a misspelt column":
    "await agent.values.putRow(ACME_MIB.acmeFanTable, { acmeFanIndex: 1, speed: 1 });",
  "a payload of the wrong type": 'await agent.notify(ACME_MIB.acmeOverheat, { acmeTemperature: "hot" });',
};

const PRELUDE = `import { startAgent, type Implementation } from "@mibkit/agent"; import { ACME_MIB } from "./acme-mib.js"; const agent = await startAgent(); const fans = [{ acmeFanIndex: 1, acmeFanSpeed: 9 }];`;

let errors;
beforeAll(async () => {
  const [right, wrong] = [RIGHT, Object.values(WRONG)].map((lines) => [PRELUDE, ...lines].join("\n"));
  const folder = userProject({ "right.ts": right, "wrong.ts": wrong });
  await mibkit(["generate", "--out", folder, ACME_FILE]);
  errors = (
    await runTsc(folder, ["--noEmit", "--skipLibCheck", "--types", "node", "right.ts", "wrong.ts"])
  ).split("\n");
});

it("compiles what fits the MIB", () => {
  expect(errors.filter((line) => /^\S/.test(line) && !/^wrong\.ts\((?!1,)/.test(line))).toEqual([]);
});

it.each(Object.keys(WRONG).map((what, i) => [what, i + 2]))("does not compile %s", (_, line) => {
  expect(errors).toContainEqual(expect.stringMatching(`^wrong.ts\\(${line},`));
});
