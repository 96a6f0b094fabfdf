import type { StoredValues } from "@mibkit/agent-core";
import type { PlainRecord } from "@mibkit/mib";
import { standardMib, type StandardMibName } from "@mibkit/standard-mibs";
import type { AgentCore } from "../core.js";
import { applyConfiguredRows } from "./configured-rows.js";

/** Standard tables that both the options and managers fill. `Rows` has the rows of each, by its name. */
export class LiveTables<Rows extends Record<keyof Rows, readonly PlainRecord[]>> {
  readonly #names: (keyof Rows & string)[];

  constructor(
    private readonly tables: Record<
      keyof Rows,
      { readonly module: StandardMibName; readonly status: string }
    >,
  ) {
    this.#names = Object.keys(tables) as (keyof Rows & string)[];
  }

  apply(core: AgentCore, rows: Rows): Promise<void> {
    const configured = this.#names.map((name) => ({
      module: standardMib(this.tables[name].module),
      name,
      rows: rows[name],
    }));
    return applyConfiguredRows(core, configured);
  }

  /** An active row has all its columns. */
  async readActive(values: StoredValues): Promise<Rows> {
    const read = async (name: keyof Rows & string): Promise<[string, PlainRecord[]]> => {
      const { module, status } = this.tables[name];
      return [name, (await values.rows(`${module}::${name}`)).filter((row) => row[status] === "active")];
    };
    return Object.fromEntries(await Promise.all(this.#names.map(read))) as unknown as Rows;
  }
}
