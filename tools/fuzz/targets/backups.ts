import { strict as assert } from "node:assert";
import { crc32 } from "node:zlib";
import { isWellFormedValue } from "@mibkit/oid";
import {
  backupStores,
  encodeChanges,
  MemoryStore,
  readBackup,
  restoreStores,
  StoreError,
} from "@mibkit/oid-store";
import { mutateBytes } from "../mutate/bytes.js";
import type { Random } from "../random.js";
import { someOid, someValue } from "../seeds/varbinds.js";
import { refusal, type Target } from "../target.js";

const HEADER = Buffer.from("MIBKITBK\0\0\0\x01");
const OLD_ENTRY = { oid: [1, 3], value: { type: "INTEGER", value: 1 } } as const;

const newStores = () => ({ a: new MemoryStore([OLD_ENTRY]), b: new MemoryStore() });

export function open(): Target {
  return {
    generate(random) {
      const fields = ["a", "b"].flatMap((name) => [field(Buffer.from(name)), field(someEntries(random))]);
      const sound = Buffer.concat([HEADER, ...fields]);
      const backup = Buffer.concat([random.oneIn(3) ? mutateBytes(sound, random) : sound, Buffer.alloc(4)]);
      backup.writeUInt32BE(crc32(backup.subarray(0, -4)), backup.length - 4);
      return random.oneIn(30) ? mutateBytes(backup, random) : backup;
    },
    async check(input) {
      const stores = newStores();
      const before = await backupStores(stores);
      try {
        await restoreStores(stores, input);
      } catch (error) {
        assert.deepEqual(await backupStores(stores), before, "a refused backup has changed a store");
        const isForeign = error instanceof RangeError && error.message.startsWith("the backup has values of");
        return refusal(error, isForeign ? RangeError : StoreError);
      }
      const [backup, copies] = [await backupStores(stores), newStores()];
      const entries = [...readBackup(backup).values()].flat();
      assert.ok(
        entries.every(({ value }) => isWellFormedValue(value)),
        "a restored value is outside its type",
      );
      await restoreStores(copies, backup);
      assert.deepEqual(await backupStores(copies), backup);
      return "restored";
    },
  };
}

function someEntries(random: Random): Uint8Array {
  const entries = encodeChanges(
    random.list(random.size(3), () => ({ oid: someOid(random), value: someValue(random) })),
  );
  return random.oneIn(2) ? mutateBytes(entries, random) : entries;
}

function field(content: Uint8Array): Buffer {
  const { length } = content;
  const prefix = length < 252 ? [length] : length < 256 ? [252, length] : [253, length >> 8, length];
  return Buffer.concat([Buffer.from(prefix), content]);
}
