import { expect, it } from "vitest";
import { compileMibs, dumpMibs, lintMibs, loadMibs, MibLibrary } from "../index.js";

it.each([compileMibs, dumpMibs, lintMibs, loadMibs])(
  "has $name refuse options without inputs",
  async (run) => {
    for (const options of ["IF-MIB", ["IF-MIB"], { input: ["IF-MIB"] }])
      await expect(run(options)).rejects.toThrow("the options need inputs");
  },
);

it.each([
  [{ inputs: "IF-MIB" }, "inputs is a list"],
  [{ inputs: [new URL("file:///IF-MIB")] }, "inputs is a list"],
  [{ inputs: [{ file: "IF-MIB" }] }, "inputs is a list"],
  [{ searchPath: "mibs" }, "searchPath is a list"],
  [{ packages: [undefined] }, "packages is a list"],
])("refuses %j", (options, message) => {
  expect(() => new MibLibrary({ ...options, cache: false })).toThrow(message);
});

it("refuses a format that dump does not have", async () => {
  await expect(dumpMibs({ inputs: ["IF-MIB"], format: "xml" })).rejects.toThrow(
    "format is tree, json or tsv",
  );
});
