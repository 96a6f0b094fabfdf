import { toSafeJson, type PduValue, type Varbind } from "@mibkit/oid";
import type { Mibs } from "./mibs.js";
import type { VarbindText } from "./net-snmp/varbind-text.js";
import { Output } from "./output.js";
import { csvLine, varbindRecord } from "./records.js";

export const FORMATS = ["text", "json", "jsonl", "csv"] as const;
export type Format = (typeof FORMATS)[number];

/** Standard output as a list of items in one format. The list is well formed even if the command then fails. */
export class ListOutput extends Output {
  #items = 0;

  constructor(readonly format: Format) {
    super();
  }

  /** Adds one item in either form of JSON. */
  json(data: unknown): this {
    if (this.format === "jsonl") return this.utf8(toSafeJson(data)).text("\n");
    return this.text(this.#items++ === 0 ? "[\n  " : ",\n  ").utf8(toSafeJson(data));
  }

  /** After a failure, nothing is added to an output that is still empty. */
  end({ hasFailed }: { hasFailed: boolean }): Promise<void> {
    if (this.format === "json" && this.#items > 0) this.text("\n]\n");
    else if (this.format === "json" && !hasFailed) this.text("[]\n");
    return this.flush();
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
    const { output } = this;
    for (const varbind of varbinds) {
      if (output.format === "text") this.text.writeLine(output, varbind);
      else if (output.format === "csv") this.#printCsv(varbind);
      else output.json(varbindRecord(varbind, this.mibs));
      this.count++;
    }
    return output.release();
  }

  #printCsv(varbind: Varbind<PduValue>): void {
    if (this.count === 0) this.output.utf8(csvLine(["oid", "name", "type", "value"]));
    const { oid, name, type, value, text } = varbindRecord(varbind, this.mibs);
    const wantsNumber = this.text.style.numericEnums || text === undefined;
    // A hinted number such as -1.5 is no formula, and should stay a number.
    const shown = wantsNumber ? value : /^-\d+\.\d+$/.test(text) ? Number(text) : text;
    this.output.utf8(csvLine([oid, name, type, shown]));
  }
}
