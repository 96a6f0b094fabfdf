import { homedir } from "node:os";
import { join } from "node:path";

/** Where the manager's commands look for a configuration when none is named. */
export function defaultConfigPath(): string {
  const { XDG_CONFIG_HOME: folder = "" } = process.env;
  return join(folder || join(homedir(), ".config"), "mibkit", "config.yaml");
}
