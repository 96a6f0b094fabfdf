import { formatHex, tryParseHex } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BoundedCache } from "./bounded-cache.js";
import { generateEngineId } from "./engine-id.js";
import {
  applyKeyChange,
  checkUser,
  createKeyChange,
  localizeKey,
  localizeUser,
  passwordToKey,
} from "./index.js";
import { AUTH_PROTOCOLS, toEngineId } from "./index.js";
import { tryParseAuthProtocol, tryParsePrivProtocol } from "./index.js";

const ENGINE = tryParseHex("000000000000000000000002");
const keyOf = (protocol, password) => localizeKey(protocol, passwordToKey(protocol, password), ENGINE);

describe("keys", () => {
  it.each([
    ["md5", "9faf3283884e92834ebc9847d8edd963", "526f5eed9fcce26f8964c2930787d82b"],
    ["sha", "9fb5cc0381497b3793528939ff788d5d79145211", "6695febc9288e36282235fc7151f128497b38f3f"],
  ])("derives RFC 3414's %s keys", (protocol, master, localized) => {
    expect(formatHex(passwordToKey(protocol, "maplesyrup"))).toBe(master);
    expect(formatHex(keyOf(protocol, "maplesyrup"))).toBe(localized);
  });

  it.each([
    ["md5", 16, "8805615141676cc9196174e742a32551"],
    ["sha", 20, "9c1017f4fd483d2de8d5fadbf84392cb06457051"],
    ["sha", 16, "7ef8d8a4c9cdb26b47591cd852ff88b5"],
  ])("makes and applies RFC 3414's %s key change of %i octets", (protocol, length, delta) => {
    const [oldKey, newKey] = ["maplesyrup", "newsyrup"].map((text) => keyOf(protocol, text).slice(0, length));
    const change = createKeyChange(protocol, oldKey, newKey, new Uint8Array(length));
    expect(formatHex(change)).toBe("00".repeat(length) + delta);
    expect(applyKeyChange(protocol, oldKey, change)).toEqual(newKey);
  });

  it("changes keys that are longer than the hash, and refuses a change of another length", () => {
    const key = fc.uint8Array({ minLength: 32, maxLength: 32 });
    const property = fc.property(fc.constantFrom(...AUTH_PROTOCOLS), key, key, (protocol, oldKey, newKey) => {
      const change = createKeyChange(protocol, oldKey, newKey);
      expect(applyKeyChange(protocol, oldKey, change)).toEqual(newKey);
      expect(applyKeyChange(protocol, oldKey, change.subarray(1))).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it.each([
    ["md5", "aes256", "526f5eed9fcce26f8964c2930787d82bfa24a92467426c2f4b09192be10dfaec"],
    ["sha", "aes192", "6695febc9288e36282235fc7151f128497b38f3f505e07eb"],
    ["md5", "aes256c", "526f5eed9fcce26f8964c2930787d82b79eff44a90650ee0a3a40abfac5acc12"],
    ["sha", "aes192c", "6695febc9288e36282235fc7151f128497b38f3f9b8b6d78"],
  ])("extends a %s key for %s", (auth, priv, expected) => {
    const password = "maplesyrup";
    const user = { name: "u", auth: { protocol: auth, password }, priv: { protocol: priv, password } };
    expect(formatHex(localizeUser(user, ENGINE).priv.key)).toBe(expected);
  });

  it("gives the same keys for a password, its master key and its localised key", () => {
    const secrets = [
      { password: "maplesyrup" },
      { masterKey: passwordToKey("sha", "maplesyrup") },
      { key: `0x${formatHex(keyOf("sha", "maplesyrup"))}` },
    ];
    const [first, ...others] = secrets.map((secret) =>
      localizeUser(
        { name: "u", auth: { protocol: "sha", ...secret }, priv: { protocol: "aes256c", ...secret } },
        ENGINE,
      ),
    );
    expect(others).toEqual([first, first]);
  });

  it("keeps its cache safe from a caller that wipes a key", () => {
    passwordToKey("md5", "maplesyrup").fill(0);
    expect(formatHex(passwordToKey("md5", "maplesyrup"))).toMatch(/^9faf32/);
  });

  it("forgets the least recently used entry of a full cache", () => {
    const cache = new BoundedCache(2);
    cache.set("a", 1);
    cache.set("b", 2);
    cache.get("a");
    cache.set("c", 3);
    expect(["a", "b", "c"].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
  });
});

describe("users", () => {
  const auth = { protocol: "sha256", password: "hunter2hunter2" };

  it.each([
    [{ name: "" }, /1 to 32 octets/],
    [{ name: "é".repeat(17) }, /1 to 32 octets/],
    [{ name: "u", priv: { protocol: "aes", password: "hunter2" } }, /needs authentication/],
    [{ name: "u", auth: { ...auth, protocol: "hunter2" } }, /one of md5, sha,/],
    [{ name: "u", auth, priv: { protocol: "3des", password: "hunter2" } }, /one of des, aes,/],
    [{ name: "u", auth: { ...auth, password: "" } }, /password is empty/],
    [{ name: "u", auth: { ...auth, key: "00" } }, /exactly one of/],
    [{ name: "u", auth: { protocol: "sha256", key: "hunter2" } }, /must be 32 octets/],
    [{ name: "u", auth, priv: { protocol: "aes", key: "0011" } }, /must be 16 or 32 octets/],
    [{ name: "u", auth: { protocol: "sha", password: ["hunter2"] } }, /the auth password must be a string/],
    [{ name: "u", auth, privacy: { protocol: "aes", password: "hunter2" } }, /no key "privacy"/],
    [{ name: "u", authProtocol: "sha", authKey: "hunter2" }, /no key "authProtocol"/],
    [{ name: "u", Auth: auth }, /no key "Auth"/],
    [{ name: "u", password: "hunter2" }, /no key "password"/],
    [{ name: "u", auth, engineID: "8000000005aa" }, /no key "engineID"/],
  ])("refuses %j without quoting a secret", (user, message) => {
    expect(() => checkUser(user)).toThrow(message);
    expect(() => checkUser(user)).not.toThrow(/hunter2/);
  });

  it("lets a user have keys of the program's own", () => {
    const user = { name: "u", auth, author: "ops", privileges: [], engineId: "8000000005aa" };
    expect(localizeUser(user, ENGINE).auth.protocol).toBe(auth.protocol);
  });

  it("does not quote a password that came as a number", () => {
    expect(() => passwordToKey("sha", 12345678)).toThrow(/^a password must be a string or octets$/);
  });

  it("reads net-snmp's names for the protocols", () => {
    expect(["SHA-1", "SHA-384", "sha3"].map(tryParseAuthProtocol)).toEqual(["sha", "sha384", undefined]);
    expect(["AES-128", "AES-256-C", "3DES"].map(tryParsePrivProtocol)).toEqual(["aes", "aes256c", undefined]);
  });
});

describe("engine IDs", () => {
  it("takes 5 to 32 octets that are neither all zeros nor all ones", () => {
    for (const good of ["01".repeat(5), "0x" + "01".repeat(32)]) expect(toEngineId(good)[0]).toBe(1);
    for (const bad of ["01".repeat(4), "01".repeat(33), "00".repeat(8), "ff".repeat(8), "engine"]) {
      expect(() => toEngineId(bad)).toThrow(/an engine ID/);
    }
  });

  it("makes a different one each time", () => {
    expect(toEngineId(generateEngineId())).not.toEqual(generateEngineId());
  });
});
