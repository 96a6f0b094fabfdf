import { isUtf8 } from "node:buffer";
import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { formatHex } from "@mibkit/oid";
import { AUTH_PROTOCOLS, localizeUser, passwordToKey, PRIV_PROTOCOLS, toEngineId } from "@mibkit/usm";
import { MIN_PASSWORD_LENGTH, tryParseAuthProtocol, tryParsePrivProtocol } from "@mibkit/usm";
import type { AuthProtocol, PrivProtocol } from "@mibkit/usm";
import { InvalidArgumentError, Option, type Command } from "commander";
import { UsageError } from "../usage-error.js";

interface KeyOptions {
  readonly auth: AuthProtocol;
  readonly priv?: PrivProtocol;
  readonly engineId?: Uint8Array;
  readonly master?: boolean;
}

const EXAMPLES = `
Examples:
  mibkit key --auth sha256 --engine-id 8000000005a1b2c3d4              asks for the password
  mibkit key -a sha -x aes256c -e 8000000005a1b2c3d4 < password.txt    the privacy key
  mibkit key -a md5 -e 000000000000000000000002 maplesyrup             RFC 3414's example

The key is printed in hex. It serves as a user's "key" in the configuration, and for net-snmp's -3k and -3K.`;

export function define(command: Command): void {
  command
    .argument(
      "[password]",
      "without it, the first line of standard input, which keeps it out of the process list",
    )
    // A default would give a key that looks right, and is wrong for every other hash.
    .requiredOption(
      "-a, --auth <protocol>",
      `the user's hash: ${AUTH_PROTOCOLS.join(", ")}`,
      oneOf(tryParseAuthProtocol, AUTH_PROTOCOLS),
    )
    .option(
      "-x, --priv <protocol>",
      `print the key for this cipher: ${PRIV_PROTOCOLS.join(", ")}`,
      oneOf(tryParsePrivProtocol, PRIV_PROTOCOLS),
    )
    .option("-e, --engine-id <hex>", "the authoritative engine that the key is for", parseEngineId)
    .addOption(
      new Option("--master", "print the master key, which serves every engine").conflicts([
        "engineId",
        "priv",
      ]),
    )
    .addHelpText("after", EXAMPLES)
    .action(printKey);
}

async function printKey(
  given: string | undefined,
  { auth, priv, engineId, master }: KeyOptions,
): Promise<void> {
  if (!engineId && !master) throw new UsageError("give the engine with --engine-id HEX, or ask for --master");
  const password = given ?? (await (process.stdin.isTTY ? askPassword() : readPassword()));
  if (password.length === 0)
    throw new UsageError("the password is empty; give it as an argument or on standard input");
  if (Buffer.byteLength(password) < MIN_PASSWORD_LENGTH) {
    process.stderr.write(
      `mibkit: warning: most tools refuse a password under ${MIN_PASSWORD_LENGTH} characters\n`,
    );
  }
  const masterKey = passwordToKey(auth, password);
  const user = {
    name: "key",
    auth: { protocol: auth, masterKey },
    priv: priv && { protocol: priv, masterKey },
  };
  const keys = engineId && localizeUser(user, engineId);
  process.stdout.write(`${formatHex(keys?.priv?.key ?? keys?.auth?.key ?? masterKey)}\n`);
}

async function askPassword(): Promise<string> {
  const withoutEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: withoutEcho, terminal: true });
  process.stderr.write("Password: ");
  try {
    return await terminal.question("");
  } finally {
    terminal.close();
    process.stderr.write("\n");
  }
}

/** An editor's byte order mark, encoding or line end must not change the key. */
async function readPassword(): Promise<string> {
  const bytes = await buffer(process.stdin);
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const encoding = marked ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  return new TextDecoder(encoding).decode(bytes).split(/[\r\n]/, 1)[0]!;
}

function oneOf<Name>(parse: (text: string) => Name | undefined, names: readonly string[]) {
  return (text: string): Name => {
    const name = parse(text);
    if (name === undefined) throw new InvalidArgumentError(`Choose one of ${names.join(", ")}.`);
    return name;
  };
}

function parseEngineId(text: string): Uint8Array {
  try {
    return toEngineId(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}
