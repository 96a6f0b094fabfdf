import type { Command } from "commander";

export interface Subcommand {
  readonly summary: string;
  /** Loaded only when it runs, so that start-up stays near Node's own. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

/** By the heading under which `--help` lists them. */
export const SUBCOMMANDS: Readonly<Record<string, Readonly<Record<string, Subcommand>>>> = {
  "MIBs:": {},
  "Agent:": {},
  "Manager:": {},
  "Set-up:": {
    key: { summary: "Turn an SNMPv3 password into a localised key", load: () => import("./commands/key.js") },
  },
};
