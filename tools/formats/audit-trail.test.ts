import { readdirSync } from "node:fs";
import { openAuditLog, readAuditLog } from "@mibkit/audit-log";
import { describe, expect, it } from "vitest";
import { copyOfSamples, expected, replaceInFile, toComparable } from "./samples.js";

async function entriesOf(folder: string) {
  const entries = [];
  for await (const entry of readAuditLog(folder)) entries.push(entry);
  return entries;
}

describe("an audit trail of version 1", () => {
  it("gives all its entries", async () => {
    expect(toComparable(await entriesOf(copyOfSamples()("audit")))).toEqual(expected("audit.json"));
  });

  it("is continued, at the size that it remembers", async () => {
    const folder = copyOfSamples()("audit");
    const before = await entriesOf(folder);
    const { time, direction, peer, message } = before[0];
    const log = await openAuditLog({ folder, now: () => time.getTime() });
    expect(log.info()).toMatchObject({ maxBytes: 1024, maxFiles: 4 });
    log.record(direction, peer, message);
    await log.close();
    expect(await entriesOf(folder)).toEqual([...before, before[0]]);
  });

  it("is refused by name when a file's version is newer", async () => {
    const sample = copyOfSamples();
    const [file] = readdirSync(sample("audit")).sort();
    replaceInFile(sample(`audit/${file}`), "mibkit audit trail 1", "mibkit audit trail 1000");
    await expect(entriesOf(sample("audit"))).rejects.toThrow(new RegExp(`${file}.*format 1000`));
  });

  it("is refused by name when its remembered size is newer", async () => {
    const sample = copyOfSamples();
    replaceInFile(sample("audit/size.json"), '"format":1', '"format":1000');
    await expect(openAuditLog({ folder: sample("audit") })).rejects.toThrow(/size\.json.*format 1000/);
  });
});
