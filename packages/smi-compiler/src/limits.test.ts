import { readdirSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { expect, it, onTestFinished, vi } from "vitest";
import { codesOf, oidModule, oidOf, open } from "../test/modules.js";
import { DiskCache } from "./cache/disk-cache.js";

it.each([
  [32 * 2 ** 20, "error not-a-mib"],
  [32 * 2 ** 20 + 1, "error file-too-large"],
])("judges a file of %i zeros as %s", (size, code) => {
  const file = join(scratchFolder({ zeros: "" }), "zeros");
  truncateSync(file, size);
  expect(codesOf(open({ inputs: [file] }).diagnostics)).toEqual([code]);
});

it.each([
  [-1000, 1],
  [1000, undefined],
])("has a cache entry that is unused for 30 days and %i ms give %s", (moreMs, value) => {
  const location = { folder: scratchFolder(), version: "1" };
  new DiskCache(location).write("old", 1);
  const times = readdirSync(location.folder).map((name) => statSync(join(location.folder, name)).mtimeMs);
  const written = moreMs < 0 ? Math.min(...times) : Math.max(...times);
  vi.useFakeTimers({ toFake: ["Date"], now: written + 30 * 24 * 3600_000 + moreMs });
  onTestFinished(() => void vi.useRealTimers());
  new DiskCache(location).write("new", 2);
  expect(new DiskCache(location).read("old")).toBe(value);
});

it.each([
  ["ACMEX-MIB", "1.3.6.1.4.1.32473.2.1"],
  ["ACMX-MIB", undefined],
])("takes modules that share four letters for one vendor's: with %s a node is at %s", (name, oid) => {
  const folder = scratchFolder({
    registry: oidModule("ACME-REG-MIB", "", { acme: "1 3 6 1 4 1 32473" }),
    other: oidModule(name, "acme FROM ACME-REG-MIB", { products: "acme 2" }),
    user: oidModule("FAN-MIB", "products FROM ACME-REG-MIB", { fans: "products 1" }),
  });
  expect(oidOf(open({ searchPath: [folder] }), "FAN-MIB", "fans")).toBe(oid);
});
