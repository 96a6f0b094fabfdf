import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hasPrograms, mibkit, scratchFolder, startSnmpd } from "@mibkit/harness";
import { formatHex, tryParseHex } from "@mibkit/oid";
import { AUTH_PROTOCOLS, localizeUser } from "@mibkit/usm";
import { describe, expect, it } from "vitest";
import { NET_SNMP_NAMES, userOf } from "./secured-agent.js";

const RFC_ENGINE = ["--engine-id", "000000000000000000000002"];

describe("mibkit key", () => {
  it.each([
    [["--auth", "MD5", ...RFC_ENGINE, "maplesyrup"], "526f5eed9fcce26f8964c2930787d82b"],
    [["-a", "sha", "-x", "des", ...RFC_ENGINE, "maplesyrup"], "6695febc9288e36282235fc7151f1284"],
    [["-a", "md5", "--master", "maplesyrup"], "9faf3283884e92834ebc9847d8edd963"],
  ])("prints RFC 3414's key for %j", async (args, key) => {
    expect(await mibkit(["key", ...args])).toEqual({ code: 0, stdout: `${key}\n`, stderr: "" });
  });

  it("reads the same password from a file however it was saved", async () => {
    const inputs = [
      "\ufeffcrème brûlée\r\n",
      Buffer.from("\ufeffcrème brûlée\r\n", "utf16le"),
      Buffer.from("crème brûlée\n", "latin1"),
    ];
    const clean = await mibkit(["key", "-amd5", ...RFC_ENGINE, "crème brûlée"]);
    for (const input of inputs)
      expect(await mibkit(["key", "-amd5", ...RFC_ENGINE], { input })).toEqual(clean);
  });

  it.each([
    [["-amd5", "maplesyrup"], /--engine-id/],
    [[...RFC_ENGINE, "maplesyrup"], /required option .-a, --auth/],
    [["-e", "01", "maplesyrup"], /5 to 32 octets/],
    [["-a", "sha3", ...RFC_ENGINE, "maplesyrup"], /one of md5, sha,/],
    [["-amd5", ...RFC_ENGINE], /password is empty/],
  ])("refuses %j as wrong usage", async (args, message) => {
    expect(await mibkit(["key", ...args])).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

// RFC 7860 has no vectors of its own.
describe.runIf(hasPrograms("snmpd"))("localised keys", () => {
  it("are those that snmpd stores, for every hash", async () => {
    const stateFolder = scratchFolder();
    const users = AUTH_PROTOCOLS.map((auth) => `createUser ${auth} ${NET_SNMP_NAMES[auth]} auth-password`);
    await (await startSnmpd(users.join("\n"), { stateFolder })).stop();
    const stored = readFileSync(join(stateFolder, "snmpd.conf"), "utf8");
    const engineId = tryParseHex(/^oldEngineID (\S+)/m.exec(stored)[1]);
    for (const auth of AUTH_PROTOCOLS) {
      expect(stored).toContain(` 0x${formatHex(localizeUser(userOf(auth, auth), engineId).auth.key)} `);
    }
  });
});
