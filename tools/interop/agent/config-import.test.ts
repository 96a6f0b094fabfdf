// Puts the same requests to snmpd and to an agent that runs on the import of snmpd's configuration.
import { createSocket } from "node:dgram";
import { on } from "node:events";
import { join } from "node:path";
import { importConfig, loadConfig, startAgent } from "@mibkit/agent";
import { decodeMessage, encodeMessage, type CommonPdu, type CommunityMessage } from "@mibkit/ber-codec";
import { hasPrograms, run, scratchFolder, startSnmpd } from "@mibkit/harness";
import { isValue, NULL, parseOid } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";

const [CONTACT, NAME, LOCATION] = [4, 5, 6].map((arc) => `1.3.6.1.2.1.1.${arc}.0`) as [
  string,
  string,
  string,
];
const REQUESTS = [
  ...[CONTACT, NAME, LOCATION, "1.3.6.1.2.1.11.1.0", "1.3.6.1.6.3.10.2.1.2.0"].map(
    (oid) => ["get", oid] as const,
  ),
  ...[CONTACT, NAME, LOCATION].map((oid) => ["set", oid] as const),
];

async function startBoth(configuration: string, stateFolder?: string) {
  const text = `rwcommunity last\n${configuration}\n`;
  const sources = [
    join(scratchFolder({ "snmpd.conf": text }), "snmpd.conf"),
    ...(stateFolder ? [join(stateFolder, "snmpd.conf")] : []),
  ];
  const imported = await importConfig(sources);
  const { agent: options } = await loadConfig(join(scratchFolder({ "new.yaml": imported.text }), "new.yaml"));
  const agent = await startAgent({
    ...options,
    listen: "127.0.0.1:0",
    stateDir: undefined,
    verbosity: "silent",
  });
  onTestFinished(() => agent.close());
  const snmpd = await startSnmpd(text, { stateFolder });
  onTestFinished(async () => void (await snmpd.stop()));
  return [snmpd.port, agent.addresses[0]!.port];
}

/** Each request that succeeds. Silence is known by the answer to a last SET, which cannot overtake any. */
async function grantsOf(port: number, communities: readonly string[]): Promise<string[]> {
  const socket = createSocket("udp4");
  onTestFinished(() => void socket.close());
  const answers = on(socket, "message");
  const granted = [];
  for (const community of communities) {
    const requests = (["v1", "v2c"] as const).flatMap((version) =>
      REQUESTS.map(([type, oid]) => ({ community, version, type, oid })),
    );
    for (const [requestId, request] of [
      ...requests,
      { community: "last", version: "v2c", type: "set", oid: CONTACT } as const,
    ].entries()) {
      const value =
        request.type === "set" ? ({ type: "OCTET STRING", value: Uint8Array.of(120) } as const) : NULL;
      const pdu = {
        type: request.type,
        requestId,
        errorStatus: "noError",
        errorIndex: 0,
        varbinds: [{ oid: parseOid(request.oid), value }],
      } as const;
      socket.send(
        encodeMessage({ version: request.version, community: Buffer.from(request.community), pdu }),
        port,
        "127.0.0.1",
      );
    }
    for (;;) {
      const pdu = (decodeMessage((await answers.next()).value[0]) as CommunityMessage).pdu as CommonPdu;
      const request = requests[pdu.requestId];
      if (!request) break;
      if (pdu.errorStatus === "noError" && isValue(pdu.varbinds[0]!.value))
        granted.push(Object.values(request).join(" "));
    }
  }
  return granted.sort();
}

/** Lines about one community, its groups and its views, in which `@` stands for its number. */
const someLines = (() => {
  const pick = fc.constantFrom<string>;
  const line = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((words) => words.join(" "));
  const source = pick(
    "default",
    "default",
    "127.0.0.1",
    "127.0.0.0/8",
    "127.0.0.1/8",
    "10.0.0.0/255.0.0.0",
    "!127.0.0.1",
    "!10.0.0.0/8",
    "localhost",
  );
  const subtree = pick(
    ".1",
    ".1.3.6.1.2.1",
    ".1.3.6.1.2.1.1",
    ".1.3.6.1.2.1.1.4",
    ".1.3.6.1.2.1.1.5.0",
    ".1.3.6.1.2.1.9.6",
  );
  const [view, group, name] = [
    pick("v@", "v@", "w@", "none"),
    pick("g@", "g@", "h@"),
    pick("s@", "s@", "t@"),
  ];
  const some = (arbitrary: fc.Arbitrary<string>, minLength: number) =>
    fc.array(arbitrary, { minLength, maxLength: 3 });
  const community = fc.oneof(
    line("com2sec", name, source, "c@"),
    line(
      pick("rocommunity", "rwcommunity", "authcommunity read", "rwcommunity6"),
      "c@",
      source,
      fc.oneof(pick("", "# note"), subtree, line("-V", view)),
    ),
  );
  return fc.tuple(
    some(community, 1),
    some(line("group", group, pick("v1", "v2c"), name), 2),
    some(
      line(
        "view",
        pick("v@", "w@"),
        pick("included", "included", "excluded"),
        subtree,
        pick("", "", "fd", "fe:80", "80", "", "fdff", "# note"),
      ),
      2,
    ),
    some(
      line(
        "access",
        group,
        pick('""', '""', "x"),
        pick("any", "v1", "v2c"),
        pick("noauth", "noauth", "auth"),
        pick("exact", "prefix"),
        view,
        view,
        "none",
      ),
      1,
    ),
  );
})();

describe.runIf(hasPrograms("snmpd", "snmpget", "snmpset"))("an imported snmpd.conf", () => {
  it("grants communities exactly what snmpd does, in the usual forms", async () => {
    const ports = await startBoth(`sysLocation fixed
      view some included .1.3.6.1.2.1
      view some excluded .1.3.6.1.2.1.1.5
      view masked included .1.3.6.1.2.1.9.4 fd
      rocommunity a
      rwcommunity b 127.0.0.0/8 .1.3.6.1.2.1.1
      rwcommunity c default -V some
      rwcommunity d 10.0.0.0/8
      com2sec anyone !127.0.0.1 e
      com2sec anyone default e
      com2sec anyone default f
      group old v1 anyone
      group new v2c anyone
      access old "" any noauth exact masked none none
      access new "" any noauth exact some masked none`);
    const [original, imported] = await Promise.all(ports.map((port) => grantsOf(port, [..."abcdef"])));
    expect(imported).toEqual(original);
    expect(new Set(original!.map((grant) => grant[0]))).toEqual(new Set("abcf"));
  });

  it("never grants a community more than snmpd does, whatever the lines", async () => {
    const cases = fc
      .sample(someLines, { seed: 1, numRuns: 60 })
      .map((lines, i) => lines.flat().join("\n").replaceAll("@", String(i)));
    const ports = await startBoth(cases.join("\n"));
    const [original, imported] = await Promise.all(
      ports.map((port) =>
        grantsOf(
          port,
          cases.map((_, i) => `c${i}`),
        ),
      ),
    );
    const excess = imported!.filter((grant) => !original!.includes(grant));
    expect(excess.map((grant) => `${grant}\n${cases[parseInt(grant.slice(1))]}`).slice(0, 3)).toEqual([]);
    expect(imported!.length).toBeGreaterThan(original!.length / 2);
  });

  it("holds users to their levels and views, with the keys that snmpd has stored", async () => {
    const stateFolder = scratchFolder();
    const users = ["reader", "writer", "both", "idle"];
    await (
      await startSnmpd(
        users.map((user) => `createUser ${user} SHA first-secret AES second-secret`).join("\n"),
        { stateFolder },
      )
    ).stop();
    const ports = await startBoth(
      `rouser reader\nrwuser writer priv ${CONTACT}\nrouser both auth\nrwuser both priv`,
      stateFolder,
    );
    const grantsAt = async (port: number) => {
      const granted = [];
      for (const user of users) {
        for (const level of ["authNoPriv", "authPriv"]) {
          const args =
            `-v3 -t 20 -l ${level} -u ${user} -a SHA -A first-secret -x AES -X second-secret 127.0.0.1:${port}`.split(
              " ",
            );
          if ((await run("snmpget", [...args, NAME])).stdout.includes("= STRING"))
            granted.push(`${user} ${level} get`);
          if ((await run("snmpset", [...args, CONTACT, "s", "x"])).code === 0)
            granted.push(`${user} ${level} set`);
        }
      }
      return granted;
    };
    const [original, imported] = await Promise.all(ports.map(grantsAt));
    expect(imported).toEqual(original);
    expect(original).toContain("writer authPriv set");
  });
});
