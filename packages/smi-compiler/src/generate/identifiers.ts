// What JavaScript or TypeScript reserves, and what the generated source itself refers to.
const RESERVED = `
  arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield
  exports globalThis module require __dirname __filename __esModule __proto__ mib Infinity NaN Object Record Uint8Array`
  .trim()
  .split(/\s+/);

/** Hands out identifiers that are valid and differ from each other, whatever a MIB calls its definitions. */
export class Identifiers {
  readonly #taken = new Set(RESERVED);
  readonly #lastSuffixes = new Map<string, number>();

  /** `mib-2` gives `mib_2`. */
  forValue(name: string): string {
    const base = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    let identifier = base;
    let suffix = this.#lastSuffixes.get(base) ?? 1;
    while (this.#taken.has(identifier)) identifier = `${base}_${++suffix}`;
    this.#lastSuffixes.set(base, suffix);
    this.#taken.add(identifier);
    return identifier;
  }

  /** `ifEntry` gives `IfEntry`. */
  forType(name: string): string {
    return this.forValue(name.charAt(0).toUpperCase() + name.slice(1));
  }
}
