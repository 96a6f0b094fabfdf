import { join } from "node:path";
import { corpusFolder } from "@mibkit/harness";
import { dumpMibs, MibLibrary } from "@mibkit/smi-compiler";
import { STANDARD_MIB_NAMES, standardMib } from "@mibkit/standard-mibs";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";

const corpus = corpusFolder();

describe.runIf(corpus)("the built-in modules", () => {
  const copyOf = (name: string) => {
    const [standard, vendor] = [join(corpus!, "standard"), join(corpus!, "vendor")];
    return readdirSync(standard).includes(`${name}.txt`) ? join(standard, `${name}.txt`) : join(vendor, name);
  };
  const copies = () => ({ inputs: STANDARD_MIB_NAMES.map(copyOf), searchPath: [], cache: false });
  let compiled: Promise<
    { name: string; language: string; identity?: object; types: { name: string }[]; nodes: unknown[] }[]
  >;

  it.each(STANDARD_MIB_NAMES)("%s has the facts of the published module", async (name) => {
    // A dump is of the copy alone, where the library would mend it with the very facts under test.
    const dump = async (options: object) =>
      JSON.parse((await dumpMibs({ ...options, format: "json", texts: false })).pieces.join(""));
    const published = (await (compiled ??= dump(copies()))).find((module) => module.name === name)!;
    const [builtIn] = await dump({ inputs: [name], searchPath: [], cache: false });
    expect(builtIn.nodes).toEqual(published.nodes);
    expect(builtIn.types).toEqual(published.types);
    expect(published.identity ?? {}).toMatchObject({
      ...builtIn.identity,
      ...(builtIn.identity && { revisions: expect.any(Array) }),
    });
  });

  it("agree with what net-snmp, libsmi and pysmi make of the published ones", async () => {
    const { pieces } = await dumpMibs({
      inputs: STANDARD_MIB_NAMES,
      searchPath: [],
      cache: false,
      format: "tsv",
    });
    const rows = (text: string) => text.split(/\r?\n/).map((line) => line.split("\t"));
    const ours = new Map(rows(pieces.join("")).map((row) => [`${row[0]}::${row[1]}`, row]));
    const expected = rows(readFileSync(join(corpus!, "standard.expected.tsv"), "latin1")).filter(([module]) =>
      standardMib(module!),
    );
    expect(expected.length).toBeGreaterThan(500);
    for (const row of expected) {
      expect(ours.get(`${row[0]}::${row[1]}`)?.map((field, i) => row[i] && field)).toEqual(row);
    }
  });

  it("give way to a full copy, for its descriptions", () => {
    const library = new MibLibrary({ ...copies(), texts: true });
    expect(library.get("IF-MIB")!.module.nodes.find(({ name }) => name === "ifDescr")?.description).toMatch(
      /\w/,
    );
  });
});
