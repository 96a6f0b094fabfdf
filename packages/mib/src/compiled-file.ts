import { compareOids, escapeControls } from "@mibkit/oid";
import type { MibModule } from "./model.js";
import { moduleShape } from "./module-shape.js";
import { anyObject, ShapeError } from "./shape.js";

const FORMAT = "mibkit-compiled-mib";
const COMPILED_FORMAT_VERSION = 1;

/** A compiled file that cannot be used. */
export class CompiledFileError extends Error {
  override readonly name = "CompiledFileError";

  constructor(
    readonly code: "foreign" | "version" | "damaged",
    message: string,
  ) {
    super(escapeControls(message));
  }
}

/** The content of a compiled file as JSON data. Equal modules give equal data, with keys in one order. */
export function toCompiledData(module: MibModule): Record<string, unknown> {
  return {
    format: FORMAT,
    formatVersion: COMPILED_FORMAT_VERSION,
    ...anyObject.read(moduleShape.write(module)),
  };
}

/** The text of `MODULE.mib.json`. Each definition has one line, so that the file is small and diffs well. */
export function formatCompiledModule(module: MibModule): string {
  const fields = Object.entries(toCompiledData(module)).map(([key, value]) => {
    const items = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
    return `  "${key}": ${items.length > 0 ? `[\n${items.join(",\n")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}

/** Reads and validates the text of a compiled file. Throws a CompiledFileError, which begins with `source`. */
export function parseCompiledModule(text: string, source = "The file"): MibModule {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    throw text.includes(FORMAT) ? damaged(source, "it is cut short or is not JSON") : foreign(source);
  }
  return fromCompiledData(data, source);
}

/** As {@link parseCompiledModule}, for JSON that is parsed already, or imported. */
export function fromCompiledData(data: unknown, source = "The data"): MibModule {
  const { format, formatVersion } = (data ?? {}) as { format?: unknown; formatVersion?: unknown };
  if (format !== FORMAT) throw foreign(source);
  if (typeof formatVersion === "number" && formatVersion > COMPILED_FORMAT_VERSION) {
    throw new CompiledFileError(
      "version",
      `${source} has compiled-MIB format version ${formatVersion}, and this mibkit reads version ${COMPILED_FORMAT_VERSION}; upgrade mibkit, or compile the MIB again`,
    );
  }
  if (formatVersion !== COMPILED_FORMAT_VERSION) throw damaged(source, "formatVersion is not a version");
  try {
    return inOidOrder(moduleShape.read(data), source);
  } catch (error) {
    throw error instanceof ShapeError ? damaged(source, `${error.path.slice(1)} ${error.message}`) : error;
  }
}

function inOidOrder(module: MibModule, source: string): MibModule {
  const stray = module.nodes.findIndex(
    (node, i) => i > 0 && compareOids(module.nodes[i - 1]!.oid, node.oid) > 0,
  );
  if (stray >= 0) throw damaged(source, `nodes[${stray}] is out of OID order`);
  return module;
}

function foreign(source: string): CompiledFileError {
  return new CompiledFileError("foreign", `${source} is not a compiled MIB; "mibkit compile" makes one`);
}

function damaged(source: string, detail: string): CompiledFileError {
  return new CompiledFileError(
    "damaged",
    `${source} is a damaged compiled MIB: ${detail}; compile the MIB again`,
  );
}
