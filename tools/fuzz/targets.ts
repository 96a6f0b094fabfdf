import type { Target, TargetOptions } from "./target.js";

interface TargetModule {
  open(options: TargetOptions): Target | Promise<Target>;
}

const TARGETS = new Map<string, () => Promise<TargetModule>>([
  ["smi", () => import("./targets/smi.js")],
  ["compiled", () => import("./targets/compiled.js")],
  ["messages", () => import("./targets/messages.js")],
  ["agentx", () => import("./targets/agentx.js")],
  ["recordings", () => import("./targets/recordings.js")],
  ["audit-log", () => import("./targets/audit-log.js")],
  ["backups", () => import("./targets/backups.js")],
  ["configuration", () => import("./targets/configuration.js")],
]);

export const TARGET_NAMES = [...TARGETS.keys()];

export async function openTarget(name: string, options: TargetOptions): Promise<Target> {
  const load = TARGETS.get(name);
  if (!load) throw new Error(`there is no target ${name}; there are ${TARGET_NAMES.join(", ")}`);
  return (await load()).open(options);
}
