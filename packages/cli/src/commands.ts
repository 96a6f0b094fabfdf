import type { Command } from "commander";

export interface Subcommand {
  readonly summary: string;
  /** Loaded only when it runs, so that start-up stays near Node's own. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

/** By the heading under which `--help` lists them. */
export const SUBCOMMANDS: Readonly<Record<string, Readonly<Record<string, Subcommand>>>> = {
  "MIBs:": {
    compile: {
      summary: "Compile MIBs to MODULE.mib.json files",
      load: () => import("./commands/compile.js"),
    },
    lint: { summary: "Explain what is wrong with MIBs", load: () => import("./commands/lint.js") },
    dump: {
      summary: "List what MIBs define, as a tree, JSON or TSV",
      load: () => import("./commands/dump.js"),
    },
    translate: {
      summary: "Turn names into OIDs, and OIDs into names",
      load: () => import("./commands/translate.js"),
    },
    generate: {
      summary: "Write typed TypeScript modules from MIBs",
      load: () => import("./commands/generate.js"),
    },
    browse: {
      summary: "Explore MIBs and devices in a web browser",
      load: () => import("./commands/browse.js"),
    },
  },
  "Agent:": {
    agent: { summary: "Serve MIBs and recorded devices", load: () => import("./commands/agent.js") },
    ctl: { summary: "Operate a running agent", load: () => import("./commands/ctl.js") },
    log: { summary: "Print an audit trail", load: () => import("./commands/log.js") },
  },
  "Manager:": {
    get: { summary: "Read instances from an agent", load: () => import("./commands/get.js") },
    getnext: { summary: "Read the instance after each OID", load: () => import("./commands/getnext.js") },
    bulkget: {
      summary: "Read several successors of each OID at once",
      load: () => import("./commands/bulkget.js"),
    },
    walk: { summary: "Read a whole subtree", load: () => import("./commands/walk.js") },
    bulkwalk: { summary: "The same as walk", load: () => import("./commands/walk.js") },
    table: { summary: "Read a table as rows and columns", load: () => import("./commands/table.js") },
    set: { summary: "Write instances", load: () => import("./commands/set.js") },
    trap: { summary: "Send a trap", load: () => import("./commands/trap.js") },
    inform: {
      summary: "Send an inform, and wait for its acknowledgement",
      load: () => import("./commands/inform.js"),
    },
    listen: { summary: "Print notifications as they arrive", load: () => import("./commands/listen.js") },
    record: { summary: "Save a device as a .snmprec file", load: () => import("./commands/record.js") },
  },
  "Set-up:": {
    config: { summary: "Write, check and import configurations", load: () => import("./commands/config.js") },
    versions: {
      summary: "Print the versions of mibkit and of what it runs on",
      load: () => import("./commands/versions.js"),
    },
    key: { summary: "Turn an SNMPv3 password into a localised key", load: () => import("./commands/key.js") },
  },
};
