// Each function loads its code when it is called, so an agent without a file never pays for zod and yaml.
import type { Config, ImportedConfig, LoadConfigOptions, StarterChoices } from "./config.js";

/** Reads a YAML or JSON file. Throws a ConfigError that has the line and key of each mistake. */
export async function loadConfig(file: string, options: LoadConfigOptions = {}): Promise<Config> {
  return (await import("./load.js")).load(file, options);
}

/** The JSON Schema of the file, for editors. */
export async function configJsonSchema(): Promise<object> {
  return (await import("./schema.js")).toJsonSchema();
}

/** The text of a first, safe configuration. */
export async function createConfig(choices: StarterChoices): Promise<string> {
  return (await import("./starter.js")).starterText(choices);
}

/**
 * Converts an Erlang/OTP agent's folder of `*.conf` files, or net-snmp's `snmpd.conf` files in the order in
 * which snmpd reads them. Where the original's meaning is in doubt, the result grants less.
 */
export async function importConfig(
  sources: readonly string[],
  { format = "yaml" }: { readonly format?: "yaml" | "json" | undefined } = {},
): Promise<ImportedConfig> {
  return (await import("./import/convert.js")).convert(sources, format);
}

/** Writes a file that only its owner can read. An existing one is a ConfigError, unless it is to be replaced. */
export async function writeConfig(
  file: string,
  text: string,
  options: { readonly overwrite?: boolean | undefined } = {},
): Promise<void> {
  await (await import("./write.js")).writeOwnerOnly(file, text, options.overwrite ?? false);
}
