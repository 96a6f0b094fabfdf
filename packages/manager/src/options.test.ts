import { expect, it } from "vitest";
import { createManager, createSession, startReceiver } from "./index.js";

const ADDRESS = "127.0.0.1:9";
const secret = { password: "maplesyrup" };
const user = { name: "ops", auth: { protocol: "sha", ...secret }, priv: { protocol: "aes", ...secret } };

it.each([
  ["no options", undefined, "needs an address and options"],
  ["a community in place of the options", "public", "needs an address and options"],
  ["a number as the community", { community: 5 }, "A community is a string"],
  ["a name in place of a user", { user: "ops" }, "a user is an object"],
  ["a misspelt level, which would not encrypt", { user, level: "authpriv" }, "the security level is one of"],
  ["another library's time-out", { community: "public", timeout: 5 }, "use timeoutMs"],
  [
    "the RFC's word for the context, which would read the default one",
    { user, contextName: "a" },
    "use context",
  ],
  ["another library's port", { community: "public", port: 1161 }, "put it in the address"],
])("refuses a session with %s", (_, options, message) => {
  expect(() => createSession(ADDRESS, options)).toThrow(message);
  expect(() => createManager().session(ADDRESS, options)).toThrow(message);
});

it("says what an OCTET STRING takes", async () => {
  const session = createSession(ADDRESS, { community: "public" });
  await expect(session.set("1.3.6.1.2.1.1.5.0", { type: "OCTET STRING", value: "edge" })).rejects.toThrow(
    "takes a Uint8Array",
  );
});

it.each([
  [{ communities: "public", onNotification() {} }, "are lists"],
  [{ communities: ["public"] }, "needs the function onNotification"],
])("refuses a receiver with %j", async (options, message) => {
  await expect(startReceiver({ listen: "127.0.0.1:0", ...options })).rejects.toThrow(message);
});
