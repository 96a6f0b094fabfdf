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
  "Manager:": {},
  "Set-up:": {
    key: { summary: "Turn an SNMPv3 password into a localised key", load: () => import("./commands/key.js") },
  },
};
