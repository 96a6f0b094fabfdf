import { join } from "node:path";
import { corpusFolder, hasPrograms, run } from "@mibkit/harness";
import { MibRegistry } from "@mibkit/mib";
import { formatOid } from "@mibkit/oid";
import { standardMib } from "@mibkit/standard-mibs";
import { expect, it } from "vitest";

const MODULES = ["IF-MIB", "SNMP-TARGET-MIB", "SNMP-VIEW-BASED-ACM-MIB"] as const;
const NAMES = [
  "IF-MIB::ifDescr.3",
  'SNMP-VIEW-BASED-ACM-MIB::vacmGroupName.3."night.shift"',
  'SNMP-VIEW-BASED-ACM-MIB::vacmViewTreeFamilyMask."all".2.1.3',
  "SNMP-TARGET-MIB::snmpTargetAddrTDomain.'nms'",
  'SNMP-VIEW-BASED-ACM-MIB::vacmAccessContextMatch."ops"."".3.1',
];
const corpus = corpusFolder();

it.runIf(corpus && hasPrograms("snmptranslate"))(
  "reads and writes the names of instances as net-snmp does",
  async () => {
    const registry = new MibRegistry(MODULES.map(standardMib));
    const translate = async (...args: string[]) => {
      const { stdout } = await run("snmptranslate", [
        "-M",
        join(corpus!, "standard"),
        "-m",
        MODULES.join(":"),
        ...args,
      ]);
      return stdout.split("\n").filter(Boolean);
    };
    const oids = NAMES.map((name) => `.${formatOid(registry.resolve(name))}`);
    expect(oids).toEqual(await translate("-On", ...NAMES));
    expect(oids.map((oid) => registry.formatName(oid))).toEqual(await translate(...oids));
  },
);
