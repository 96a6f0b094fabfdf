// An input is one file of a trail. It is laid out here, so that a mutated entry can get a right checksum.
import { strict as assert } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { AuditLogError, formatEntry, formatEntryAsJson, readAuditLog } from "@mibkit/audit-log";
import type { AuditEntry, Damage } from "@mibkit/audit-log";
import { encodeMessage } from "@mibkit/ber-codec";
import { scratchFolder } from "@mibkit/harness";
import { MibRegistry } from "@mibkit/mib";
import { STANDARD_MIB_NAMES, standardMib } from "@mibkit/standard-mibs";
import { mutateBer } from "../mutate/ber.js";
import { mutateBytes } from "../mutate/bytes.js";
import type { Random } from "../random.js";
import { communityMessage, scoped, somePdu, v3Header } from "../seeds/messages.js";
import { ACME_MIB_TEXT, compileText } from "../seeds/mibs.js";
import { assertBounded, assertOneLine, assertPrintable, refusal, type Target } from "../target.js";

const MARKER = "c0ffee42";
const FILE_HEADER = Buffer.from("mibkit audit trail 1\n");
const MIN_ENTRY_BYTES = 29;
const ODD_NUMBERS = [0, -1, 0.5, 8.64e15, 1e300, NaN, Infinity];

export function open(): Target {
  const folder = scratchFolder();
  const names = new MibRegistry([
    ...STANDARD_MIB_NAMES.map((name) => standardMib(name)),
    compileText(ACME_MIB_TEXT)[0]!.module,
  ]);
  return {
    generate(random) {
      const entries = Array.from({ length: random.size(5) }, (_, number) => someEntry(random, number));
      const file = Buffer.concat([FILE_HEADER, ...entries]);
      return random.oneIn(4) ? mutateBytes(file, random) : file;
    },
    async check(input) {
      writeFileSync(join(folder, `audit-00000001-${MARKER}.log`), input);
      const entries: (AuditEntry | Damage)[] = [];
      try {
        for await (const entry of readAuditLog(folder)) entries.push(entry);
      } catch (error) {
        assert.ok(
          !input.subarray(0, FILE_HEADER.length).equals(FILE_HEADER),
          "damage makes a whole trail unreadable",
        );
        return refusal(error, AuditLogError);
      }
      assertBounded(entries.length, 1 + (2 * input.length) / MIN_ENTRY_BYTES, "the number of entries");
      for (const entry of entries) checkEntry(entry, names, input.length);
      return entries.some(({ kind }) => kind === "damage") ? "damaged" : "read";
    },
  };
}

function checkEntry(entry: AuditEntry | Damage, names: MibRegistry, inputSize: number): void {
  if (entry.kind !== "message") {
    const count = entry.kind === "gap" ? entry.dropped : entry.entries;
    assert.ok(Number.isSafeInteger(count) && count >= 0, `the count of a ${entry.kind} is no whole number`);
  }
  if (entry.kind === "damage") return;
  const [text, json] = [formatEntry(entry, names), formatEntryAsJson(entry, names)];
  assertPrintable(text, "an entry's text");
  assertOneLine(json.slice(0, -1), "an entry's JSON");
  JSON.parse(json);
  assertBounded(text.length + json.length, 2000 + 100 * inputSize, "a printed entry");
}

function someEntry(random: Random, number: number): Buffer {
  const time = double(random.oneIn(30) ? random.pick(ODD_NUMBERS) : 1.7e12 + number);
  const sound = Buffer.concat([
    uint32(number),
    time,
    random.oneIn(12) ? someGap(random) : someMessage(random),
  ]);
  const body = random.oneIn(8) ? mutateBytes(sound, random) : sound;
  return Buffer.concat([Buffer.from(MARKER, "hex"), uint32(12 + body.length), uint32(crc32(body)), body]);
}

function someGap(random: Random): Buffer {
  return Buffer.concat([Buffer.of(2), double(random.oneIn(2) ? random.pick(ODD_NUMBERS) : 5)]);
}

function someMessage(random: Random): Buffer {
  const header = v3Header(random, { name: "ops" }, { engineBoots: 1, engineTime: 1 });
  const ber = encodeMessage(
    random.oneIn(3) ? { ...header, scopedPdu: scoped(somePdu(random)) } : communityMessage(random),
  );
  const host = Buffer.from(random.pick(["192.0.2.7", "2001:db8::7"]));
  const fields = Buffer.of(random.below(2), random.below(3), 0, 161, host.length);
  return Buffer.concat([fields, host, random.oneIn(2) ? mutateBer(ber, random) : ber]);
}

function uint32(number: number): Buffer {
  return Buffer.of(number >>> 24, number >>> 16, number >>> 8, number);
}

function double(number: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(number);
  return bytes;
}
