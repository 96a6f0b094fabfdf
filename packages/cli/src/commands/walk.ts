import { ResponseError, WalkOrderError } from "@mibkit/manager";
import { END_OF_MIB_VIEW, type Oid } from "@mibkit/oid";
import type { Command } from "commander";
import { isName } from "../manager/mibs.js";
import { defineQuery, type Query } from "../manager/query.js";
import { tuneForLongWalk } from "../manager/walk-tuning.js";

const LETTERS = `rN: ask for N varbinds at a time (default: 25 to 100; 1 uses GETNEXT); c: take OIDs in any order, each once; \
i: read the OID itself first; I: do not read it when nothing lies below it; E OID: go on up to this OID; \
p: print the count; t: print the time`;

const EXAMPLES = `
Examples:
  mibkit walk -v2c -c public 192.0.2.1 system
  mibkit walk -v2c -c public -On -Cr50 127.0.0.1:1161 .1 > device.walk
  mibkit walk -v2c -c public --format csv 192.0.2.1 IF-MIB::ifDescr`;

const MIB_2 = "1.3.6.1.2.1";

export function define(command: Command): void {
  defineQuery(command, {
    operands: ["[oid]", "dotted numbers or a name; mib-2 by default, and .1 for everything"],
    letters: { flags: "ciIpt", valued: "rnE", help: LETTERS },
    help: EXAMPLES,
    needsMibs: ([root = ""], letters) => isName(root) || isName(letters.text("E") ?? ""),
    run: walk,
  });
}

async function walk(query: Query): Promise<void> {
  const { operands, letters, mibs, printer, fail } = query;
  const root = mibs.resolve(operands[0] ?? MIB_2);
  tuneForLongWalk();
  const started = performance.now();
  if (letters.has("i")) await printInstance(root, query);
  try {
    await printSubtree(root, query);
    if (printer.count === 0 && !letters.has("I")) await printInstance(root, query);
  } catch (error) {
    if (error instanceof WalkOrderError) await printer.print([error.varbind]);
    await fail(error);
  }
  if (letters.has("p")) await remark(`Variables found: ${printer.count}`, query);
  if (letters.has("t")) {
    await query.output.flush();
    process.stderr.write(
      `Total traversal time = ${((performance.now() - started) / 1000).toFixed(6)} seconds\n`,
    );
  }
}

async function printSubtree(root: Oid, query: Query): Promise<void> {
  const { letters, session, mibs, printer, output } = query;
  const until = letters.text("E");
  const subtree = session.walk(root, {
    maxRepetitions: letters.count("r", 1),
    tolerant: letters.has("c"),
    until: until === undefined ? undefined : mibs.resolve(until),
    getIfEmpty: false,
  });
  let last = root;
  for await (const batch of subtree.batches()) {
    last = batch.at(-1)!.oid;
    await printer.print(batch);
  }
  if (!subtree.reachedEndOfMib || output.format !== "text") return;
  if (session.version === "v1") await remark("End of MIB", query);
  else await printer.print([{ oid: last, value: END_OF_MIB_VIEW }]);
}

async function printInstance(oid: Oid, { session, printer }: Query): Promise<void> {
  try {
    if (oid.length > 1) await printer.print([await session.get(oid)]);
  } catch (error) {
    if (!(error instanceof ResponseError && error.status === "noSuchName")) throw error;
  }
}

/** A line that is no varbind would spoil JSON or CSV. */
async function remark(line: string, { output }: Query): Promise<void> {
  if (output.format === "text") await output.text(`${line}\n`).release();
  else process.stderr.write(`${line}\n`);
}
