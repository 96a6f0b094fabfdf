import { isIP } from "node:net";
import { formatEndpoint, parseEndpoint, resolveEndpoint, type Endpoint } from "@mibkit/transport";

export interface Resolved {
  readonly endpoint: Endpoint;
  /** The endpoint as text, by which a manager knows the target. */
  readonly key: string;
}

/** A target's address. A host name is looked up when first needed, and again after the target fell silent. */
export class Route {
  /** As the caller gave it, with protocol and port filled in. */
  readonly label: string;
  resolved: Resolved | undefined;
  readonly #address: Endpoint;
  #lookup: Promise<Resolved> | undefined;

  constructor(address: Endpoint | string, defaultPort: number) {
    // Through text in either case, which checks the address and gives IPv6 its canonical form.
    const text = typeof address === "string" ? address : formatEndpoint(address);
    this.#address = parseEndpoint(text, { port: defaultPort });
    this.label = formatEndpoint(this.#address);
    if (isIP(this.#address.host)) this.resolved = { endpoint: this.#address, key: this.label };
  }

  async resolve(): Promise<Resolved> {
    return this.resolved ?? (this.#lookup ??= this.#lookUp());
  }

  doubt(): void {
    if (!isIP(this.#address.host)) this.resolved = undefined;
  }

  async #lookUp(): Promise<Resolved> {
    try {
      const endpoint = await resolveEndpoint(this.#address);
      return (this.resolved = { endpoint, key: formatEndpoint(endpoint) });
    } finally {
      this.#lookup = undefined;
    }
  }
}
