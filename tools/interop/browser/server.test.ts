import { request } from "node:http";
import { text } from "node:stream/consumers";
import { mibkit, startAgentCommand, type RunningAgent } from "@mibkit/harness";
import { startBrowser, type MibBrowser } from "@mibkit/mib-browser";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { AGENT_ARGUMENTS, MIB_FOLDER } from "./fixtures.js";

let agent: RunningAgent;
let readOnly: MibBrowser;
let writing: MibBrowser;

beforeAll(async () => {
  const options = { searchPath: [MIB_FOLDER], cache: false };
  [agent, readOnly, writing] = await Promise.all([
    startAgentCommand(AGENT_ARGUMENTS),
    startBrowser(options),
    startBrowser({ ...options, allowSet: true }),
  ]);
});

afterAll(() => Promise.all([agent?.stop(), readOnly?.close(), writing?.close()]));

function call(
  path: string,
  { browser = readOnly, headers = {}, body = undefined as string | undefined } = {},
) {
  const authorization = `Bearer ${new URL(browser.url).searchParams.get("token")}`;
  const options = {
    host: "127.0.0.1",
    port: browser.port,
    path,
    method: body ? "POST" : "GET",
    agent: false,
  };
  return new Promise<{ status?: number; body: string }>((resolve, reject) => {
    request({ ...options, headers: { authorization, ...headers } }, (response) =>
      resolve(text(response).then((content) => ({ status: response.statusCode, body: content }))),
    )
      .on("error", reject)
      .end(body);
  });
}

const read = async (path: string) => JSON.parse((await call(`/api/${path}`)).body);

async function ask(action: string, fields: object, browser = readOnly) {
  const device = { address: agent.address, version: "v2c", community: "secret" };
  const { body } = await call(`/api/device/${action}`, {
    browser,
    body: JSON.stringify({ device, ...fields }),
  });
  return JSON.parse(body.split("\n")[0]!);
}

describe("the browser's server", () => {
  it("serves its page to anyone on loopback, under a strict content security policy", async () => {
    const response = await fetch(`http://127.0.0.1:${readOnly.port}/`);
    expect(await response.text()).toContain("<title>mibkit</title>");
    expect(response.headers.get("content-security-policy")).toContain("default-src 'none'");
  });

  it.each(["/api/status", "/api/search?q=a", "/api/device/get"])(
    "needs its own token for %s",
    async (path) => {
      const foreign = `Bearer ${new URL(writing.url).searchParams.get("token")}`;
      for (const authorization of ["", foreign])
        expect((await call(path, { headers: { authorization } })).status).toBe(401);
    },
  );

  it.each([
    { host: "example.com" },
    { host: "127.0.0.1.example.com" },
    { origin: "http://example.com" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
  ])("refuses %j, even with the token", async (headers) => {
    expect([(await call("/", { headers })).status, (await call("/api/status", { headers })).status]).toEqual([
      403, 403,
    ]);
  });

  it.each([
    "/../index.js",
    "/%2e%2e/index.js",
    "//LICENSES.md",
    `/api/module?name=${MIB_FOLDER}/ACME-MIB.mib`,
  ])("serves no file by path (%#)", async (path) => {
    expect((await call(path)).status).toBe(404);
  });

  it("takes a request of 256 KiB and no more, and does not quote a bad one", async () => {
    const padded = (size: number) => call("/api/device/get", { body: "secret".padEnd(size) });
    expect(await padded(256 * 1024)).toEqual({ status: 400, body: '{"error":"The request is not JSON."}' });
    expect((await padded(256 * 1024 + 1)).status).toBe(413);
  });

  it("names a port that is taken, and an input that is missing", async () => {
    await expect(startBrowser({ port: readOnly.port, searchPath: [], cache: false })).rejects.toThrow(
      "it is in use",
    );
    expect(await mibkit(["browse", "NO-SUCH-MIB"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("NO-SUCH-MIB"),
    });
    expect((await mibkit(["browse", "--port", "65536"])).code).toBe(2);
  });
});

describe("the browser's catalogue", () => {
  it("gives the tree a level at a time, with arcs that no module names", async () => {
    expect(await read("children?oid=1.3.6.1.4.1")).toEqual([
      { id: "1.3.6.1.4.1.32473", oid: "1.3.6.1.4.1.32473", name: "32473", kind: "node", hasChildren: true },
    ]);
  });

  it("prefers the SMIv2 definition of an OID, and links the others", async () => {
    expect(await read("node?id=1.3.6.1.2.1.1.1.0")).toMatchObject({
      id: "SNMPv2-MIB::sysDescr",
      instance: "0",
      definition: { others: [{ id: "RFC1213-MIB::sysDescr" }] },
    });
  });

  it.each([
    ["IFTABLE", { id: "IF-MIB::ifTable" }],
    ["rfc1213-mib::ifT", { id: "RFC1213-MIB::ifType" }],
    ["fan speed", { id: "ACME-MIB::acmeFanSpeed" }],
    ["ifDescr.3", { id: "1.3.6.1.2.1.2.2.1.2.3" }],
    [".1.3.6.1.2.1.2.2.1.2.3", { name: "ifDescr.3" }],
    ["panel-m", { kind: "module", name: "PANEL-MIB" }],
    ["tenths", { kind: "type", module: "PANEL-MIB" }],
    ["lit lamp", { name: "panelLamps", excerpt: "Which lamps are lit." }],
    ["(*[", undefined],
  ])("finds the best match for %s first", async (query, hit) => {
    const search = () => read(`search?q=${encodeURIComponent(query)}`);
    await expect.poll(async () => (await search()).descriptions, { timeout: 30_000 }).toBe("searched");
    expect((await search()).hits[0]).toEqual(hit && expect.objectContaining(hit));
  });
});

describe("the browser's requests to a device", () => {
  it("decodes indexes, hints and times", async () => {
    expect((await ask("walk", { oid: "1.3.6.1.2.1.4.22" })).readings).toMatchObject([
      { objectName: "ipNetToMediaPhysAddress", index: ["2", "192.0.2.7"] },
    ]);
    expect((await ask("get", { oid: "1.3.6.1.2.1.1.3.0" })).text).toMatch(/^1 d 00:\d\d:\d\d\.\d\d$/);
  });

  it.each(["v1", "v2c"])("explains a missing value in %s", async (version) => {
    const device = { address: agent.address, version, community: "secret" };
    expect(await ask("get", { device, oid: "1.3.6.1.2.1.1.1.9" })).toMatchObject({
      missing: true,
      text: expect.stringContaining("noSuch"),
    });
  });

  it("sets only when allowed to, and only what fits the MIB", async () => {
    const name = { id: "ACME-MIB::acmeName", instance: "0" };
    const current = async () => (await ask("get", { oid: "1.3.6.1.4.1.32473.1.1.1.0" })).text;
    expect((await ask("set", { ...name, text: "new" })).error).toContain("--allow-set");
    expect((await ask("set", { ...name, text: "" }, writing)).error).toContain("1..32 octets");
    expect((await ask("set", { id: "ACME-MIB::acmeEnergy" }, writing)).error).toContain(
      "not a writable object",
    );
    expect(await current()).toBe("cabinet");
    await ask("set", { ...name, text: "a\u001bb" }, writing);
    expect(await current()).toBe("a\\x1bb");
  });

  it("creates a row that is named by a quoted index", async () => {
    await ask("set", { id: "ACME-MIB::acmeAlarmStatus", instance: '"hot"', text: "createAndWait" }, writing);
    expect((await ask("walk", { oid: "1.3.6.1.4.1.32473.1.1.6.1.7" })).readings).toMatchObject([
      { index: ["hot"], text: "notReady" },
    ]);
  });

  it("says what is wrong with a device's settings", async () => {
    expect((await ask("probe", { device: { address: "a b", version: "v2c" } })).error).toContain(
      "is not an address",
    );
    const device = {
      address: agent.address,
      version: "v3",
      user: "ops",
      authProtocol: "rot13",
      authPassword: "first-secret",
    };
    expect((await ask("probe", { device })).error).toContain("sha256");
  });
});
