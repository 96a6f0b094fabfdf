import { loadConfig } from "@mibkit/agent";
import { describe, expect, it } from "vitest";
import { copyOfSamples, expected, replaceInFile } from "./samples.js";

const env = { SAMPLE_COMMUNITY: "sample-private", SAMPLE_DATABASE: "postgres://acme@db.example.com/snmp" };

describe.each([
  ["yaml", "version: 1"],
  ["json", '"version": 1'],
])("a configuration of version 1 in %s", (extension, versionLine) => {
  it("gives all its settings", async () => {
    const sample = copyOfSamples();
    const { agent, manager } = await loadConfig(sample(`configuration/mibkit.${extension}`), { env });
    const mibs = agent.mibs.map((placement) => ({ ...placement, mib: placement.mib.name }));
    const settings = JSON.stringify({ agent: { ...agent, mibs }, manager }).replaceAll(sample(""), "SAMPLES");
    expect(JSON.parse(settings)).toEqual(expected(`configuration-${extension}.json`));
  });

  it("is refused by name when its version is newer", async () => {
    const file = copyOfSamples()(`configuration/mibkit.${extension}`);
    replaceInFile(file, versionLine, `${versionLine}000`);
    await expect(loadConfig(file, { env })).rejects.toThrow(new RegExp(`mibkit\\.${extension}.*format 1000`));
  });
});
