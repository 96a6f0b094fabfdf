// An input's first octet names its format. Files are only read and checked: no agent starts from them.
import { strict as assert } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigError, importConfig, loadConfig } from "@mibkit/agent";
import { scratchFolder } from "@mibkit/harness";
import { mutateJson } from "../mutate/json.js";
import { TextMutator } from "../mutate/text.js";
import { seedText } from "../seeds/files.js";
import { assertBounded, assertOneLine, assertPrintable, refusal, type Target } from "../target.js";

const YAML_PHRASES = [
  "&a",
  "*secret",
  "!!binary",
  "!!set",
  "<<: *secret",
  "? ",
  "- ",
  "|",
  "---",
  "[",
  "{",
  "~",
  "#",
  ".inf",
];
const SNMPD_PHRASES = [
  "-V",
  "-s",
  "default",
  "!",
  "0x",
  "/33",
  "\\",
  '""',
  "authaccess",
  "setaccess",
  "usmUser",
  "priv",
];
const OTP_PHRASES = [
  "{",
  "}",
  "[",
  "]",
  "|",
  "<<",
  ">>",
  "$a",
  "#{",
  "2#1",
  "-1.5e3",
  "\\^a",
  "\\x{110000}",
  '""',
  "[]",
  ".",
];
const OTP_FILE = /^%%% (\w+\.conf(?:ig)?)$/gm;

export function open(): Target {
  const [yaml, otp] = [seedText("mibkit.yaml"), seedText("otp.txt")];
  const json = seedText("mibkit.json");
  const mutators = {
    y: new TextMutator([yaml], YAML_PHRASES),
    s: new TextMutator([seedText("snmpd.conf")], SNMPD_PHRASES),
    o: new TextMutator([otp], OTP_PHRASES),
  };
  const otpNames = [...otp.matchAll(OTP_FILE)].map(([, name]) => name!);
  const [folder, otpFolder] = [scratchFolder(), scratchFolder()];
  const save = (name: string, content: Buffer | string): string => {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    return join(folder, name);
  };

  async function load(content: Buffer | string): Promise<string> {
    const { warnings } = await loadConfig(save("mibkit.yaml", content), { env: { COMMUNITY: "public" } });
    for (const warning of warnings) assertOneLine(warning, "a warning");
    return "loaded";
  }

  function saveOtp(content: Buffer): string {
    const parts = content.toString("latin1").split(OTP_FILE);
    for (const name of otpNames) {
      const text = parts.includes(name) ? parts[parts.indexOf(name) + 1]! : "";
      writeFileSync(join(otpFolder, name), text, "latin1");
    }
    return otpFolder;
  }

  async function convert(source: string, inputSize: number): Promise<string> {
    const { text, notes } = await importConfig([source]);
    for (const note of notes) assertOneLine(note, "a note");
    assertPrintable(text, "an imported configuration");
    assertBounded(text.length, 20_000 + 200 * inputSize, "an imported configuration");
    await load(text).catch((error: unknown) => assert.fail(`an import cannot be loaded: ${String(error)}`));
    return "imported";
  }

  return {
    generate(random) {
      if (random.oneIn(4)) return Buffer.from(`y${mutateJson(json, random)}`);
      const format = random.pick(["y", "s", "o"] as const);
      const mutator = mutators[format];
      return Buffer.concat([
        Buffer.from(format),
        mutator.file(random, mutator.text(random, undefined, random.size(2))),
      ]);
    },
    async check(input) {
      const [format, content] = [input.toString("latin1", 0, 1), input.subarray(1)];
      try {
        if (format === "y") return await load(content);
        return await convert(format === "s" ? save("snmpd.conf", content) : saveOtp(content), input.length);
      } catch (error) {
        // The importer's own result must never be what it refuses.
        if (format !== "y" && String(error).includes("the new configuration")) throw error;
        return refusal(error, ConfigError);
      }
    },
  };
}
