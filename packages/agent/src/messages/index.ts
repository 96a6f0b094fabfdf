import type { AgentCore } from "../core.js";
import type { SecurityOptions } from "../security/options.js";
import { Security } from "../security/security.js";
import { Messages } from "./dispatcher.js";
import { checkLimits, type MessageLimits } from "./limits.js";

export type { MessageLimits, Messages };

/** Resolves once messages can be taken: the engine's boots are on disk, and the security tables are served. */
export async function startMessages(
  options: SecurityOptions & { readonly limits?: MessageLimits | undefined },
  core: AgentCore,
): Promise<Messages> {
  const limits = checkLimits(options.limits);
  return new Messages(core, await Security.start(options, core), limits);
}
