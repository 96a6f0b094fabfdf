import { expect, it } from "vitest";
import { authenticatorOf, cipherOf } from "./user.js";

it.each([
  ["md5", authenticatorOf],
  ["aes", cipherOf],
])("keeps the contexts of 512 %s keys, and then starts anew", (protocol, contextOf) => {
  const newKey = () => ({ protocol, key: new Uint8Array(16) });
  const meet = (count) => Array.from({ length: count }, () => contextOf(newKey()));
  // The 512th key is the first of a new round.
  meet(511);
  const key = newKey();
  const context = contextOf(key);
  meet(511);
  expect(contextOf(key)).toBe(context);
  meet(1);
  expect(contextOf(key)).not.toBe(context);
});
