// Each command prints what its net-snmp twin prints, for the same arguments and the same agent.
import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder, hasPrograms, mibkit, run, scratchFolder } from "@mibkit/harness";
import { afterAll, describe, expect, it } from "vitest";
import { serving, startScriptedAgent } from "../../../packages/manager/test/scripted-agent.js";
import { ZOO, ZOO_MIB, ZOO_VALUES } from "./zoo.js";

const corpus = corpusFolder();

describe.runIf(hasPrograms("snmpwalk", "snmptable") && corpus).concurrent("as net-snmp does,", async () => {
  const folder = scratchFolder({ "ACME-ZOO-MIB.txt": ZOO_MIB });
  for (const file of corpus ? readdirSync(join(corpus, "standard")) : []) {
    if (/^(SNMPv2-(SMI|TC|CONF)|INET-ADDRESS-MIB)\./.test(file))
      copyFileSync(join(corpus, "standard", file), join(folder, file));
  }
  const answer = serving(ZOO_VALUES);
  const agent = await startScriptedAgent((pdu, version, { community }) => {
    const errorStatus = /^refuse-(.*)/.exec(Buffer.from(community).toString())?.[1];
    return errorStatus ? { errorStatus, errorIndex: 1 } : answer(pdu, version);
  });
  afterAll(agent.close);

  async function both(line, ...operands) {
    const [command, ...words] = line
      .split(" ")
      .map((word) => word.replace(/^AGENT$/, agent.address).replace(/^ZOO/, ZOO));
    const args = ["-v2c", "-c", "public", "-t", "30", "-M", folder, ...words, ...operands];
    const [theirs, ours] = await Promise.all([run(`snmp${command}`, args), mibkit([command, ...args])]);
    expect(theirs.stdout + theirs.stderr).not.toBe("");
    expect(ours.stdout).toBe(theirs.stdout);
    expect(ours.stderr).toBe(theirs.stderr);
    expect(ours.code).toBe(theirs.code === 0 ? 0 : 1);
    return ours;
  }

  it.each(["", "-On", "-Oqvx", "-OfTt"])("walk %s prints every type without MIBs", async (letters) => {
    const { stdout } = await both(`walk ${letters} AGENT ZOO`.replace("  ", " "));
    expect(stdout.split("\n").length).toBeGreaterThan(Object.keys(ZOO_VALUES).length);
  });

  it.each(["-OS", "-Onex", "-Oqs", "-OQfa", "-Ou0TE", "-OXUp9.3", "-Obt"])(
    "walk %s prints every type and index with MIBs",
    async (letters) => {
      await both(`walk -m ACME-ZOO-MIB ${letters} AGENT ZOO`);
    },
  );

  it.each([
    "walk -v 1 -Cp AGENT ZOO.99",
    "walk AGENT ZOO.1.1.0",
    "walk AGENT ZOO.1.1.999",
    "walk AGENT ZOO.100",
    `walk -Ci -CE ${ZOO}.1.2.3 AGENT ZOO.1.1.4`,
    "walk -c refuse-genErr AGENT ZOO",
    "get AGENT ZOO.1.1.999 ZOO.50.0 ZOO.1.1.0",
    "get -v1 AGENT ZOO.1.1.0 ZOO.1.1.999 ZOO.1.1.1 ZOO.50.0",
    "get -m ALL AGENT zooStringName.\"ab\".up zooImpliedName.1.'ab' ACME-ZOO-MIB::zooState.0",
    "getnext -v1 AGENT ZOO.1 ZOO.100",
    "bulkget -Cn1 -Cr3 AGENT ZOO.1.1 ZOO.1.3 ZOO.99.8",
    "set -c refuse-notWritable AGENT ZOO.1.1.0 i 1",
    "table -m ALL -Cib AGENT zooInetTable",
    "table -m ALL -Cil -Cw 40 AGENT zooNumberTable",
    "table -m ALL -CiH -Cf , -Oet AGENT zooStringTable",
    "table -m ALL -Ci -Cc 9 -Cw 20 AGENT zooNumberTable",
  ])("%s", async (line) => {
    await both(line);
  });

  const triples = (list) => list.flatMap((each) => /^(\S+) (\S+) (.*)$/.exec(each).slice(1));

  it("set takes each type letter", async () => {
    const values = [
      "i -5",
      "u 4294967295",
      "t 500",
      "a 192.0.2.1",
      "o .1.3.6",
      "s -x",
      "s ",
      "x 01 0a FF",
      "x 0x0102",
    ];
    const more = ["d 1 2.3", "b 0 17", "n x", "F -1.5", "D 2.25", "I -5", "U 5", "int 010"];
    await both(
      "set AGENT",
      ...triples([...values, ...more].map((value, arc) => `${ZOO}.99.${arc} ${value}`)),
    );
  });

  it("set takes types, labels and hints from the MIB", async () => {
    const values = [
      "State.0 = down",
      "State.0 i up",
      "Gauge.0 = 5",
      "Ticks.0 = 5",
      "Big.0 = 5",
      "Oid.0 = zooText.0",
    ];
    const more = [
      "Address.0 = 192.0.2.1",
      "Mac.0 = 0:1:a",
      "Date.0 s 2020-1-2,3:4:5.6",
      "Bits.0 = red blue",
      "Text.0 = café",
    ];
    await both("set -m ALL AGENT", ...triples([...values, ...more].map((value) => `zoo${value}`)));
  });
});
