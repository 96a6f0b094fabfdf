import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mibkit, scratchFolder } from "@mibkit/harness";
import { expect, it } from "vitest";
import { SAMPLE } from "../../../packages/smi-resolver/test/compile.js";

const ODD_ROW = SAMPLE.replace("{ fanTable 1 }", "{ fanTable 2 }");

async function compile(source, flags) {
  const cwd = scratchFolder({ source });
  const { code, stderr } = await mibkit(["compile", "--no-cache", ...flags.split(" "), "source"], { cwd });
  return { code, stderr, written: code === 0 && readFileSync(join(cwd, "ACME-MIB.mib.json"), "utf8") };
}

it("relaxes the checks of rows and groups, and keeps compliances, capabilities and what is deprecated", async () => {
  const source = ODD_ROW.replace("{ fanFailed }", "{ fanFailed, objects }").replace(
    'current DESCRIPTION "Events."',
    'deprecated DESCRIPTION "Events."',
  );
  const { stderr, written } = await compile(source, "--rrnac --sgc --mc --ac --dep --no-warnings --W");
  expect(stderr).toMatch(/warning: .*row-arc/);
  for (const part of ['"mandatoryGroups"', '"supports"', '"name":"events"']) expect(written).toContain(part);
  expect((await compile(source, "--W")).stderr).toMatch(/error: .*row-arc[^]*error: .*invalid-group-member/);
});

it("takes a warning for an error with --wae", async () => {
  expect(await compile(ODD_ROW, "--rrnac --wae")).toMatchObject({ code: 1, written: false });
});

it.each([
  ["info", ["written"]],
  ["log", ["written", "read ACME-MIB"]],
  ["trace", ["written", "read ACME-MIB", "ACME-MIB imports"]],
])("at the verbosity %s tells %j", async (level, told) => {
  const { stderr } = await compile(SAMPLE, `--verbosity ${level}`);
  expect(["written", "read ACME-MIB", "ACME-MIB imports"].filter((words) => stderr.includes(words))).toEqual(
    told,
  );
});
