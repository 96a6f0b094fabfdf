import { chmodSync, readdirSync, readFileSync, rmSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { run, scratchFolder, start } from "@mibkit/harness";
import { STORE_SUITE, transact } from "@mibkit/oid-store";
import fc from "fast-check";
import { open } from "lmdb";
import { describe, expect, it } from "vitest";
import { openLmdbStore } from "./index.js";
import { checkAllPages } from "./pages.js";

const FILL = join(import.meta.dirname, "../test/fill.js");
const BUILT = new URL("../dist/index.js", import.meta.url).href;

const octets = (length, fill = 1) => ({ type: "OCTET STRING", value: new Uint8Array(length).fill(fill) });
const put = (store, oid, value = octets(1)) => transact(store, (transaction) => transaction.put(oid, value));
const entriesOf = (store) => store.scan({ from: [], inclusive: true, before: undefined }, Infinity);
const contentOf = (store) =>
  entriesOf(store).map(({ oid, value }) => `${oid}=${Buffer.from(value.value).toString("hex")}`);
const fileIn = (folder) => join(folder, "store.mdb");

async function using(folder, work) {
  const store = await openLmdbStore(folder);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

async function writeBehindItsBack(folder, key, value) {
  const database = open({
    path: fileIn(folder),
    encoding: "binary",
    keyEncoding: "binary",
    overlappingSync: false,
  });
  database.transactionSync(() => database.putSync(Buffer.from(key), Buffer.from(value)));
  await database.close();
}

describe("the suite", () => {
  it.each(STORE_SUITE.map(({ name, run }) => [name, run]))("%s", (_, run) => using(scratchFolder(), run));
});

it("reads without a promise", () =>
  using(scratchFolder(), async (store) => {
    await put(store, [1]);
    expect(store.get([1])).toEqual(octets(1));
    expect(entriesOf(store)).toEqual([{ oid: [1], value: octets(1) }]);
  }));

it("has the same entries when it is opened again, and finds no fault in a healthy file", async () => {
  const folder = scratchFolder();
  const change = fc.tuple(fc.nat(400), fc.constantFrom(undefined, undefined, 1, 30, 900, 5000, 20_000));
  const commits = fc.sample(fc.array(change, { minLength: 1, maxLength: 60, size: "max" }), {
    seed: 1,
    numRuns: 120,
  });
  const before = await using(folder, async (store) => {
    for (const changes of commits) {
      await transact(store, (transaction) => {
        for (const [arc, size] of changes) {
          if (size) transaction.put([arc], octets(size, arc));
          else transaction.delete([arc]);
        }
      });
      checkAllPages(fileIn(folder));
    }
    return contentOf(store);
  });
  expect(await using(folder, contentOf)).toEqual(before);
});

it("keeps its folder and files from other users, also a file that was copied in", async () => {
  const folder = join(scratchFolder(), "new.folder");
  const modes = () =>
    [".", ...readdirSync(folder)].map((name) => [name, statSync(join(folder, name)).mode & 0o777]);
  const ownerOnly = [
    [".", 0o700],
    ["store.mdb", 0o600],
    ["store.mdb-lock", 0o600],
  ];
  expect(await using(folder, modes)).toEqual(ownerOnly);
  chmodSync(fileIn(folder), 0o644);
  expect(await using(folder, modes)).toEqual(ownerOnly);
});

it("refuses a newer format by name", async () => {
  const folder = scratchFolder();
  await using(folder, () => {});
  await writeBehindItsBack(folder, [0], [0, 0, 0, 2]);
  await expect(openLmdbStore(folder)).rejects.toThrow(/store\.mdb .* format version 2, .* upgrade mibkit/);
});

it("names the path when the folder cannot be made", async () => {
  const folder = join(scratchFolder({ file: "" }), "file/state");
  await expect(openLmdbStore(folder)).rejects.toThrow(/file\/state\/store\.mdb cannot be used: ENOTDIR/);
});

describe("two users of one folder", () => {
  it("refuses the second in the same process", async () => {
    const folder = scratchFolder();
    await using(folder, () => expect(openLmdbStore(`${folder}/.`)).rejects.toMatchObject({ code: "locked" }));
  });

  it("refuses a second process, until the first is killed", async () => {
    const folder = scratchFolder();
    const script = `
      const store = await (await import(${JSON.stringify(BUILT)})).openLmdbStore(process.argv[1]);
      const transaction = store.begin();
      transaction.put([1], { type: "OCTET STRING", value: Uint8Array.of(7) });
      transaction.commit();
      setInterval(() => console.log("open"), 20);`;
    const first = start(process.execPath, ["--input-type=module", "-e", script, folder]);
    try {
      await first.waitFor(/open/);
      await expect(openLmdbStore(folder)).rejects.toThrow(/is in use \(another agent has it open\)/);
    } finally {
      await first.stop("SIGKILL");
    }
    expect(await using(folder, contentOf)).toEqual(["1=07"]);
  });

  it("refuses to write over what another writer has committed", async () => {
    const folder = scratchFolder();
    await using(folder, async (store) => {
      await writeBehindItsBack(folder, [0], [0, 0, 0, 1, ...Array(12).fill(9)]);
      await expect(put(store, [1])).rejects.toMatchObject({ code: "locked" });
    });
  });
});

describe("a full disk", () => {
  // A limit on the size of files fails a write as a full disk does, and needs no privileges.
  async function fillWithin(blocks, folder) {
    const result = await run("sh", [
      "-c",
      `ulimit -f ${blocks}; exec "$@"`,
      "sh",
      process.execPath,
      FILL,
      folder,
    ]);
    expect(result.code).toBe(0);
    return JSON.parse(result.stdout);
  }

  it.each([400, 403])("fails the commit, and keeps all earlier ones (%i blocks)", async (blocks) => {
    const folder = scratchFolder();
    const { code, message, committed, readable } = await fillWithin(blocks, folder);
    expect([code, readable]).toEqual(["full", 2 * committed]);
    expect(message).toMatch(/the disk is full.*make room/);
    expect(committed).toBeGreaterThan(5);
    await using(folder, async (store) => {
      expect(entriesOf(store)).toHaveLength(2 * committed);
      await put(store, [1]);
    });
  });

  it("leaves no half-made store", async () => {
    const folder = scratchFolder();
    expect(await fillWithin(8, folder)).toMatchObject({ code: "full" });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("a damaged file", async () => {
  const original = scratchFolder();
  const content = await using(original, async (store) => {
    for (let round = 0; round < 6; round++) {
      await transact(store, (transaction) => {
        for (let i = round; i < 300; i += 3) transaction.put([1, i], octets(i === 7 ? 9000 : 20, round));
      });
    }
    return contentOf(store);
  });
  const healthy = readFileSync(fileIn(original));

  /** Damage to a page that is not in use does no harm. */
  async function outcomeOf(bytes) {
    const folder = scratchFolder({ "store.mdb": bytes });
    try {
      await using(folder, async (store) => {
        expect(contentOf(store).join()).toBe(content.join());
        await put(store, [1, 7]);
      });
      return "intact";
    } catch (error) {
      if (error.code !== "version")
        expect(error.message).toMatch(/store\.mdb is damaged .* restore a backup/);
      expect(readFileSync(fileIn(folder)).equals(bytes)).toBe(true);
      return "refused";
    }
  }

  it.each([0, 100, 4096, 8192, 12_288, healthy.length / 2])(
    "is refused when cut to %i octets",
    async (size) => {
      expect(await outcomeOf(healthy.subarray(0, size))).toBe("refused");
    },
  );

  it("is refused when it is some other file", async () => {
    expect(await outcomeOf(Buffer.alloc(40_000, "text "))).toBe("refused");
  });

  it("is refused rather than taken back to the commit before the last", async () => {
    const bytes = Buffer.from(healthy);
    const [, newest] = [152, 4096 + 152].sort((a, b) => bytes[a] - bytes[b]);
    bytes[newest] -= 2;
    expect(await outcomeOf(bytes)).toBe("refused");
  });

  it("is refused or reads right, wherever the damage is", async () => {
    const offset = fc.oneof(fc.nat(170), fc.nat(4095), fc.integer({ min: 3900, max: 4095 }));
    const damage = fc.tuple(
      fc.nat(healthy.length / 4096 - 1),
      offset,
      fc.constantFrom(1, 1, 8, 600),
      fc.nat(255),
    );
    const outcomes = new Set();
    for (const [page, within, length, octet] of fc.sample(damage, {
      seed: 1,
      numRuns: 150,
      unbiased: true,
    })) {
      const bytes = Buffer.from(healthy);
      const start = 4096 * page + within;
      outcomes.add(await outcomeOf(bytes.fill(octet, start, Math.min(start + length, bytes.length))));
    }
    expect(outcomes).toEqual(new Set(["intact", "refused"]));
  });

  it.each([
    ["cut", (path) => truncateSync(path, 4096)],
    ["removed", (path) => rmSync(path)],
  ])("fails commits when it is %s while open, and still serves reads", async (_, damage) => {
    const folder = scratchFolder({ "store.mdb": healthy });
    await using(folder, async (store) => {
      damage(fileIn(folder));
      for (const arc of [1, 2]) await expect(put(store, [arc])).rejects.toMatchObject({ code: "damaged" });
      expect(contentOf(store)).toEqual(content);
    });
  });
});
