// What RFC 2579 has an agent do to its stored values when it starts again.
import { subtreeRange, type OidRange } from "@mibkit/oid";
import { rangeAfter } from "../scan.js";
import { incremented, isTestAndIncr } from "./leaf.js";
import { StorageType } from "./row-plan.js";
import { ScalarHandler } from "./scalar.js";
import type { TableHandler, Writers } from "./table.js";

const BATCH = 1000;

export function needsRestart(object: ScalarHandler | TableHandler): boolean {
  if (object instanceof ScalarHandler) return object.store !== undefined && isTestAndIncr(object.node);
  // The volatile rows in a shared store may be those of agents that are still running.
  return object.store?.kind === "persistent" && object.layout.storageType !== undefined;
}

export function restart(object: ScalarHandler | TableHandler, writers: Writers): Promise<void> {
  return object instanceof ScalarHandler ? advanceLock(object, writers) : dropVolatileRows(object, writers);
}

/** A TestAndIncr goes on from its last value, or starts at a random one. */
async function advanceLock({ store, instance }: ScalarHandler, writers: Writers): Promise<void> {
  const writer = await writers(store!);
  const last = await writer.get(instance);
  writer.put(
    instance,
    incremented(last?.type === "INTEGER" ? last.value : Math.floor(Math.random() * 2 ** 30)),
  );
}

async function dropVolatileRows(table: TableHandler, writers: Writers): Promise<void> {
  const writer = await writers(table.store!);
  let rest: OidRange | undefined = subtreeRange(table.layout.storageType!.oid);
  while (rest) {
    const batch = await writer.scan(rest, BATCH);
    for (const { oid, value } of batch) {
      if (value.type !== "INTEGER" || value.value !== StorageType.volatile) continue;
      await table.stage({ index: table.layout.indexOf(oid), before: new Map(), after: undefined }, writers);
    }
    rest = batch.length < BATCH ? undefined : rangeAfter(rest, batch);
  }
}
