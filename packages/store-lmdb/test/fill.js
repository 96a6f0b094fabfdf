// node fill.js FOLDER: commits until the store has no room, then prints what happened as JSON.
import { transact } from "@mibkit/oid-store";
import { openLmdbStore } from "../dist/index.js";

const value = { type: "OCTET STRING", value: new Uint8Array(3000) };
let store;
let committed = 0;
try {
  store = await openLmdbStore(process.argv[2]);
  for (; committed < 1000; committed++) {
    await transact(store, (transaction) => [1, 2].forEach((arc) => transaction.put([committed, arc], value)));
  }
} catch ({ code, message }) {
  const readable = store?.scan({ from: [], inclusive: true }, Infinity).length;
  console.log(JSON.stringify({ code, message, committed, readable }));
}
await store?.close();
