import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { escapeControls, toSafeJson } from "@mibkit/oid";
import { Document, isScalar, visit } from "yaml";
import { createOwnerOnly, reasonOf, replaceOwnerOnly } from "../files.js";
import { ConfigError } from "./config.js";
import { checkText } from "./load.js";
import type { ConfigFile } from "./schema.js";
import { MAX_FILE_BYTES } from "./text-file.js";

const MAX_FLOW_LIST = 3;

/** The text of a new file, which is checked as any other. JSON has no room for the comments. */
export async function toText(
  content: ConfigFile,
  format: "yaml" | "json",
  comments: readonly string[],
): Promise<string> {
  const written =
    format === "json" ? `${JSON.stringify(content, undefined, 2)}\n` : toYaml(content, comments);
  // Both writers leave some controls as they are. Those are within double quotes, where JSON's escapes hold.
  const text = written.replace(/[^\n -~]/gu, (character) => toSafeJson(character).slice(1, -1));
  if (Buffer.byteLength(text) > MAX_FILE_BYTES)
    throw new ConfigError(
      `the result is larger than ${MAX_FILE_BYTES >> 20} MiB, and so could not be loaded`,
    );
  await checkText(text);
  return text;
}

function toYaml(content: ConfigFile, comments: readonly string[]): string {
  const document = new Document(content, { aliasDuplicateObjects: false });
  document.commentBefore = comments.map((line) => line && ` ${escapeControls(line)}`).join("\n");
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === "string" && escapeControls(scalar.value) !== scalar.value)
        scalar.type = "QUOTE_DOUBLE";
    },
    Seq: (_, list) => void (list.flow = list.items.length <= MAX_FLOW_LIST && list.items.every(isScalar)),
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

export async function writeOwnerOnly(file: string, text: string, overwrite: boolean): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await (overwrite ? replaceOwnerOnly : createOwnerOnly)(file, text);
  } catch (cause) {
    throw new ConfigError(`cannot write ${file}: ${reasonOf(cause)}`, { cause });
  }
}

/** An empty list is left out of the file. */
export function unlessEmpty<Item>(items: readonly Item[] | undefined): Item[] | undefined {
  return items?.length ? [...items] : undefined;
}
