import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { formatCompiledModule } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { ConfigError, configJsonSchema, loadConfig, startAgent, type LoadConfigOptions } from "../index.js";

function fileWith(content: string | Uint8Array, others: Record<string, string> = {}) {
  const folder = scratchFolder({ "mibkit.yaml": content, ...others });
  for (const name of ["mibkit.yaml", ...Object.keys(others)]) chmodSync(join(folder, name), 0o600);
  return { folder, file: join(folder, "mibkit.yaml") };
}

const load = (content: string | Uint8Array, options?: LoadConfigOptions) =>
  loadConfig(fileWith(content).file, options);

/** As `LINE KEY: MESSAGE`. */
async function mistakesOf(content: string | Uint8Array): Promise<string[]> {
  const error = await load(content, { env: {} }).then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  expect(error).toBeInstanceOf(ConfigError);
  return (error as ConfigError).mistakes.map(({ line, key, message }) => `${line} ${key}: ${message}`);
}

const FULL = `
version: 1
agent:
  listen: [127.0.0.1:0, "tcp:127.0.0.1:0"]
  system: { name: cabinet, location: Zürich, objectId: 1.3.6.1.4.1.32473, services: 72 }
  stateDir: state
  db: volatile
  mibs: [{ input: IF-MIB.mib.json, context: lab }]
  recordings: [switch.snmprec]
  communities:
    - { community: { env: COMMUNITY }, access: read, view: ports, sources: [127.0.0.0/8] }
  users:
    - name: ops
      auth: { protocol: sha256, password: { file: secrets/auth } }
      priv: { protocol: aes, password: "second secret" }
      group: operators
  groups:
    operators: { read: standard, write: ports, notify: standard, level: authPriv }
  views:
    ports: { include: [system, ifEntry.*.3], exclude: [{ subtree: ifEntry.5.0, mask: "ff:c0" }] }
  trapTargets:
    - traps@127.0.0.1:16200
    - { address: 127.0.0.1:16200, user: ops, type: inform, retries: 0, filter: { exclude: [coldStart] } }
  notifications: { coldStart: false }
  auditLog: { folder: audit, mode: writes, maxFiles: 2 }
  agentxListen: agentx.sock
  limits: { maxRepetitions: 50 }
  verbosity: { security: error }
manager:
  defaults: { community: { env: OTHER_COMMUNITY } }
  targets:
    core: { address: 192.0.2.1, retries: 1 }
`;
const BESIDE_FULL = {
  "secrets/auth": "first secret\r\n",
  "switch.snmprec": "1.3.6.1.2.1.1.1.0|4|a switch\n",
  "IF-MIB.mib.json": formatCompiledModule(standardMib("IF-MIB")),
};

describe("loadConfig", () => {
  it("gives options that start an agent, with secrets read and paths relative to the file", async () => {
    const { folder, file } = fileWith(FULL, BESIDE_FULL);
    const {
      agent: options,
      manager,
      warnings,
    } = await loadConfig(file, { section: "agent", env: { COMMUNITY: "c" } });
    expect({ manager, warnings }).toEqual({ manager: undefined, warnings: [] });
    expect(options).toMatchObject({
      communities: [{ community: "c" }],
      users: [{ auth: { password: "first secret" } }],
    });
    const agent = await startAgent(options);
    const info = agent.info();
    await agent.close();
    expect(info).toMatchObject({
      mibs: [{ name: "IF-MIB", context: "lab" }],
      auditLog: { folder: join(folder, "audit"), maxFiles: 2 },
      agentx: { listening: [join(folder, "agentx.sock")] },
    });
  });

  it("reads the manager's section without the agent's secrets and files", async () => {
    expect(await load(FULL, { section: "manager", env: { OTHER_COMMUNITY: "o" } })).toMatchObject({
      agent: undefined,
      manager: { defaults: { community: "o" }, targets: { core: { address: "192.0.2.1", retries: 1 } } },
    });
  });

  const small = "version: 1\nagent:\n  system:\n    location: Zürich\n";
  it.each([
    [
      "JSON with tabs",
      JSON.stringify({ version: 1, agent: { system: { location: "Zürich" } } }, undefined, "\t"),
    ],
    ["a byte-order mark and CRLF", `\ufeff${small.replaceAll("\n", "\r\n")}`],
    ["no-break spaces in a comment", `${small}#\u00a0note:\u00a0\n`],
    ["CR alone", small.replaceAll("\n", "\r")],
    ["UTF-16LE", Buffer.from(`\ufeff${small}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(small, "utf16le").swap16()],
  ])("reads %s", async (_, content) => {
    expect((await load(content)).agent?.system).toEqual({ location: "Zürich" });
  });

  it("warns of a secret in a file that every user can read", async () => {
    const { file } = fileWith("version: 1\nagent: { communities: { public: read } }");
    chmodSync(file, 0o644);
    expect((await loadConfig(file)).warnings).toEqual([expect.stringContaining("every user can read it")]);
    writeFileSync(file, "version: 1\nagent: { communities: [{ community: { env: C }, access: read }] }");
    expect((await loadConfig(file, { env: { C: "c" } })).warnings).toEqual([]);
  });

  it("warns of a user or a community without rights", async () => {
    const { warnings } = await load("version: 1\nagent: { users: [{ name: a }], communities: { c: {} } }");
    expect(warnings).toEqual([
      expect.stringContaining("community 1 has neither"),
      expect.stringContaining('user "a" has neither'),
    ]);
  });

  it("puts no control character from the file into a warning", async () => {
    const { warnings } = await load('version: 1\nagent: { users: [{ name: "a\\x85" }] }');
    expect(warnings).toEqual([expect.stringContaining(String.raw`user "a\x85"`)]);
  });

  it("takes a file of 4 MiB, and refuses a longer one", async () => {
    const padded = (size: number) => "version: 1\n#".padEnd(size, "x");
    expect(await load(padded(4 * 2 ** 20))).toMatchObject({ warnings: [] });
    await expect(load(padded(4 * 2 ** 20 + 1))).rejects.toThrow("larger than 4 MiB");
  });
});

describe("a mistake", () => {
  const user = (fields: string) => `users:\n    - name: ops\n      ${fields}`;
  it.each([
    ["lisen: x", "3 agent.lisen: unknown key; did you mean listen?"],
    ["state_dir: x", "3 agent.state_dir: unknown key; did you mean stateDir?"],
    [
      "tcp:\n    colour: red",
      "4 agent.tcp.colour: unknown key; the keys here are maxConnections, maxMessageSize, idleTimeoutMs",
    ],
    ["listen:\n    - 127.0.0.1:1\n    - 127.0.0.1:99999", /^5 agent.listen\[1\]: .* the port must be/],
    ["listen: 161", "3 agent.listen: must be text or a list: put it in quotes"],
    ["system:", "3 agent.system: has no value; it must be a mapping"],
    ["limits: { maxMessageSize: 100 }", "3 agent.limits.maxMessageSize: must be at least 484"],
    ['handlerTimeoutMs: "5"', "3 agent.handlerTimeoutMs: must be a number, without quotes"],
    ["verbosity: loud", /^3 agent.verbosity: must be one of silent, error/],
    ["verbosity: { agnet: info }", "3 agent.verbosity.agnet: unknown key; did you mean agent?"],
    ["auditLog: { maxFiles: 2 }", "3 agent.auditLog.folder: is missing; it must be text"],
    ["communities:\n    hush: raed", "4 agent.communities.*: must be one of notify, read, write"],
    [
      "communities:\n    hush:\n      sources: [10.0.0.0/33]",
      /^5 agent.communities.\*.sources\[0\]: .* not an IP address/,
    ],
    [
      "communities:\n    - community: { env: UNSET }",
      "4 agent.communities[0].community: the environment variable UNSET is not set",
    ],
    [
      "communities:\n    - community: { file: gone }",
      /^4 agent.communities\[0\].community: cannot read .*gone: no such file/,
    ],
    [
      "communities:\n    - community: c\n      access: read\n      view: v",
      '6 agent.communities[0].view: no view is named "v"',
    ],
    [user("group: g"), '5 agent.users[0].group: no group is named "g"'],
    [
      user("auth: { protocol: sha, password: short }"),
      "5 agent.users[0].auth.password: must have at least 8 characters",
    ],
    [
      user("auth: { protocol: sha3, password: long enough }"),
      /^5 agent.users\[0\].auth.protocol: must be one of md5, sha,/,
    ],
    [
      user("auth: { protocol: sha }"),
      "5 agent.users[0].auth: needs exactly one of password, masterKey and key",
    ],
    [
      user("priv: { protocol: aes, password: long enough }"),
      /^4 agent.users\[0\]: .*privacy needs authentication/,
    ],
    [user("level: authPriv"), "4 agent.users[0]: the keys allow noAuthNoPriv, and not authPriv"],
    ["users: [{ name: a }, { name: a }]", "3 agent.users[1].name: an earlier user has this name"],
    ["views:\n    v:\n      include:\n        - sistem", /^6 agent.views.v.include\[0\]: .*sistem/],
    ["views:\n    standard: {}", /^4 agent.views.standard: it is built in/],
    [
      "trapTargets:\n    - { address: 127.0.0.1, user: nobody }",
      '4 agent.trapTargets[0]: no user is named "nobody"',
    ],
    ["db: persistent", "3 agent.db: the persistent store needs stateDir"],
    ["recordings: [gone.snmprec]", /^3 agent.recordings\[0\]: there is no file/],
    ["mibs: [IF-MIB]", /^3 agent.mibs: IF-MIB is no compiled file/],
    ["control: true\n  control: false", "4 : this key is given twice"],
    ["system:\n\tname: x", "4 : YAML is indented with spaces, not tabs"],
    ["views: { __proto__: {} }", "3 : __proto__ cannot be a key"],
  ])("in %j has its line and key", async (lines, expected) => {
    expect(await mistakesOf(`version: 1\nagent:\n  ${lines}\n`)).toEqual([
      typeof expected === "string" ? expected : expect.stringMatching(expected),
    ]);
  });

  it("is told together with the others, in the order of their lines", async () => {
    expect(
      (await mistakesOf("manager: { x: 1 }\nagent: { control: 1 }\nversion: 1")).map(
        (text) => text.split(":")[0],
      ),
    ).toEqual(["1 manager.x", "2 agent.control"]);
  });

  it.each([
    ["", /version: is missing/],
    ["agent: {}", /^1 version: is missing/],
    ["# new\nversion: 2\nfuture: true", /^2 version: the file has format 2, .*upgrade mibkit$/],
    [Buffer.from("version: 1\n# Zürich", "latin1"), /^2 : this line is not UTF-8/],
    ["```yaml\nversion: 1\n```\n", /^1 : .*Markdown/],
    ['// mine\n{\n  "version": 1\n}', /^1 : a comment starts with "#"/],
    ['{\n  // mine\n  "version": 1\n}', /^2 : a comment starts with "#"/],
    ["version:\u00a01\nagent: {}", /^1 : .*no-break space/],
    ["version: 1\nagent:\n\u00a0\u00a0control: true", /^3 : .*no-break space/],
  ])("of the whole file %j is told alone", async (content, expected) => {
    expect(await mistakesOf(content)).toEqual([expect.stringMatching(expected)]);
  });

  it.each(["[", "- ", "? "])("is told for %j nested 20,000 deep", async (opener) => {
    await expect(load(`${opener.repeat(20_000)}a\nb: 1`)).rejects.toThrow("nest too deeply");
  });

  it("carries no control character from the file", async () => {
    await expect(load('version: 1\n"a\\x85\\e\\nb": 1')).rejects.toThrow(
      String.raw`a\x85\x1b\x0ab: unknown key`,
    );
  });

  it("never quotes a secret, however that breaks the YAML", async () => {
    const around = fc.string({ unit: fc.constantFrom(..."*&!|>%@`\"'\\[]{}#-?: "), maxLength: 2 });
    const places = fc.constantFrom(
      (secret: string) =>
        `users:\n    - name: a\n      auth:\n        protocol: x\n        password: ${secret}`,
      (secret: string) =>
        `users: [{ name: a, auth: { protocol: sha, password: a,${secret.replace(":", "")} } }]`,
      (secret: string) => `db: ${secret}`,
      (secret: string) => `trapTargets:\n    - ${secret}`,
      (secret: string) => `communities:\n    - community: ${secret}\n      access: x`,
      (secret: string) => `communities:\n    ${secret}: x`,
    );
    const property = fc.asyncProperty(places, around, around, async (place, before, after) => {
      const mistakes = await mistakesOf(
        `version: 1\nagent:\n  control: 0\n  ${place(`${before}hush${after}`)}\n`,
      );
      expect(mistakes.join()).not.toContain("hush");
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

it("has a JSON Schema that takes a full file and refuses an unknown key", async () => {
  const schema = z.fromJSONSchema((await configJsonSchema()) as z.core.JSONSchema.JSONSchema);
  const full = (await import("yaml")).parse(FULL);
  expect(schema.safeParse(full).error).toBeUndefined();
  expect(schema.safeParse({ ...full, agent: { lisen: "" } }).success).toBe(false);
});

it("shortens a long value in a message, and keeps its place and cause", async () => {
  const content = `version: 1\nagent:\n  communities: [{ community: c, sources: [${"9".repeat(50_000)}x] }]`;
  const { message } = await load(content).catch((error) => error);
  expect(message).toMatch(/mibkit\.yaml:3:.*9…9+x" is not an IP address/);
  expect(message.length).toBe(2001);
});
