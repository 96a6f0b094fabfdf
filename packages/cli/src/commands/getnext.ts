import type { Command } from "commander";
import { defineQuery } from "../manager/query.js";
import { readingQuery } from "../manager/reading.js";

const EXAMPLES = `
Examples:
  mibkit getnext -v2c -c public 192.0.2.1 ifDescr ifOperStatus
  mibkit getnext -v1 -c public -On 127.0.0.1:1161 1.3.6.1.4.1`;

export function define(command: Command): void {
  defineQuery(command, readingQuery("getNext", EXAMPLES));
}
