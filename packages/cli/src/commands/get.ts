import type { Command } from "commander";
import { defineQuery } from "../manager/query.js";
import { readingQuery } from "../manager/reading.js";

const EXAMPLES = `
Examples:
  mibkit get -v2c -c public 192.0.2.1 sysName.0 sysUpTime.0
  mibkit get -v2c -c public -Oqv 127.0.0.1:1161 1.3.6.1.2.1.1.5.0
  mibkit get -v3 -u ops -a SHA-256 -A PASSWORD -x AES -X PASSWORD tcp:192.0.2.1 IF-MIB::ifDescr.3`;

export function define(command: Command): void {
  defineQuery(command, readingQuery("get", EXAMPLES));
}
