import { readdirSync } from "node:fs";
import { mibkit, scratchFolder } from "@mibkit/harness";
import { MibRegistry } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import { expect, it } from "vitest";

it.each([
  [50, 0],
  [51, 1],
])("has dump print 50 of %i errors, and count them %i times", async (count, summaries) => {
  const lost = Array.from({ length: count }, (_, i) => `a${i} OBJECT IDENTIFIER ::= { gone${i} 1 }`);
  const cwd = scratchFolder({ a: `A-MIB DEFINITIONS ::= BEGIN\n${lost.join("\n")}\nEND\n` });
  const { stderr } = await mibkit(["dump", "--no-cache", "a"], { cwd });
  expect(stderr.match(/: error: /g)).toHaveLength(50);
  expect(stderr.match(/in all/g) ?? []).toHaveLength(summaries);
});

it("resolves a name of 8,192 characters, and no longer one", () => {
  const registry = new MibRegistry([standardMib("SNMPv2-MIB")]);
  const padded = (length) => "sysName.".padEnd(length, "0");
  expect(registry.resolve(padded(8192))).toEqual([1, 3, 6, 1, 2, 1, 1, 5, 0]);
  expect(() => registry.resolve(padded(8193))).toThrow("longer than 8192");
});

it.each(["compile", "compile --ignore output-too-large", "dump --format json", "generate"])(
  "has %s refuse a module with too many labels to write",
  async (command) => {
    const labels = Array.from({ length: 4000 }, (_, i) => `l${i}(${i + 1})`);
    const objects = Array.from(
      { length: 500 },
      (_, i) => `a${i} OBJECT-TYPE SYNTAX Big ACCESS read-only STATUS mandatory ::= { iso 3 ${i + 1} }`,
    );
    const body = `IMPORTS OBJECT-TYPE FROM RFC-1212; Big ::= INTEGER { ${labels.join()} }\n${objects.join("\n")}`;
    const cwd = scratchFolder({ a: `A-MIB DEFINITIONS ::= BEGIN\n${body}\nEND\n` });
    const { code, stdout, stderr } = await mibkit([...command.split(" "), "--no-cache", "a"], { cwd });
    expect(stderr).toMatch(/A-MIB would be written with 2,004,000 labels.*the limit is 2,000,000/);
    expect([code, stdout.includes("A-MIB"), readdirSync(cwd)]).toEqual([1, false, ["a"]]);
  },
);
