import { escapeControls } from "@mibkit/oid";

export class RecordingError extends Error {
  override readonly name = "RecordingError";

  constructor(
    readonly file: string,
    /** The first bad line, counted from 1; undefined when the fault is the whole file's. */
    readonly line: number | undefined,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(locate(file, line, reason), options);
  }
}

/** Says what is wrong with a row; whoever catches it knows the line. */
export class RowError extends Error {
  override readonly name = "RowError";
}

/** A piece of the file, one character an octet, made fit for a message. */
export function quote(octets: string): string {
  const text = Buffer.from(octets.slice(0, 60), "latin1").toString();
  return `"${text}${octets.length > 60 ? "…" : ""}"`;
}

function locate(path: string, line: number | undefined, reason: string): string {
  return escapeControls(`${path}${line === undefined ? "" : `:${line}`}: ${reason}`);
}

const MAX_LISTED_LINES = 10;
const MAX_WARNINGS = 20;

/** Collects what is wrong with one file, so that a single run shows several bad lines. */
export class Problems {
  readonly #path: string;
  readonly #badLines: number[] = [];
  #firstReason = "";
  /** The lines that each warning is about. */
  readonly #warnings = new Map<string, { readonly first: number; count: number }>();

  constructor(path: string) {
    this.#path = path;
  }

  get warnings(): string[] {
    return Array.from(this.#warnings, ([text, { first, count }]) =>
      locate(this.#path, first, count > 1 ? `${text} (${count} lines)` : text),
    );
  }

  warn(line: number, text: string): void {
    const known = this.#warnings.get(text);
    if (known) known.count++;
    else if (this.#warnings.size < MAX_WARNINGS) this.#warnings.set(text, { first: line, count: 1 });
  }

  /** Notes a {@link RowError}, and throws any other error. Reading stops once the list is full. */
  reject(line: number, error: unknown): void {
    if (!(error instanceof RowError)) throw error;
    if (this.#badLines.push(line) === 1) this.#firstReason = error.message;
    if (this.#badLines.length > MAX_LISTED_LINES) this.throwIfAny();
  }

  throwIfAny(): void {
    const [first, ...others] = this.#badLines.slice(0, MAX_LISTED_LINES);
    if (first === undefined) return;
    const andMore = this.#badLines.length > MAX_LISTED_LINES ? " and more" : "";
    const also = others.length > 0 ? ` (other bad lines: ${others.join(", ")}${andMore})` : "";
    throw new RecordingError(this.#path, first, this.#firstReason + also);
  }
}
