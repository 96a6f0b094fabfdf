import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { MibRegistry } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { bytes, logFiles, octets, pdu, PEER, request, SYS_NAME, v2c, v3 } from "../test/trail.js";
import {
  convertAuditLog,
  formatEntry,
  formatEntryAsJson,
  openAuditLog,
  parseMoment,
  type AuditedMessage,
} from "./index.js";

const names = new MibRegistry(["SNMPv2-SMI", "SNMPv2-MIB", "IF-MIB"].map((name) => standardMib(name)));
const time = new Date("2030-01-31T23:05:09Z");
const entry = (message: AuditedMessage) =>
  ({ kind: "message", time, direction: "in", peer: PEER, message }) as const;

beforeAll(() => void vi.stubEnv("TZ", "Asia/Tokyo"));
afterAll(() => void vi.unstubAllEnvs());

describe("the text form", () => {
  it("is OTP's, with local time before UTC and a TAB at the end", () => {
    const message = v2c(pdu("get", 12, { [SYS_NAME]: { type: "NULL" }, "1.2.3": { type: "NULL" } }));
    expect(formatEntry(entry(message), names)).toBe(
      "request 192.0.2.7:5000 - public [2030-2-1,8:5:9 , 2030-1-31,23:5:9] 'version-2'\n" +
        "Get request,      Request Id:12\n  [sysName,0] = 'NULL'\n  [1,2,3] = 'NULL'\n\n\t",
    );
  });

  it("gives the level, engine, user and context of a v3 message, and an error's status", () => {
    const failed = {
      ...pdu("response", 1, { [SYS_NAME]: octets('a "b"\n') }),
      errorStatus: "noAccess",
      errorIndex: 1,
    } as const;
    const text = formatEntry(entry(v3(failed, "ops", "lab")), names);
    expect(text).toMatch(/^response \S+ - authPriv:"8000000104":"ops" \[.*\] 'version-3'\nContext: "lab"\n/);
    expect(text).toContain("Error status = noAccess, index = 1.");
    expect(text).toContain(String.raw`  [sysName,0] = "a \"b\"\n"`);
  });

  // The expected texts are what OTP 25 printed for these varbinds.
  it.each([
    ["1.3.6.1.2.1", { type: "NULL" }, "['mib-2'] = 'NULL'"],
    [SYS_NAME, octets(""), "[sysName,0] = []"],
    [SYS_NAME, octets('a "b"\\\t\n\x1bz'), String.raw`[sysName,0] = "a \"b\"\\\t\n\ez"`],
    [SYS_NAME, octets("A\r\b\f\v"), String.raw`[sysName,0] = "A\r\b\f\v"`],
    [SYS_NAME, octets("A\0"), "[sysName,0] = [65,0]"],
  ] as const)("writes names and strings as Erlang does (%#)", (oid, value, line) => {
    expect(formatEntry(entry(v2c(pdu("set", 1, { [oid]: value }))), names)).toContain(`\n  ${line}\n`);
  });

  it.each([
    [[0xc0, 0x40], "515"],
    [[], "0"],
  ])("writes the BITS %j as the integer %s", (bits, integer) => {
    const flags = { node: { name: "flags" }, suffix: [0], object: { syntax: { bits: [] } } };
    const value = { type: "OCTET STRING", value: Uint8Array.from(bits) } as const;
    const text = formatEntry(entry(v2c(pdu("set", 1, { "1.2.3.0": value }))), { lookup: () => flags });
    expect(text).toContain(`  [flags,0] = ${integer}\n`);
  });

  it("prints a v1 trap", () => {
    const trap = {
      enterprise: [1, 3, 6, 1, 2, 1, 11],
      agentAddress: "192.0.2.1",
      genericTrap: 2,
      specificTrap: 0,
      timestamp: 5,
    };
    const text = formatEntry(
      entry({ version: "v1", community: bytes("public"), pdu: { type: "trapV1", ...trap, varbinds: [] } }),
      names,
    );
    expect(text).toMatch(
      /^trap .* 'version-1'\nv1 Trap\n +Generic: 2\n +Enterprise: \[snmp\]\n.*\n +Agent addr: \[192,0,2,1\]/,
    );
  });
});

describe("the JSON form", () => {
  it("gives each value exactly, and as people read it", () => {
    const values = {
      "1.3.6.1.2.1.2.2.1.8.3": { type: "INTEGER", value: 2 },
      "1.3.6.1.2.1.31.1.1.1.6.3": { type: "Counter64", value: 2n ** 64n - 1n },
      [SYS_NAME]: octets("hi"),
    } as const;
    expect(JSON.parse(formatEntryAsJson(entry(v3(pdu("inform", 4, values))), names))).toMatchObject({
      time: "2030-01-31T23:05:09.000Z",
      tag: "inform",
      host: "192.0.2.7",
      user: "ops",
      varbinds: [
        { name: "IF-MIB::ifOperStatus.3", value: 2, text: "down" },
        { type: "Counter64", value: "18446744073709551615" },
        { oid: SYS_NAME, value: "6869", text: "hi" },
      ],
    });
  });
});

it("lets nothing from the network end a line or reach a terminal", () => {
  const unit = fc.constantFrom(
    "\n",
    "\r",
    "\t",
    "\x1b",
    "\x7f",
    "\x9b",
    "\u2028",
    "\u202e",
    "\0",
    " ",
    '"',
    "\\",
    "a",
    "é",
  );
  const property = fc.property(fc.string({ unit }), (hostile) => {
    const content = pdu("set", 1, { [SYS_NAME]: octets(hostile) });
    for (const [message, lines] of [
      [v2c(content, hostile), 3],
      [v3(content, hostile, hostile), 4],
    ] as const) {
      const text = formatEntry(entry(message), names).slice(0, -"\n\n\t".length).split("\n");
      expect(text).toHaveLength(lines);
      expect(text[0]!.split(" ")).toHaveLength(8);
      const json = formatEntryAsJson(entry(message), names).slice(0, -1);
      expect(text.join("") + json).not.toMatch(/[\p{Cc}\u2028\u202e]/u);
      expect(JSON.parse(json)[message.version === "v3" ? "user" : "community"]).toBe(hostile);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

describe("convertAuditLog", () => {
  it("replaces a file with an owner-only one, but only once the trail can be read", async () => {
    const folder = scratchFolder({ "out.txt": "earlier" });
    const out = join(folder, "out.txt");
    chmodSync(out, 0o644);
    await expect(convertAuditLog(folder, { out })).rejects.toThrow("no audit trail");
    expect(readFileSync(out, "utf8")).toBe("earlier");

    const log = await openAuditLog({ folder });
    for (let id = 0; id < 1000; id++) log.record("in", PEER, request(id));
    await log.close();
    expect(await convertAuditLog(folder, { out })).toEqual({ good: 1000, bad: 0, dropped: 0 });
    expect(readFileSync(out, "utf8").match(/\t/g)).toHaveLength(1000);
    expect(statSync(out).mode & 0o777).toBe(0o600);
    await expect(convertAuditLog(folder, { out: logFiles(folder)[0]! })).rejects.toThrow(
      "a file of the trail",
    );
  });
});

describe("parseMoment", () => {
  it.each([
    ["2030-01-31", "since", "2030-01-30T15:00:00.000Z"],
    ["2030-01-31", "until", "2030-01-31T14:59:59.999Z"],
    ["2030-1-31,9:5:7", "until", "2030-01-31T00:05:07.999Z"],
    ["2030-01-31 14:05z", "since", "2030-01-31T14:05:00.000Z"],
    ["2030-01-31T14:05:00.250-01:30", "until", "2030-01-31T15:35:00.250Z"],
    ["15m", "since", "2030-01-31T22:50:09.000Z"],
  ] as const)("reads %s as %s", (text, end, expected) => {
    expect(parseMoment(text, end, time.getTime())?.toISOString()).toBe(expected);
  });

  it.each(["2030-02-30", "2030-13-01", "2030-01-01 24:00", "01/02/2030", "15", ""])("refuses %j", (text) => {
    expect(parseMoment(text, "since")).toBeUndefined();
  });
});
