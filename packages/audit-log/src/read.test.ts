import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { logFiles, outline, pdu, PEER, range, request, SYS_NAME, v2c } from "../test/trail.js";
import { openAuditLog, readAuditLog } from "./index.js";
import { Batch, GAP_BYTES } from "./layout.js";

const HEADER_BYTES = "mibkit audit trail 1\n".length;

/** Entries of one length, a second apart. */
async function trailOf(count: number, padding = 0) {
  const folder = scratchFolder();
  let time = 0;
  const log = await openAuditLog({ folder, now: () => 1000 * time++ });
  for (const id of range(count)) log.record("in", PEER, request(id, padding));
  await log.close();
  const file = logFiles(folder)[0]!;
  const content = readFileSync(file);
  return { folder, file, content, entryBytes: (content.length - HEADER_BYTES) / count };
}

describe("readAuditLog", () => {
  it("includes both ends of a period", async () => {
    const { folder } = await trailOf(6);
    expect(await outline(folder, { since: new Date(2000), until: new Date(4000) })).toEqual([2, 3, 4]);
  });

  it("loses only the entry that holds a changed octet, wherever that is", async () => {
    const { folder, file, content, entryBytes } = await trailOf(5);
    const place = fc.integer({ min: HEADER_BYTES, max: content.length - 1 });
    const property = fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      writeFileSync(file, content.with(at, content[at]! ^ flip));
      const hit = Math.floor((at - HEADER_BYTES) / entryBytes);
      expect(await outline(folder)).toEqual(range(5).map((id) => (id === hit ? "bad 1" : id)));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("counts the entries under a long stretch of damage", async () => {
    const { folder, file, content, entryBytes } = await trailOf(20, 60_000);
    writeFileSync(file, content.fill(0, 0, HEADER_BYTES + 11 * entryBytes + 5));
    expect(await outline(folder)).toEqual(["bad 12", ...range(8, 12)]);
  });

  it.each([1, 30, 70])(
    "passes over an entry that a crash tore %i octets short, and reads the next run's",
    async (cut) => {
      const { folder, file, content } = await trailOf(3);
      writeFileSync(file, content.subarray(0, -cut));
      expect(await outline(folder)).toEqual([0, 1, "bad 1"]);
      const log = await openAuditLog({ folder });
      log.record("in", PEER, request(9));
      await log.close();
      expect(await outline(folder)).toEqual([0, 1, "bad 1", 9]);
    },
  );

  it("never takes the octets of a message for an entry", async () => {
    const forged = (await trailOf(1)).content.subarray(HEADER_BYTES);
    const folder = scratchFolder();
    const log = await openAuditLog({ folder });
    log.record("in", PEER, v2c(pdu("set", 5, { [SYS_NAME]: { type: "OCTET STRING", value: forged } })));
    await log.close();
    const file = logFiles(folder)[0]!;
    writeFileSync(file, readFileSync(file).fill(0, HEADER_BYTES, HEADER_BYTES + 12));
    expect(await outline(folder)).toEqual(["bad 1"]);
  });

  it("takes a gap of no whole number of messages for damage", async () => {
    const batch = new Batch(1024);
    for (const dropped of [NaN, -1, 0.5, 2]) batch.addGap(0, dropped);
    for (const number of range(4)) batch.seal(number * GAP_BYTES, 1, number);
    const folder = scratchFolder({ "audit-1-00000001.log": batch.bytes.subarray(0, batch.length) });
    expect(await outline(folder)).toEqual(["bad 1", "bad 1", "bad 1", "gap 2"]);
  });

  it("counts rubbish at the end of a file", async () => {
    const { folder, file } = await trailOf(2);
    appendFileSync(file, "rubbish");
    expect(await outline(folder)).toEqual([0, 1, "bad 1"]);
  });

  it("reads all that a live trail held, though it wraps meanwhile", async () => {
    const folder = scratchFolder();
    const log = await openAuditLog({ folder, maxBytes: 1024, maxFiles: 4 });
    for (const id of range(30)) log.record("in", PEER, request(id));
    await log.flush();
    let count = 0;
    for await (const entry of readAuditLog(folder)) {
      if (entry.kind === "message") count++;
      for (const id of range(30)) log.record("in", PEER, request(id));
      await log.flush();
    }
    await log.close();
    expect(count).toBe(30);
  });

  it("says when there is no trail", async () => {
    const folder = scratchFolder({ file: "" });
    await expect(outline(folder)).rejects.toThrow("holds no audit trail");
    await expect(outline(join(folder, "missing"))).rejects.toThrow("there is no folder");
    await expect(outline(join(folder, "file"))).rejects.toThrow("is a file");
  });
});
