import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { encodeMessage } from "@mibkit/ber-codec";
import { scratchFolder } from "@mibkit/harness";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  entriesOf,
  logFiles,
  octets,
  outline,
  pdu,
  PEER,
  range,
  rawText,
  request,
  SYS_NAME,
  v2c,
  v3,
} from "../test/trail.js";
import { openAuditLog } from "./index.js";

const newFolder = () => join(scratchFolder(), "audit");

afterEach(() => vi.restoreAllMocks());

describe("recording", () => {
  it("keeps the time, direction, peer and message", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder, now: () => 1234 });
    log.record("in", PEER, request(1));
    log.record("out", { host: "2001:db8::1", port: 65535 }, request(2), encodeMessage(request(2)));
    await log.close();
    const time = new Date(1234);
    expect(await entriesOf(folder)).toEqual([
      { kind: "message", time, direction: "in", peer: PEER, message: request(1) },
      {
        kind: "message",
        time,
        direction: "out",
        peer: { host: "2001:db8::1", port: 65535 },
        message: request(2),
      },
    ]);
  });

  it("writes without being flushed", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder });
    log.record("in", PEER, request(1));
    await expect.poll(() => outline(folder), { timeout: 20_000 }).toEqual([1]);
    await log.close();
  });

  it("makes its folder and files owner-only", async () => {
    const folder = newFolder();
    await (await openAuditLog({ folder })).close();
    expect(statSync(folder).mode & 0o777).toBe(0o700);
    expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([
      0o600, 0o600,
    ]);
  });

  it("keeps only SETs and their answers in the mode for writes", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder, mode: "writes" });
    log.record("in", PEER, v2c(pdu("set", 1)));
    log.record("in", PEER, v2c(pdu("get", 2)));
    log.record("out", PEER, v2c(pdu("response", 2)));
    log.record("out", { ...PEER, port: 1 }, v2c(pdu("response", 1)));
    log.record("out", PEER, v2c(pdu("response", 1)));
    log.record("out", PEER, v2c(pdu("trap", 3)));
    await log.close();
    expect(await outline(folder)).toEqual([1, 1]);
  });

  it("names the folder when it cannot be used", async () => {
    const folder = join(scratchFolder({ file: "" }), "file");
    await expect(openAuditLog({ folder })).rejects.toThrow(`cannot keep an audit trail in ${folder}`);
  });
});

describe("secrets", () => {
  it("keeps a v3 message readable, without its digest and salt", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder });
    const message = v3(pdu("set", 1, { [SYS_NAME]: octets("router") }));
    log.record("in", PEER, message);
    await log.close();
    expect(await entriesOf(folder)).toMatchObject([
      { message: { securityLevel: "authPriv", scopedPdu: message.scopedPdu } },
    ]);
    expect(rawText(folder)).not.toMatch(/DIGEST|SALT/);
  });

  it.each([
    ...[6, 7, 9, 10].map((column) => `1.3.6.1.6.3.15.1.2.2.1.${column}.1.1`),
    "1.3.6.1.6.3.18.1.1.1.2.97",
    "1.3.6.1.4.1.32473.9.0",
  ])("leaves out the value of %s, even when given the encoded message", async (oid) => {
    const folder = newFolder();
    const log = await openAuditLog({ folder, secretObjects: ["1.3.6.1.4.1.32473.9"] });
    const content = pdu("set", 1, { [oid]: octets("TOP-SECRET"), [SYS_NAME]: octets("kept") });
    log.record("in", PEER, v2c(content), encodeMessage(v2c(content)));
    log.record("out", PEER, v3({ ...content, type: "response" }));
    await log.close();
    expect(rawText(folder)).not.toContain("TOP-SECRET");
    expect(rawText(folder).match(/kept/g)).toHaveLength(2);
  });

  it("leaves out communities on request", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder, hideCommunities: true });
    log.record("in", PEER, request(1), encodeMessage(request(1)));
    await log.close();
    expect(await outline(folder)).toEqual([1]);
    expect(rawText(folder)).not.toContain("public");
  });
});

describe("size", () => {
  it("wraps within its size, and keeps the newest entries in order", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder, maxBytes: 1024, maxFiles: 3 });
    for (const id of range(200)) log.record("in", PEER, request(id));
    await log.close();
    expect(logFiles(folder).map((file) => statSync(file).size <= 1024)).toEqual([true, true, true]);
    const kept = await outline(folder);
    expect(kept.length).toBeGreaterThan(24);
    expect(kept).toEqual(range(kept.length, 200 - kept.length));
  });

  it("gives an entry that is larger than a file a file of its own", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder, maxBytes: 1024 });
    for (const id of range(3)) log.record("in", PEER, request(id, id === 1 ? 400_000 : 0));
    await log.close();
    expect(await outline(folder)).toEqual([0, 1, 2]);
    expect(logFiles(folder)).toHaveLength(3);
  });

  it("goes on in the same file after a restart", async () => {
    const folder = newFolder();
    for (const id of range(4)) {
      const log = await openAuditLog({ folder, maxFiles: 2 });
      log.record("in", PEER, request(id));
      await log.close();
    }
    expect(await outline(folder)).toEqual([0, 1, 2, 3]);
  });

  it("shrinks while running, and remembers that until the configured size changes", async () => {
    const options = { folder: newFolder(), maxBytes: 1024, maxFiles: 8 };
    const log = await openAuditLog(options);
    for (const id of range(100)) log.record("in", PEER, request(id));
    await log.resize({ maxFiles: 2 });
    expect(logFiles(options.folder)).toHaveLength(2);
    await log.close();
    const sizeAfterRestart = async (maxFiles: number) => {
      const again = await openAuditLog({ ...options, maxFiles });
      await again.close();
      return again.info().maxFiles;
    };
    expect([await sizeAfterRestart(8), await sizeAfterRestart(5), await sizeAfterRestart(8)]).toEqual([
      2, 5, 8,
    ]);
  });

  it("takes sizes at the limits, and refuses those past them", async () => {
    const log = await openAuditLog({ folder: newFolder() });
    await log.resize({ maxBytes: 2 ** 32, maxFiles: 1000 });
    await log.resize({ maxBytes: 1024, maxFiles: 1 });
    for (const size of [
      { maxBytes: 1023 },
      { maxBytes: 2 ** 32 + 1 },
      { maxFiles: 0 },
      { maxFiles: 1001 },
      { maxFiles: NaN },
    ]) {
      await expect(log.resize(size)).rejects.toThrow(/must be a whole number from/);
    }
    expect(log.info()).toMatchObject({ maxBytes: 1024, maxFiles: 1 });
    await log.close();
  });

  it("refuses a newer format by name, and leaves it alone", async () => {
    const folder = scratchFolder({ "audit-00000001-0000000a.log": "mibkit audit trail 2\n" });
    await expect(openAuditLog({ folder })).rejects.toThrow(/format 2.*upgrade mibkit/);
    await expect(entriesOf(folder)).rejects.toThrow(/format 2.*upgrade mibkit/);
    expect(readdirSync(folder)).toHaveLength(1);
  });

  it("falls back on the configured size when the remembered one is damaged", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "size.json"), '{"format":1,"si');
    const log = await openAuditLog({ folder, maxFiles: 4 });
    await log.close();
    expect(JSON.parse(readFileSync(join(folder, "size.json"), "utf8")).size.maxFiles).toBe(4);
  });
});

describe("a failing disk", () => {
  it("drops and counts while the disk is full, tells once, and marks the gap afterwards", async () => {
    const folder = newFolder();
    const onError = vi.fn();
    const log = await openAuditLog({ folder, onError });
    log.record("in", PEER, request(0));
    await log.flush();

    const probe = await open(logFiles(folder)[0]!);
    await probe.close();
    const files = Object.getPrototypeOf(probe);
    const realWrite = files.write;
    const write = vi.spyOn(files, "write").mockImplementation(async function (this: unknown, bytes: unknown) {
      await realWrite.call(this, bytes, 0, 10);
      throw new Error("ENOSPC: no space left on device");
    });
    for (const id of [1, 2]) {
      log.record("in", PEER, request(id));
      await log.flush();
    }
    write.mockRestore();

    log.record("in", PEER, request(3));
    await log.close();
    expect(await outline(folder)).toEqual([0, "gap 2", 3]);
    expect(log.info()).toMatchObject({ recorded: 4, dropped: 2 });
    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining("no space left") }]]);
  });

  it("holds no more than 16 MiB for a disk that does not keep up", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder });
    const message = request(1, 65_000);
    for (let i = 0; i < 300; i++) log.record("in", PEER, message);
    await log.close();
    expect(await outline(folder)).toEqual([...Array(256).fill(1), "gap 44"]);
  });

  it("counts a message that it cannot hold, and goes on", async () => {
    const folder = newFolder();
    const log = await openAuditLog({ folder });
    log.record("in", PEER, request(1, 2 ** 21));
    log.record("in", PEER, request(2, 2 ** 21 - 200));
    await log.close();
    expect(await outline(folder)).toEqual(["gap 1", 2]);
  });
});

it("starts to write an entry after 20 ms", async () => {
  const log = await openAuditLog({ folder: newFolder() });
  const timers = vi.spyOn(globalThis, "setTimeout");
  log.record("in", PEER, request(1));
  const delays = timers.mock.calls.map(([, ms]) => ms);
  await log.close();
  expect(delays).toEqual([20]);
});

it("syncs on flush the files that have become full, too", async () => {
  const folder = newFolder();
  const log = await openAuditLog({ folder, maxBytes: 1024, maxFiles: 10 });
  const probe = await open(logFiles(folder)[0]!);
  await probe.close();
  const synced = new Set();
  vi.spyOn(Object.getPrototypeOf(probe), "datasync").mockImplementation(async function () {
    synced.add((await this.stat()).ino);
  });
  for (let id = 0; id < 40; id++) log.record("in", PEER, request(id));
  await log.flush();
  expect(logFiles(folder).length).toBeGreaterThan(2);
  expect(synced).toEqual(new Set(logFiles(folder).map((file) => statSync(file).ino)));
  await log.close();
});
