const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The octets of a user's or a context's name, which is UTF-8 (RFC 3411 §5, SnmpAdminString). */
export function encodeName(name: string): Uint8Array {
  return encoder.encode(name);
}

export function decodeName(octets: Uint8Array): string {
  // Names are short and nearly always ASCII, for which this loop beats a call into the runtime.
  if (octets.length > 12) return decoder.decode(octets);
  let name = "";
  for (const octet of octets) {
    if (octet > 0x7f) return decoder.decode(octets);
    name += String.fromCharCode(octet);
  }
  return name;
}
