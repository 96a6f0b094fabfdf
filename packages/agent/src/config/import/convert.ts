import { statSync } from "node:fs";
import { messageOf } from "../../log.js";
import { configureTarget, type ConfiguredTarget } from "../../notifications/configured-targets.js";
import type { TargetOptions } from "../../notifications/options.js";
import type { UserOptions } from "../../security/options.js";
import { CONFIG_VERSION, ConfigError, type ImportedConfig } from "../config.js";
import { toText, unlessEmpty } from "../write.js";
import { toAccess } from "./access.js";
import { Draft, type AgentFile, type FileTarget } from "./draft.js";
import { readOtpFolder } from "./otp.js";
import { readSnmpdFiles } from "./snmpd.js";
import { ViewBuilder } from "./views.js";

const MAX_NOTES_IN_FILE = 1000;

export async function convert(sources: readonly string[], format: "yaml" | "json"): Promise<ImportedConfig> {
  const draft = new Draft();
  const folder = sources.find((source) => statSync(source, { throwIfNoEntry: false })?.isDirectory());
  if (folder !== undefined && sources.length > 1)
    throw new ConfigError(`${folder} is a folder, which is imported by itself`);
  if (folder === undefined) readSnmpdFiles(sources, draft);
  else readOtpFolder(folder, draft);

  const views = new ViewBuilder(draft);
  const access = toAccess(draft, views);
  const trapTargets = unlessEmpty(toTargets(draft, views, access.users ?? []));
  const agent: AgentFile = {
    ...draft.settings,
    // SNMPv3 needs somewhere to count the engine's boots.
    stateDir: "state",
    ...access,
    views: views.views.size > 0 ? Object.fromEntries(views.views) : undefined,
    trapTargets,
  };
  const { notes } = draft;
  const listed = notes.slice(0, MAX_NOTES_IN_FILE);
  if (notes.length > listed.length) listed.push(`… and ${notes.length - listed.length} more`);
  const comments = [
    `Imported from ${sources.join(", ")}.`,
    ...(notes.length > 0 ? ["Left out or narrowed:", ...listed.map((note) => `  ${note}`)] : []),
  ];
  return { text: await toText({ version: CONFIG_VERSION, agent }, format, comments), notes };
}

/** An imported secret is always text, so the file's users and targets are the agent's options as they stand. */
function toTargets(draft: Draft, views: ViewBuilder, users: NonNullable<AgentFile["users"]>): FileTarget[] {
  const accepted: ConfiguredTarget[] = [];
  return draft.targets.flatMap(({ place, ...original }) => {
    try {
      const view = original.view === undefined ? undefined : (views.nameFor(original.view, "read") ?? "none");
      const target = { ...original, view: view === "standard" ? undefined : view };
      accepted.push(configureTarget(target as TargetOptions, accepted, users as UserOptions[]));
      return [target];
    } catch (error) {
      draft.note(place, `a notification target: ${messageOf(error)}`);
      return [];
    }
  });
}
