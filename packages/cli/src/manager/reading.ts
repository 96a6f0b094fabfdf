import { ResponseError, type Reading } from "@mibkit/manager";
import type { Oid } from "@mibkit/oid";
import type { QueryDefinition } from "./query.js";

/** get and getnext. Like net-snmp, they ask again without a varbind that the agent blames, to print the rest. */
export function readingQuery(read: "get" | "getNext", help: string): QueryDefinition {
  return {
    operands: ["<oid...>", "dotted numbers, or a name such as IF-MIB::ifDescr.3"],
    letters: { flags: "f", valued: "", help: "f: after an error, do not ask again for the other OIDs" },
    help,
    async run({ operands, letters, session, mibs, printer, fail }) {
      const ask = (oids: Oid[]): Promise<Reading[]> =>
        read === "get" ? session.get(oids) : session.getNext(oids);
      const oids = operands.map((operand) => mibs.resolve(operand));
      while (oids.length > 0) {
        try {
          await printer.print(await ask(oids));
          return;
        } catch (error) {
          await fail(error);
          if (!(error instanceof ResponseError) || error.position === undefined || letters.has("f")) return;
          oids.splice(error.position, 1);
        }
      }
    },
  };
}
