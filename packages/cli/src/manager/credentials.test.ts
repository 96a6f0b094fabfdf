import { afterEach, expect, it, vi } from "vitest";
import { chooseCredentials } from "./credentials.js";

afterEach(() => vi.unstubAllEnvs());

const stored = {
  name: "ops",
  auth: { protocol: "sha256", password: "stored" },
  priv: { protocol: "aes", password: "stored" },
};

it("takes a flag, then the named target, then the environment, then the defaults", () => {
  const defaults = { version: "v1", community: "default" };
  expect(chooseCredentials({}, {}, defaults)).toEqual(defaults);
  vi.stubEnv("MIBKIT_COMMUNITY", "environment");
  expect(chooseCredentials({}, {}, defaults)).toEqual({ version: "v1", community: "environment" });
  expect(chooseCredentials({}, { community: "target" }, defaults).community).toBe("target");
  expect(
    chooseCredentials({ community: "flag", snmpVersion: "2c" }, { community: "target" }, defaults),
  ).toEqual({
    version: "v2c",
    community: "flag",
  });
});

it("lets a community among the flags win over a configured user", () => {
  expect(chooseCredentials({ community: "flag" }, {}, { version: "v3", user: stored }).version).toBe("v2c");
});

it("gives a configured user's passwords to no other user", () => {
  expect(chooseCredentials({ user: "ops" }, {}, { user: stored }).user).toMatchObject(stored);
  expect(chooseCredentials({ user: "guest" }, {}, { user: stored }).user).toEqual({ name: "guest" });
});

it("keeps only the keys that the level needs, and has net-snmp's default protocols", () => {
  vi.stubEnv("MIBKIT_PRIV_PASSWORD", "secret");
  const userAt = (level) => chooseCredentials({ user: "ops", authKey: "00", level }, {}, {}).user;
  const auth = { protocol: "md5", key: "00" };
  expect(userAt(undefined)).toEqual({ name: "ops", auth, priv: { protocol: "des", password: "secret" } });
  expect(userAt("authnopriv")).toEqual({ name: "ops", auth });
  expect(userAt("noAuthNoPriv")).toEqual({ name: "ops" });
});

it("never falls back to a lower level for want of a password", () => {
  expect(() => chooseCredentials({ user: "ops", authPassword: "secret", priv: "AES" }, {}, {})).toThrow(
    "privacy needs a password",
  );
});
