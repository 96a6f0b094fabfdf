// These take the repository as it is committed.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { REPOSITORY, scratchFolder } from "@mibkit/harness";
import { expect, it } from "vitest";
import { packagesIn } from "../workspace/packages.js";
import { compileServeAndWalk } from "./first-use.js";
import { link, succeed } from "./installs.js";

it("gives a working command to npm install git+file://…", { timeout: 400_000 }, async () => {
  const cwd = scratchFolder({ "package.json": "{}" });
  await succeed("npm", ["install", "--prefer-offline", `git+${pathToFileURL(REPOSITORY)}`], {
    cwd,
    timeoutMs: 380_000,
  });
  expect(await compileServeAndWalk(cwd, ["--state-dir", "state"])).toContain(
    "ACME-MIB::acmeName.0 = STRING: cabinet",
  );
});

it("gives a consistent release to changeset version", async () => {
  const cwd = scratchFolder();
  await succeed("git", ["clone", "--quiet", REPOSITORY, "."], { cwd });
  const pending = readdirSync(join(cwd, ".changeset")).filter((file) => file.endsWith(".md"));
  const changesets = pending.map((file) => readFileSync(join(cwd, ".changeset", file), "utf8")).join();
  link(join(REPOSITORY, "node_modules"), join(cwd, "node_modules"));
  await succeed(join(cwd, "node_modules/.bin/changeset"), ["version"], { cwd });

  const released = packagesIn(cwd);
  const versions = new Map(released.map(({ manifest }) => [manifest.name, manifest.version]));
  for (const { folder, manifest } of released) {
    for (const [sibling, range] of Object.entries(manifest.dependencies ?? {})) {
      if (versions.has(sibling))
        expect(range, `${manifest.name} on ${sibling}`).toBe(`^${versions.get(sibling)}`);
    }
    if (changesets.includes(`"${manifest.name}"`)) {
      expect(readFileSync(join(folder, "CHANGELOG.md"), "utf8")).toContain(`## ${manifest.version}`);
    }
    // A package that has never been released needs a changeset to be.
    expect(existsSync(join(folder, "CHANGELOG.md")), manifest.name).toBe(true);
  }
});
