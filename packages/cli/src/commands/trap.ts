import type { Command } from "commander";
import { notifyingQuery } from "../manager/notifying.js";
import { defineQuery } from "../manager/query.js";

const EXAMPLES = `
Examples:
  mibkit trap -v2c -c public 192.0.2.9 '' IF-MIB::linkDown ifIndex.3 i 3 ifOperStatus.3 = down
  mibkit trap -v1 -c public 192.0.2.9 1.3.6.1.4.1.32473 192.0.2.1 6 1 ''
  mibkit trap -v3 -e 80007ed90401 -u ops -a SHA-256 -A PASSWORD 127.0.0.1:1162 '' coldStart`;

export function define(command: Command): void {
  defineQuery(command, notifyingQuery("trap", EXAMPLES));
}
