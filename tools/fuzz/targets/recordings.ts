import { strict as assert } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatSnmprecLine, readRecording, RecordingError, type Recording } from "@mibkit/agent";
import type { RequestContext } from "@mibkit/agent-core";
import { scratchFolder } from "@mibkit/harness";
import { compareOids, hasEncodableRoot, isOid, isWellFormedValue, type Varbind } from "@mibkit/oid";
import { TextMutator } from "../mutate/text.js";
import { seedText } from "../seeds/files.js";
import { assertBounded, assertOneLine, refusal, type Target } from "../target.js";

const PHRASES =
  "| = : , \\x \\777 \\u00e9 Double: UInt64: inf nan exp tan factorial function=pow%2 rate=1e308 max=0 #".split(
    " ",
  );
/** A recording's rows are the same for every request. */
const REQUEST = {} as RequestContext;

export function open(): Target {
  const mutator = new TextMutator([seedText("device.snmprec"), seedText("device.walk")], PHRASES);
  const file = join(scratchFolder(), "input");
  const read = (content: Buffer | string): Promise<Recording> => {
    writeFileSync(file, content);
    let now = 1e12;
    return readRecording(file, { now: () => (now += 86_400), random: () => 0.9 });
  };
  return {
    // One bad line refuses a file, so few changes get further than many.
    generate: (random) => mutator.file(random, mutator.text(random, undefined, random.size(2))),
    async check(input) {
      let recording: Recording;
      try {
        recording = await read(input);
      } catch (error) {
        return refusal(error, RecordingError);
      }
      for (const warning of recording.warnings) assertOneLine(warning, "a warning");
      const rows = await rowsOf(recording);
      for (const { oid, value } of rows) {
        assert.equal((await recording.get(oid, REQUEST))?.type, value.type, "a row is not found by its OID");
        await recording.get([...oid.slice(0, -1), 7], REQUEST);
      }
      const lines = rows.map(formatSnmprecLine);
      for (const line of lines) assertOneLine(line, "a recorded line");
      assertBounded(lines.join("").length, 1000 + 8 * input.length, "a recording");
      assert.deepEqual((await rowsOf(await read(lines.join("\n")))).map(formatSnmprecLine), lines);
      return "read";
    },
  };
}

async function rowsOf(recording: Recording): Promise<readonly Varbind[]> {
  const rows = await recording.scan(
    { from: [], inclusive: true, before: undefined },
    recording.size + 1,
    REQUEST,
  );
  assert.equal(rows.length, recording.size);
  rows.forEach(({ oid, value }, i) => {
    assert.ok(isOid(oid) && hasEncodableRoot(oid) && isWellFormedValue(value), "a row cannot be sent");
    assert.ok(i === 0 || compareOids(rows[i - 1]!.oid, oid) < 0, "the rows are out of order");
  });
  return rows;
}
