import type { Command } from "commander";
import { defineQuery } from "../manager/query.js";
import { UsageError } from "../usage-error.js";

const EXAMPLES = `
Examples:
  mibkit bulkget -v2c -c public 192.0.2.1 ifDescr
  mibkit bulkget -v2c -c public -Cn1 -Cr5 192.0.2.1 sysUpTime ifDescr ifOperStatus`;

export function define(command: Command): void {
  defineQuery(command, {
    operands: ["<oid...>", "dotted numbers, or a name such as IF-MIB::ifDescr"],
    letters: {
      flags: "",
      valued: "nr",
      help: "nN: the first N OIDs get one successor (default: 0); rN: the others get N (default: 10)",
    },
    help: EXAMPLES,
    async run({ operands, letters, session, mibs, printer }) {
      if (session.version === "v1") throw new UsageError("SNMPv1 has no GETBULK; use -v2c, -v3, or getnext");
      const options = { nonRepeaters: letters.count("n", 0), maxRepetitions: letters.count("r", 0) ?? 10 };
      const oids = operands.map((operand) => mibs.resolve(operand));
      await printer.print(await session.getBulk(oids, options));
    },
  });
}
