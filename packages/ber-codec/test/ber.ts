// BER by hand, as hex, so that tests do not rest on the encoder.
export const bytes = (hex: string) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));
export const hex = (octets: Uint8Array) => Buffer.from(octets).toString("hex");

/** With a two-octet length, whatever the size. */
export function element(tag: string, ...contents: string[]): string {
  const joined = contents.join("").replaceAll(" ", "");
  return `${tag}82${(joined.length / 2).toString(16).padStart(4, "0")}${joined}`;
}

export function pdu(tag: string, ...values: string[]): string {
  const varbinds = values.map((value) => element("30", "06 03 2b0601", value));
  return element(tag, "020107 020100 020100", element("30", ...varbinds));
}

export function communityMessage(version: number, body: string): Uint8Array {
  return bytes(element("30", `02010${version}`, "040170", body));
}
