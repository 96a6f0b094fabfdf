import type { Command } from "commander";
import { needsMibs, splitTriples, toVarbind, TYPES_HELP } from "../manager/assignments.js";
import { defineQuery } from "../manager/query.js";

const EXAMPLES = `
Examples:
  mibkit set -v2c -c private 192.0.2.1 sysLocation.0 s "Rack 4"
  mibkit set -v2c -c private 192.0.2.1 ifAdminStatus.3 = down ifAlias.3 = spare
  mibkit set -v2c -c private -On 127.0.0.1:1161 1.3.6.1.4.1.32473.1.2.0 i -5`;

export function define(command: Command): void {
  defineQuery(command, {
    operands: ["<assignment...>", "OID TYPE VALUE, as often as needed; the agent applies all or none"],
    letters: { flags: "q", valued: "", help: "q: print nothing on success" },
    // The agent comes first, so the values stand at 3, 6, 9 and so on.
    isValue: (position) => position > 0 && position % 3 === 0,
    help: `${TYPES_HELP}\n${EXAMPLES}`,
    needsMibs: (operands) => splitTriples(operands).some(needsMibs),
    async run({ operands, letters, inputLetters, session, mibs, printer }) {
      const echo = await session.set(
        splitTriples(operands).map((triple) => toVarbind(triple, mibs, inputLetters)),
      );
      if (!letters.has("q")) await printer.print(echo);
    },
  });
}
