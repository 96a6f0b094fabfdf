import { NameError } from "@mibkit/mib";
import { escapeControls, formatOid, parseOid } from "@mibkit/oid";
import { MibError, type MibTranslator } from "@mibkit/smi-compiler";
import type { Command } from "commander";
import { repeated } from "../agent-flags.js";
import { addMibOptions, openTranslator, printDiagnostics, type MibFlags } from "../mib-options.js";

const EXAMPLES = `
A name without a module is sought in those of --mib, in the standard modules, and then on the whole path.

Examples:
  mibkit translate IF-MIB::ifDescr.3            prints 1.3.6.1.2.1.2.2.1.2.3
  mibkit translate 1.3.6.1.2.1.1.5.0            prints SNMPv2-MIB::sysName.0
  mibkit translate 'vacmGroupName.3."ops"'
  mibkit translate --mib ACME-MIB.mib acmeTemperature.0
  mibkit translate -M vendor/ 1.3.6.1.4.1.9.9.13.1.3.1.3.1`;

const FOR_SNMPTRANSLATE_USERS = `A name gives its OID and an OID its name, without snmptranslate's -On and -IR.
For its -m there is --mib, and for its -T there are "mibkit dump" and "mibkit browse".`;

export function define(command: Command): void {
  command
    .argument("<name-or-oid...>", "a name such as IF-MIB::ifDescr.3, or dotted numbers")
    .option("--mib <input>", "take names from this MIB too; repeatable", repeated)
    .showHelpAfterError(FOR_SNMPTRANSLATE_USERS);
  addMibOptions(command).addHelpText("after", EXAMPLES).action(translate);
}

async function translate(texts: string[], flags: MibFlags & { readonly mib?: string[] }): Promise<void> {
  const translator = await openTranslator(flags, flags.mib);
  await translator.prepare(texts);
  for (const text of texts) {
    try {
      process.stdout.write(`${escapeControls(await translateOne(translator, text.trim()))}\n`);
    } catch (error) {
      if (!(error instanceof NameError || error instanceof MibError || error instanceof SyntaxError))
        throw error;
      process.stderr.write(`mibkit: ${escapeControls(error.message)}\n`);
      process.exitCode = 1;
    }
  }
}

async function translateOne(translator: MibTranslator, text: string): Promise<string> {
  const isNumeric = /^[\d.]*$/.test(text);
  const oid = isNumeric ? parseOid(text) : translator.resolve(text);
  const answer = isNumeric ? translator.formatName(oid) : formatOid(oid);
  // With two files for the module, the answer depends on which one was chosen.
  const module = translator.registry.lookup(oid)?.node.module;
  const diagnostics = module === undefined ? [] : (translator.library.get(module)?.diagnostics ?? []);
  await printDiagnostics(diagnostics.filter(({ code }) => code === "duplicate-module"));
  return answer;
}
