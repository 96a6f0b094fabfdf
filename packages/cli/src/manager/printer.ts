import type { PduValue, Varbind } from "@mibkit/oid";
import type { Mibs } from "./mibs.js";
import type { VarbindText } from "./net-snmp/varbind-text.js";
import { Output } from "./output.js";
import { csvLine, jsonLine, varbindRecord } from "./records.js";

export const FORMATS = ["text", "json", "jsonl", "csv"] as const;
export type Format = (typeof FORMATS)[number];

/** Standard output as a list of items in one format. The list is well formed even if the command then fails. */
export class ListOutput {
  readonly #output: Output;
  #count = 0;

  constructor(readonly format: Format) {
    this.#output = new Output(format === "text" ? "latin1" : "utf8");
  }

  /** The text of one item in either form of JSON. */
  json(data: unknown): string {
    if (this.format === "jsonl") return `${jsonLine(data)}\n`;
    return `${this.#count++ === 0 ? "[" : ","}\n  ${jsonLine(data)}`;
  }

  write(text: string): Promise<unknown> | undefined {
    return this.#output.write(text);
  }

  flush(): Promise<void> {
    return this.#output.flush();
  }

  async end(): Promise<void> {
    if (this.format === "json") await this.write(this.#count === 0 ? "[]\n" : "\n]\n");
    await this.flush();
  }
}

export class VarbindPrinter {
  /** How many varbinds have been printed. */
  count = 0;

  constructor(
    private readonly output: ListOutput,
    private readonly text: VarbindText,
    private readonly mibs: Mibs,
  ) {}

  print(varbinds: readonly Varbind<PduValue>[]): Promise<unknown> | undefined {
    const isFirstCsv = this.output.format === "csv" && this.count === 0 && varbinds.length > 0;
    let lines = isFirstCsv ? csvLine(["oid", "name", "type", "value"]) : "";
    for (const varbind of varbinds) lines += this.#line(varbind);
    this.count += varbinds.length;
    return this.output.write(lines);
  }

  #line(varbind: Varbind<PduValue>): string {
    if (this.output.format === "text") return `${this.text.line(varbind)}\n`;
    const record = varbindRecord(varbind, this.mibs);
    if (this.output.format !== "csv") return this.output.json(record);
    const { oid, name, type, value, text } = record;
    const wantsNumber = this.text.style.numericEnums || text === undefined;
    // A hinted number such as -1.5 is no formula, and should stay a number.
    const shown = wantsNumber ? value : /^-\d+\.\d+$/.test(text) ? Number(text) : text;
    return csvLine([oid, name, type, shown]);
  }
}
