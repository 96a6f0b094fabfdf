import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { acmeModule, baseAt, MIDDLE, oidModule, oidOf, open, TOP } from "../../test/modules.js";
import { MibTranslator } from "../index.js";
import { DiskCache } from "./disk-cache.js";

function setUp() {
  const [front, back, cache] = [
    scratchFolder(),
    scratchFolder({ TOP, MIDDLE, base: baseAt(7) }),
    scratchFolder(),
  ];
  const options = { searchPath: [front, back], cache };
  /** Where `top` is, both by its module and by the index. */
  const top = () => {
    const oid = oidOf(open(options), "TOP-MIB", "top");
    if (oid) expect(new MibTranslator(open(options)).formatName(oid)).toBe("TOP-MIB::top");
    return oid;
  };
  const files = () => readdirSync(cache).map((name) => join(cache, name));
  expect(top()).toBe("1.3.7.1.1");
  return { front, back, cache, options, top, files };
}

describe("the cache", () => {
  // The times of a file that has only just changed are not trusted; this makes every file old enough.
  beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 }));
  afterEach(() => void vi.useRealTimers());

  it("answers a second time without reading a source or writing anything", () => {
    const { back, options, top, files } = setUp();
    const inodes = () => files().map((file) => statSync(file).ino);
    const before = inodes();
    top();
    expect(inodes()).toEqual(before);
    const library = open(options);
    rmSync(back, { recursive: true });
    expect(oidOf(library, "TOP-MIB", "top")).toBe("1.3.7.1.1");
  });

  it("notices a change to an import's import, even with the size and the time kept", async () => {
    const { back, top } = setUp();
    const file = join(back, "base");
    utimesSync(file, 1000, 1000);
    top();
    const { ctimeMs } = statSync(file);
    await vi.waitUntil(() => {
      writeFileSync(file, baseAt(8));
      utimesSync(file, 1000, 1000);
      return statSync(file).ctimeMs !== ctimeMs;
    });
    expect(top()).toBe("1.3.8.1.1");
  });

  it("notices a removed file, and its return", () => {
    const { back, top } = setUp();
    rmSync(join(back, "base"));
    expect(top()).toBeUndefined();
    writeFileSync(join(back, "other"), baseAt(9));
    expect(top()).toBe("1.3.9.1.1");
  });

  it("notices a file that newly shadows another", () => {
    const { front, top } = setUp();
    writeFileSync(join(front, "new"), baseAt(8));
    expect(top()).toBe("1.3.8.1.1");
    rmSync(join(front, "new"));
    expect(top()).toBe("1.3.7.1.1");
  });

  it("notices a new module of the vendor that supplies a missing node", () => {
    const folder = scratchFolder({
      registry: oidModule("ACME-REG-MIB", "", { acme: "1 3 6 1 4 1 32473" }),
      user: oidModule("ACME-FAN-MIB", "products FROM ACME-REG-MIB", { fans: "products 1" }),
    });
    const options = { searchPath: [folder], cache: scratchFolder() };
    expect(oidOf(open(options), "ACME-FAN-MIB", "fans")).toBeUndefined();
    writeFileSync(
      join(folder, "new"),
      oidModule("ACME-NEW-MIB", "acme FROM ACME-REG-MIB", { products: "acme 2" }),
    );
    expect(oidOf(open(options), "ACME-FAN-MIB", "fans")).toBe("1.3.6.1.4.1.32473.2.1");
  });

  it("keeps nothing built on a file that changed while it was in use", () => {
    const { back, options, top } = setUp();
    const library = open({ ...options, texts: true });
    writeFileSync(join(back, "base"), baseAt(88));
    expect(oidOf(library, "TOP-MIB", "top")).toBe("1.3.88.1.1");
    writeFileSync(join(back, "base"), baseAt(7));
    expect(oidOf(open({ ...options, texts: true }), "TOP-MIB", "top")).toBe(top());
  });

  it("keeps results for different options apart", () => {
    const options = { searchPath: [scratchFolder({ acme: acmeModule() })], cache: scratchFolder() };
    const description = (texts: boolean) =>
      open({ ...options, texts }).get("ACME-MIB")!.module.nodes[1]!.description;
    expect([false, true, false, true].map(description)).toEqual([
      undefined,
      "A level.",
      undefined,
      "A level.",
    ]);
  });

  it.each([
    ["empty", () => Buffer.alloc(0)],
    ["cut short", (content: Buffer) => content.subarray(0, content.length >> 1)],
    [
      "altered",
      (content: Buffer) => Buffer.from(content.toString("latin1").replaceAll("top", "tip"), "latin1"),
    ],
  ])("ignores files that are %s", (_, damage) => {
    const { top, files } = setUp();
    for (const file of files()) writeFileSync(file, damage(readFileSync(file)));
    expect(top()).toBe("1.3.7.1.1");
  });

  it("does without a folder that cannot be written", () => {
    const { back, options } = setUp();
    expect(oidOf(open({ ...options, cache: join(back, "TOP", "cache") }), "TOP-MIB", "top")).toBe(
      "1.3.7.1.1",
    );
  });

  it("does not read what another version wrote", () => {
    const folder = scratchFolder();
    new DiskCache({ folder, version: "1" }).write("key", 1n);
    expect(new DiskCache({ folder, version: "1" }).read("key")).toBe(1n);
    expect(new DiskCache({ folder, version: "2" }).read("key")).toBeUndefined();
  });

  it("removes its own files after a month without use, and no others", () => {
    const location = { folder: scratchFolder({ "notes.txt": "" }), version: "1" };
    new DiskCache(location).write("old", 1);
    vi.setSystemTime(Date.now() + 31 * 24 * 3600_000);
    new DiskCache(location).write("new", 2);
    expect(["old", "new"].map((key) => new DiskCache(location).read(key))).toEqual([undefined, 2]);
    expect(readdirSync(location.folder)).toContain("notes.txt");
  });
});
