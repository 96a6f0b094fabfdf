import { readFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder, hasPrograms, mibkit, REPOSITORY, run, SHARED } from "@mibkit/harness";
import { DIAGNOSTICS } from "@mibkit/smi-resolver";
import { describe, expect, it } from "vitest";

const corpus = corpusFolder();
const standard = `${corpus}/standard`;

async function score(set: string) {
  const dump = await mibkit(["dump", "--no-cache", "-M", standard, "--format", "tsv", `${corpus}/${set}`]);
  const { stdout } = await run("python3", [join(SHARED, "corpus/score"), `${corpus}/${set}`], {
    input: dump.stdout,
  });
  const lines = stdout.trim().split("\n");
  return { totals: lines.pop()!, misses: lines };
}

async function lint(
  path: string,
  inputs: string[],
): Promise<{ code: string; module: string; file: string; severity: string }[]> {
  const { stdout } = await mibkit(["lint", "--no-cache", "--format", "json", "-M", path, ...inputs]);
  return JSON.parse(stdout);
}

describe.runIf(corpus && hasPrograms("python3"))("the corpus", () => {
  it("is read in full and as the peers read it, in the standard set", async () => {
    expect(await score("standard")).toEqual({ totals: "agree 438/438 complete 370/370", misses: [] });
  });

  it(
    "is read further than by the three peers together, in the vendor set",
    { timeout: 300_000 },
    async () => {
      const { totals, misses } = await score("vendor");
      expect(Number(/complete (\d+)\/2024/.exec(totals)![1])).toBeGreaterThanOrEqual(1936);
      expect(misses.filter((miss) => !miss.endsWith("has no OID"))).toEqual([
        // It lies right below a table and has the INDEX; only its SYNTAX wrongly says SEQUENCE OF.
        "ISDN-OPT-MIB::isgVGIsdnCfgChanTableEntry: kind 'row', expected 'table'",
        // Its row lacks an INDEX, but is a row by its place and its SEQUENCE (RFC 2578 §7.1.12).
        "NOKIA-IPSO-LBCLUSTER-MIB::clusterIndex2: kind 'column', expected 'scalar'",
        // The module defines its own `Unsigned32 ::= INTEGER`, and imports no other.
        "SW-QBRD-MIB::dot1qFdbId: type 'INTEGER', expected 'Gauge32'",
      ]);
    },
  );

  it("has each mistake in the module that the catalogue names for it", async () => {
    const examples = Object.entries(DIAGNOSTICS).filter(([, { seenIn }]) => seenIn);
    const found = await lint(`${standard}:${corpus}/vendor`, [
      ...new Set(examples.map(([, { seenIn }]) => seenIn!)),
    ]);
    const pairs = new Set(found.map(({ code, module }) => `${code} ${module}`));
    expect(
      examples.map(([code, { seenIn }]) => `${code} ${seenIn}`).filter((pair) => !pairs.has(pair)),
    ).toEqual([]);
  });
});

describe.runIf(corpus && hasPrograms("smilint"))("lint, beside smilint", () => {
  const SAME_CHECKS = {
    "group-member-invalid": "group-member-form",
    "group-membership": "not-in-group",
    "group-unref": "unused-group",
    "index-element-accessible": "index-access",
    "invalid-format": "invalid-display-hint",
    "module-identity-not-first": "module-identity",
    "notification-not-reversible": "notification-oid",
    "notification-object-access": "invalid-notification-object",
    "range-bounds": "invalid-range",
    "refinement-not-listed": "invalid-compliance",
    "textual-convention-nested": "nested-convention",
  };
  // prettier-ignore
  const FILES = [
    "APPC-MIB", "BGP4-MIB", "BRIDGE-MIB", "DISMAN-EXPRESSION-MIB", "DLSW-MIB", "DNS-RESOLVER-MIB", "DNS-SERVER-MIB",
    "ENTITY-MIB", "HOST-RESOURCES-MIB", "IF-MIB", "IP-MIB", "SNA-NAU-MIB", "SNMP-TARGET-MIB", "SNMPv2-MIB", "TCP-MIB",
  ].map((name) => `${standard}/${name}.txt`);

  it("finds the same kinds of mistake in the same files, and no error", async () => {
    const theirs = new Set();
    for (const file of FILES) {
      const { stderr } = await run("smilint", ["-c", "/dev/null", "-l6", "-m", file], {
        env: { SMIPATH: standard },
      });
      for (const [, where, check] of stderr.matchAll(/^(.*?):\d+: \{([\w-]+)\}/gm)) {
        if (where === file && check in SAME_CHECKS) theirs.add(`${file} ${SAME_CHECKS[check]}`);
      }
    }
    // The groups that IF-MIB leaves unmentioned are deprecated, which is as it should be.
    expect(theirs.delete(`${standard}/IF-MIB.txt unused-group`)).toBe(true);
    const ours = await lint(standard, FILES);
    const comparable = ours.filter(({ code }) => Object.values(SAME_CHECKS).includes(code));
    expect(new Set(comparable.map(({ file, code }) => `${file} ${code}`))).toEqual(theirs);
    expect(theirs.size).toBeGreaterThan(15);
    expect(ours.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});

describe("docs/diagnostics.md", () => {
  it("lists each code as the catalogue has it", () => {
    const page = readFileSync(join(REPOSITORY, "docs/diagnostics.md"), "utf8");
    const rows = page
      .slice(page.indexOf("## Codes"))
      .split("\n")
      .filter((line) => line.startsWith("| `"));
    expect(
      rows.map((row) =>
        row
          .split("|")
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
    ).toEqual(
      Object.entries(DIAGNOSTICS).map(([code, { severity, summary, seenIn = "" }]) => [
        `\`${code}\``,
        severity,
        summary,
        seenIn,
      ]),
    );
  });
});
