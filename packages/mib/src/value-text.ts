import { formatHex, formatOid, tryParseHex, type Value } from "@mibkit/oid";
import { decodeBitLabels } from "./bits.js";
import { formatOctets } from "./hint-format.js";
import { formatInteger, parseInteger } from "./integer-hint.js";
import type { Syntax } from "./model.js";
import { labelOf, numberOf } from "./named-numbers.js";
import { decodeOpaque } from "./opaque.js";
import { fromPlain, stringHintOf } from "./plain.js";
import { tryDecodeUtf8 } from "./text-octets.js";

/**
 * A value as people read it: by its label or DISPLAY-HINT, and otherwise as text, or as `0x` and hex digits.
 * The text is the device's: pass it through `escapeControls` on the way to a terminal.
 */
export function formatValue(syntax: Syntax | undefined, value: Value): string {
  const known = syntax?.wire === value.type ? syntax : undefined;
  switch (value.type) {
    case "NULL":
      return "NULL";
    case "IpAddress":
      return value.value;
    case "OBJECT IDENTIFIER":
      return formatOid(value.value);
    case "Opaque":
      return decodeOpaque(value.value)?.value.toString() ?? `0x${formatHex(value.value)}`;
    case "OCTET STRING":
      return formatString(known, value.value);
    default: {
      const label = known?.enumeration && labelOf(known.enumeration, Number(value.value));
      return label ?? formatInteger(known?.displayHint ?? "d", value.value) ?? String(value.value);
    }
  }
}

function formatString(syntax: Syntax | undefined, octets: Uint8Array): string {
  if (syntax?.bits) return decodeBitLabels(octets, syntax.bits).join(", ");
  const hint = syntax && stringHintOf(syntax);
  if (hint !== undefined) return formatOctets(hint, octets)!;
  const text = tryDecodeUtf8(octets);
  const isText = text !== undefined && !/[^\P{Cc}\t\r\n]/u.test(text) && !HEX.test(text);
  return isText ? text : `0x${formatHex(octets)}`;
}

const HEX = /^0x[\da-f\s:]+$/i;

/** Reads what a person typed, in the form that {@link formatValue} gives. Throws a ValueError. */
export function parseValue(syntax: Syntax, text: string): Value {
  return fromPlain(syntax, interpret(syntax, text));
}

function interpret(syntax: Syntax, text: string): unknown {
  // Some MIBs have labels such as 9600, and what is shown must read back as the same value.
  const { bits, enumeration } = syntax;
  if (bits)
    return (text.match(/[^\s,]+/g) ?? []).map(
      (bit) => numberOf(bits, bit) ?? (/^\d+$/.test(bit) ? Number(bit) : bit),
    );
  switch (syntax.wire) {
    case "OCTET STRING":
    case "Opaque":
      return (stringHintOf(syntax) === undefined && HEX.test(text) && tryParseHex(text)) || text;
    case "OBJECT IDENTIFIER":
    case "IpAddress":
      return text.trim();
    default: {
      const { displayHint = "d" } = syntax;
      const hint = enumeration || formatInteger(displayHint, 0) === undefined ? "d" : displayHint;
      return numberOf(enumeration ?? [], text.trim()) ?? parseInteger(hint, text.trim()) ?? text.trim();
    }
  }
}
