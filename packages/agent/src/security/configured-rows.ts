// The rule between a configuration and the rows that managers have changed. For each configured row the
// store keeps a digest of the row as it was last configured, and at each start:
//
//   the configuration has the row unchanged   the stored row stays, as managers left it
//   the row is new or differs                 it replaces the stored row
//   the row has left the configuration        the stored row is deleted
//
// Rows that managers created are left alone.
import { createHash } from "node:crypto";
import type { StoredValues, StoreWriter } from "@mibkit/agent-core";
import { encodeValue } from "@mibkit/ber-codec";
import {
  encodeIndex,
  fromPlain,
  tablesOf,
  type MibModule,
  type MibTable,
  type PlainRecord,
} from "@mibkit/mib";
import { equalBytes, formatOid, subtreeRange, type Oid, type Value } from "@mibkit/oid";
import type { AgentCore } from "../core.js";
import { DIGESTS_ARC } from "../store-keys.js";
import { SecurityError } from "./security-error.js";

export interface ConfiguredTable {
  readonly module: MibModule;
  /** A table that the default context serves from the local store. */
  readonly name: string;
  readonly rows: readonly PlainRecord[];
}

/** Brings the tables in line with the configuration, all or none. */
export async function applyConfiguredRows(
  core: AgentCore,
  tables: readonly ConfiguredTable[],
): Promise<void> {
  await core.contexts.default.instrumentation.values.batch(async (values, join) => {
    for (const table of tables) {
      const altered = await merge(table, values, await join(core.stores.local));
      if (altered === 0) continue;
      core.logs.security.warn(
        `${table.name}: managers changed or deleted ${altered} of the configured rows; each stays so until its configuration changes`,
      );
    }
  });
}

/** Gives the number of rows that stay other than configured. */
async function merge({ module, name, rows }: ConfiguredTable, values: StoredValues, writer: StoreWriter) {
  const table = tablesOf(module).find((each) => each.table.name === name)!;
  const qualified = `${module.name}::${name}`;
  const stored = new Map((await values.rows(qualified)).map((row) => [formatOid(keyOf(table, row)), row]));
  const configured = byKey(table, rows);

  for (const { oid } of await writer.scan(
    subtreeRange([DIGESTS_ARC, ...table.row.oid]),
    Number.MAX_SAFE_INTEGER,
  )) {
    if (configured.has(formatOid(oid))) continue;
    const row = stored.get(formatOid(oid));
    if (row) await values.deleteRow(qualified, row);
    writer.delete(oid);
  }

  let altered = 0;
  for (const [text, { key, row, digest }] of configured) {
    const current = stored.get(text);
    if (holds(await writer.get(key), digest)) {
      if (!current || !equalBytes(digestOf(table, current, row), digest)) altered++;
      continue;
    }
    if (current) await values.deleteRow(qualified, row);
    await values.putRow(qualified, row);
    writer.put(key, { type: "OCTET STRING", value: digest });
  }
  return altered;
}

/** The same row may come twice, but one index cannot have two different rows. */
function byKey(table: MibTable, rows: readonly PlainRecord[]) {
  const found = new Map<string, { key: Oid; row: PlainRecord; digest: Uint8Array }>();
  for (const row of rows) {
    const [key, digest] = [keyOf(table, row), digestOf(table, row, row)];
    const earlier = found.get(formatOid(key));
    if (earlier && !equalBytes(earlier.digest, digest)) {
      const names = table.row.index.map(({ name }) => row[name]).filter((part) => typeof part === "string");
      const subject = JSON.stringify(names[0] ?? "");
      throw new SecurityError(`${subject} is configured twice, in different ways (${table.table.name})`);
    }
    found.set(formatOid(key), { key, row, digest });
  }
  return found;
}

function keyOf({ row: { oid, index } }: MibTable, row: PlainRecord): Oid {
  const parts = index.map(({ name, syntax }) => fromPlain(syntax, row[name]));
  return [DIGESTS_ARC, ...oid, ...encodeIndex(index, parts)];
}

/** Of the columns that `configured` sets. */
function digestOf({ columns }: MibTable, row: PlainRecord, configured: PlainRecord): Uint8Array {
  const hash = createHash("sha256");
  for (const { name, syntax, access } of columns) {
    if (!syntax || access === "not-accessible" || configured[name] === undefined) continue;
    if (row[name] !== undefined) hash.update(name).update(encodeValue(fromPlain(syntax, row[name])));
  }
  return Uint8Array.from(hash.digest());
}

function holds(value: Value | undefined, digest: Uint8Array): boolean {
  return value?.type === "OCTET STRING" && equalBytes(value.value, digest);
}
