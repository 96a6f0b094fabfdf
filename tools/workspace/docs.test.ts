import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { mibkit, REPOSITORY, runTsc, typeScriptBlocks, userProject } from "@mibkit/harness";
import { expect, it } from "vitest";
import { packagesIn } from "./packages.js";

const guides = readdirSync(join(REPOSITORY, "docs"))
  .filter((file) => file.endsWith(".md"))
  .map((file) => `docs/${file}`);
const pages = ["README.md", ...guides, ...packagesIn().map(({ name }) => `packages/${name}/README.md`)];
const read = (page) => readFileSync(join(REPOSITORY, page), "utf8");

it("has code that compiles, each block by itself", async () => {
  const files = Object.fromEntries(
    pages.flatMap((page) =>
      typeScriptBlocks(read(page)).map((code, i) => [
        `${page.replaceAll("/", "-")}-${i + 1}.ts`,
        `${code}\nexport {};`,
      ]),
    ),
  );
  expect(Object.keys(files).length).toBeGreaterThan(pages.length / 2);
  const folder = userProject(files);
  await mibkit([
    "generate",
    "--out",
    folder,
    join(REPOSITORY, "examples/ACME-MIB.mib"),
    "IF-MIB",
    "SNMPv2-MIB",
  ]);
  expect(await runTsc(folder, ["--noEmit", "--skipLibCheck", "--types", "node", ...Object.keys(files)])).toBe(
    "",
  );
});

it("has links that lead to a file, and to a heading in it", () => {
  const anchorsOf = (page) =>
    Array.from(read(page).matchAll(/^#+ (.*)$/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)).flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        const leads = existsSync(join(REPOSITORY, target)) && (!anchor || anchorsOf(target).includes(anchor));
        return leads ? [] : [`${page}: ${link}`];
      },
    ),
  );
  expect(broken).toEqual([]);
});

it("lists every guide in the README", () => {
  expect(guides.filter((guide) => !read("README.md").includes(`(${guide})`))).toEqual([]);
});
