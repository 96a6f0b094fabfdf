import { formatHex } from "@mibkit/oid";
import { isTextHint, RADIX, readOctetHint, type OctetFormat } from "./octet-hint.js";
import { decodeText, tryDecodeUtf8 } from "./text-octets.js";

export interface HintOptions {
  /** Whether hexadecimal fields keep their leading zeros: `00:0c`, not `0:c`. They do by default. */
  readonly padHex?: boolean;
}

/** Shows an OCTET STRING by a DISPLAY-HINT (RFC 2579 §3.1); undefined when the hint is malformed. */
export function formatOctets(
  hint: string,
  octets: Uint8Array,
  options: HintOptions = {},
): string | undefined {
  const formats = readOctetHint(hint);
  if (!formats) return undefined;
  if (isTextHint(formats)) return formatField(formats[0]!, octets, false);

  let text = "";
  // Separators and terminators wait here, since they never end the display.
  let pending = "";
  for (let step = 0, at = 0; at < octets.length; step++) {
    const spec = formats[Math.min(step, formats.length - 1)]!;
    const count = spec.repeated ? octets[at++]! : 1;
    // Digits with nothing between them can be told apart only by their width.
    const padHex = (options.padHex ?? true) || spec.separator === "";
    for (let i = 0; i < count && at < octets.length; i++, at += spec.length) {
      text += pending + formatField(spec, octets.subarray(at, at + spec.length), padHex);
      pending = spec.terminator && i === count - 1 ? "" : spec.separator;
    }
    if (spec.terminator) {
      text += count === 0 ? pending : "";
      pending = spec.terminator;
    }
  }
  return text;
}

function formatField({ format }: OctetFormat, field: Uint8Array, padHex: boolean): string {
  if (field.length === 0) return "";
  if (format === "a") return decodeText(field);
  if (format === "t") return tryDecodeUtf8(field) ?? decodeCutUtf8(field);
  if (format === "x" && padHex) return formatHex(field);
  return (field.length === 1 ? field[0]! : BigInt(`0x${formatHex(field)}`)).toString(RADIX[format]);
}

// RFC 2579 §3.1: trailing octets that are no whole character are discarded, as a stream holds them back.
function decodeCutUtf8(field: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(field, { stream: true });
}
