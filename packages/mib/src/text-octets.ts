const encoder = new TextEncoder();
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Up to here, a loop is faster than a call into the platform's coder. */
const SHORT = 64;

export function encodeText(text: string): Uint8Array {
  if (text.length > SHORT) return encoder.encode(text);
  const octets = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return encoder.encode(text);
    octets[i] = code;
  }
  return octets;
}

export function tryDecodeUtf8(octets: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(octets);
  } catch {
    return undefined;
  }
}

/** UTF-8 where the octets are that, and otherwise Latin-1, which is what older devices send. */
export function decodeText(octets: Uint8Array): string {
  return tryDecodeUtf8(octets) ?? Array.from(octets, (octet) => String.fromCharCode(octet)).join("");
}
