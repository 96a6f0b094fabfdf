import { compareOids, equalOids, isInRange, MAX_ARC } from "@mibkit/oid";
import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { OidStore, StoreReader } from "../store.js";
import { assertSame } from "./assertions.js";

/** Both sides of each point where a byte encoding of arcs is likely to change its length or sign. */
export const EDGE_ARCS = [0, 1, 127, 128, 251, 252, 255, 256, 65_535, 65_536, 2 ** 24, 2 ** 31, MAX_ARC];

type Random = (below: number) => number;

/** Runs random transactions against the store and against a sorted list, and compares every read. */
export async function compareWithModel(store: OidStore, seed: number, transactions: number): Promise<void> {
  const random = seeded(seed);
  let committed: readonly Varbind[] = [];
  for (let round = 0; round < transactions; round++) {
    const where = `seed ${seed}, transaction ${round}`;
    const transaction = await store.begin();
    let model = committed;
    for (let steps = random(24); steps > 0; steps--) {
      const oid = randomKey(random, model);
      const value: Value = { type: "INTEGER", value: random(2000) - 1000 };
      model = model.filter((entry) => !equalOids(entry.oid, oid));
      if (random(5) < 2) {
        transaction.delete(oid);
      } else {
        transaction.put(oid, value);
        model = [...model, { oid, value }].sort((a, b) => compareOids(a.oid, b.oid));
      }
      if (random(4) === 0) await compareReads(transaction, model, random, `${where}, inside`);
    }
    await compareReads(store, committed, random, `${where}, outside`);
    if (random(4) === 0) {
      await transaction.rollback();
    } else {
      await transaction.commit();
      committed = model;
    }
  }
  const everything = await store.scan({ from: [], inclusive: true, before: undefined }, Infinity);
  assertSame(everything, committed, `seed ${seed}, at the end`);
}

async function compareReads(
  reader: StoreReader,
  model: readonly Varbind[],
  random: Random,
  where: string,
): Promise<void> {
  const from = randomKey(random, model);
  const expected = model.find((entry) => equalOids(entry.oid, from))?.value;
  assertSame(await reader.get(from), expected, `${where}: get ${from.join(".")}`);

  const before = random(2) === 0 ? undefined : randomKey(random, model);
  const range: OidRange = { from, inclusive: random(2) === 0, before };
  const limit = random(3) === 0 ? 1000 : random(5);
  const inRange = model.filter((entry) => isInRange(entry.oid, range)).slice(0, limit);
  assertSame(await reader.scan(range, limit), inRange, `${where}: scan ${limit} of ${JSON.stringify(range)}`);
}

function randomKey(random: Random, model: readonly Varbind[]): Oid {
  if (model.length > 0 && random(2) === 0) return model[random(model.length)]!.oid;
  return Array.from({ length: random(4) }, () => EDGE_ARCS[random(EDGE_ARCS.length)]!);
}

/** A linear congruential generator, of which only the high bits are used. */
function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
