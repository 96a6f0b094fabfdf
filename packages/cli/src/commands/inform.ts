import type { Command } from "commander";
import { notifyingQuery } from "../manager/notifying.js";
import { defineQuery } from "../manager/query.js";

const EXAMPLES = `
Examples:
  mibkit inform -v2c -c public 192.0.2.9 '' IF-MIB::linkDown ifIndex.3 i 3
  mibkit inform -v3 -u ops -a SHA-256 -A PASSWORD 127.0.0.1:1162 '' coldStart`;

export function define(command: Command): void {
  defineQuery(command, notifyingQuery("inform", EXAMPLES));
}
