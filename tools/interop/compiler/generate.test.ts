import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder, mibkit, REPOSITORY, runTsc, scratchFolder, userProject } from "@mibkit/harness";
import { describe, expect, it } from "vitest";

const ACME_MIB = readFileSync(join(REPOSITORY, "examples/ACME-MIB.mib"), "utf8");
const corpus = corpusFolder();

describe("mibkit generate", () => {
  it("writes a file for each input, and prints its path", async () => {
    const cwd = scratchFolder({ "acme.txt": ACME_MIB });
    const { code, stdout } = await mibkit(["generate", "--out", "src", "acme.txt", "IF-MIB"], { cwd });
    expect({ code, stdout }).toEqual({ code: 0, stdout: "src/acme-mib.ts\nsrc/if-mib.ts\n" });
    expect(readFileSync(join(cwd, "src/acme-mib.ts"), "utf8")).toContain("* How hard the fans work.");
  });

  it("writes nothing for a module with an error, unless it is tolerant", async () => {
    const cwd = scratchFolder({ "acme.txt": ACME_MIB.replace("{ acmeObjects 4 }", "{ nowhere 4 }") });
    expect(await mibkit(["generate", "acme.txt"], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("nowhere"),
    });
    expect(readdirSync(cwd)).toEqual(["acme.txt"]);
    expect((await mibkit(["generate", "--tolerant", "acme.txt"], { cwd })).code).toBe(0);
    expect(readFileSync(join(cwd, "acme-mib.ts"), "utf8")).toContain("readonly acmeMode:");
  });

  it.runIf(corpus)(
    "gives modules that pass tsc --strict for the whole standard set",
    { timeout: 600_000 },
    async () => {
      const cwd = userProject({});
      const standard = join(corpus!, "standard");
      const { stdout } = await mibkit(["generate", "--no-cache", "--tolerant", "-M", standard, standard], {
        cwd,
      });
      const files = stdout.trim().split("\n");
      expect(files.length).toBeGreaterThanOrEqual(440);
      expect(
        await runTsc(cwd, ["--noEmit", "--skipLibCheck", "--lib", "es2023", "--typeRoots", "none", ...files]),
      ).toBe("");
    },
  );
});
