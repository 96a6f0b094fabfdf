import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import type { Document, ErrorCode, Node } from "yaml";
import { ConfigError, type ConfigMistake } from "./config.js";

export type KeyPath = readonly PropertyKey[];

/** A mistake before its place in the text is known. */
export interface Finding {
  readonly path: KeyPath;
  /** The last key may be a secret. */
  readonly hidesKey?: boolean;
  readonly message: string;
}

const QUOTE_IT = "if this is a value, put it in single quotes";
const TOO_DEEP = "its lists or mappings nest too deeply";

/** The parser's own messages quote the text, which may be a password. */
const SYNTAX_MESSAGES: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: "the indentation is wrong, or a bracket is not closed",
  TAB_AS_INDENT: "YAML is indented with spaces, not tabs",
  DUPLICATE_KEY: "this key is given twice",
  MISSING_CHAR: "a quote, bracket, comma, colon or space is missing here",
  MULTIPLE_DOCS: "the file holds more than one YAML document",
  MULTILINE_IMPLICIT_KEY: "a colon is missing, or the indentation is wrong",
  BLOCK_AS_IMPLICIT_KEY: `the indentation is wrong, or a value holds ": "; ${QUOTE_IT}`,
  BAD_DQ_ESCAPE: "a backslash in double quotes starts an escape; use single quotes",
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAG_RESOLVE_FAILED: `"!" starts a YAML tag; ${QUOTE_IT}`,
};

/** What a text pasted from elsewhere holds, of which the parser and the schema see only the consequences. */
const PASTED: readonly (readonly [line: RegExp, message: string])[] = [
  [/^\s*```/, "this is a Markdown fence; remove the lines of backticks"],
  [/^\s*\/[/*]/, 'a comment starts with "#", in JSON too'],
  [/^[ -]*\u00a0|:\u00a0/, "this line has a no-break space where a plain one is needed"],
];

/** A YAML or JSON text as data, which can tell where each key stands. */
export class ConfigDocument {
  readonly data: unknown;
  readonly #lines = new LineCounter();
  readonly #document: Document;

  /** Throws a ConfigError for text that is neither. */
  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    try {
      this.#document = this.#parse(text);
      this.#checkKeysAndAliases();
    } catch (error) {
      // The YAML library recurses, with no limit of its own.
      throw error instanceof RangeError ? this.#syntaxError(0, TOO_DEEP) : error;
    }
    try {
      this.data = this.#document.toJS();
    } catch {
      throw this.#syntaxError(0, "its aliases expand too far, or merge what is not a mapping");
    }
  }

  /** In the order of their lines. */
  toError(findings: readonly Finding[]): ConfigError {
    const mistakes = findings.map(({ path, hidesKey, message }) => ({
      ...this.#place(this.#offsetOf(path)),
      key: formatKey(hidesKey ? path.with(-1, "*") : path),
      message,
    }));
    return this.#error(mistakes.sort((a, b) => a.line - b.line || a.column - b.column));
  }

  #parse(text: string): Document {
    const document = parseDocument(text, {
      lineCounter: this.#lines,
      prettyErrors: false,
      merge: true,
      stringKeys: true,
      logLevel: "error",
    });
    const [problem] = [...document.errors, ...document.warnings];
    if (!problem) return document;
    throw this.#syntaxError(
      problem.pos[0],
      SYNTAX_MESSAGES[problem.code] ?? `this is not valid YAML or JSON; ${QUOTE_IT}`,
    );
  }

  #checkKeysAndAliases(): void {
    // The library's own look-up goes through the whole document for each alias.
    const anchors = new Set<string | undefined>();
    visit(this.#document, {
      Value: (_, { anchor }) => void anchors.add(anchor),
      Alias: (_, alias) => {
        if (!anchors.has(alias.source))
          throw this.#syntaxError(startOf(alias), `"*" starts an alias, and none has this name; ${QUOTE_IT}`);
      },
      // The schema would pass over it in silence.
      Pair: (_, { key }) => {
        if (isScalar(key) && key.value === "__proto__")
          throw this.#syntaxError(startOf(key), "__proto__ cannot be a key");
      },
    });
  }

  /** Of the last key along the path that the text has. */
  #offsetOf(path: KeyPath): number {
    let node: unknown = this.#document.contents;
    let offset = startOf(node);
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.#document);
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && key.value === step)
        : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const marker = pair?.key ?? node;
      if (!isNode(marker)) break;
      offset = startOf(marker);
    }
    return offset;
  }

  #syntaxError(offset: number, message: string): ConfigError {
    return this.#error([{ ...this.#place(offset), key: "", message }]);
  }

  #error(mistakes: readonly ConfigMistake[]): ConfigError {
    const lines = this.text.split("\n");
    for (const mistake of mistakes) {
      const [, message] = PASTED.find(([pattern]) => pattern.test(lines[mistake.line - 1] ?? "")) ?? [];
      if (message) return new ConfigError([{ ...mistake, key: "", message }]);
    }
    return new ConfigError(mistakes);
  }

  #place(offset: number): Pick<ConfigMistake, "file" | "line" | "column"> {
    const { line, col } = this.#lines.linePos(offset);
    return { file: this.file, line: Math.max(line, 1), column: Math.max(col, 1) };
  }
}

function startOf(node: unknown): number {
  return (node as Node | null)?.range?.[0] ?? 0;
}

/** Where communities are a mapping, its keys are secrets. */
function formatKey(path: KeyPath): string {
  const step = (key: PropertyKey, i: number): string => {
    if (typeof key === "number") return `[${key}]`;
    return i === 2 && path[1] === "communities" ? ".*" : `.${String(key).slice(0, 80)}`;
  };
  return path.map(step).join("").replace(/^\./, "");
}
