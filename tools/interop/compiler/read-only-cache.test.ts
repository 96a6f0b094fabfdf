import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mibkit } from "@mibkit/harness";
import { expect, it, onTestFinished } from "vitest";
import { baseAt, MIDDLE, TOP } from "../../../packages/smi-compiler/test/modules.js";

/** No file is read-only to root, so root runs the command as nobody. */
const account = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

it("answers from a read-only cache, notices a changed file all the same, and leaves the cache alone", async (test) => {
  // Not a scratch folder: another account cannot enter those.
  const cwd = mkdtempSync(join(tmpdir(), "mibkit-cache-"));
  const cache = join(cwd, "mibkit");
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  chmodSync(cwd, 0o755);
  for (const [name, text] of Object.entries({ TOP, MIDDLE, base: baseAt(7) })) {
    writeFileSync(join(cwd, name), text);
    chmodSync(join(cwd, name), 0o644);
  }
  const options = { cwd, env: { XDG_CACHE_HOME: cwd } };
  const args = ["translate", "-M", ".", "TOP-MIB::top"];
  const probe = await mibkit(["--version"], { ...options, account }).catch(() => undefined);
  test.skip(probe?.code !== 0, "the other account cannot read this checkout");

  expect((await mibkit(args, options)).stdout).toBe("1.3.7.1.1\n");
  const entries = () => readdirSync(cache).map((name) => [name, readFileSync(join(cache, name), "hex")]);
  const before = entries();
  expect(before.length).toBeGreaterThan(3);
  for (const name of readdirSync(cache)) chmodSync(join(cache, name), 0o444);
  chmodSync(cache, 0o555);
  try {
    const answer = () => mibkit(args, { ...options, account });
    expect(await answer()).toMatchObject({ code: 0, stdout: "1.3.7.1.1\n", stderr: "" });
    writeFileSync(join(cwd, "base"), baseAt(88));
    expect(await answer()).toMatchObject({ code: 0, stdout: "1.3.88.1.1\n", stderr: "" });
    expect(entries()).toEqual(before);
  } finally {
    chmodSync(cache, 0o755);
  }
});
