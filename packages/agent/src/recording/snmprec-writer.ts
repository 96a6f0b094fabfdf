import { VALUE_TAGS } from "@mibkit/ber-codec";
import { formatHex, formatOid, isValue, type PduValue, type Value, type Varbind } from "@mibkit/oid";

/** Printable ASCII without the separator, and without a space at an end, which other readers trim. */
const PLAIN_TEXT = /^(?! )[ -{}~]*(?<! )$/;

/** One line of a `.snmprec` file, without its line end. A varbind without a value becomes a comment. */
export function formatSnmprecLine({ oid, value }: Varbind<PduValue>): string {
  if (isValue(value)) return `${formatOid(oid)}|${VALUE_TAGS[value.type]}${formatAfterTag(value)}`;
  if (value.type !== "unreadable") return `# ${formatOid(oid)}: ${value.type}`;
  return `# ${formatOid(oid)}|${value.tag}x|${formatHex(value.bytes)} (${value.reason})`;
}

function formatAfterTag(value: Value): string {
  switch (value.type) {
    case "OCTET STRING": {
      const text = Buffer.from(value.value).toString("latin1");
      return PLAIN_TEXT.test(text) ? `|${text}` : `x|${formatHex(value.value)}`;
    }
    case "Opaque":
      return `x|${formatHex(value.value)}`;
    case "OBJECT IDENTIFIER":
      return `|${formatOid(value.value)}`;
    case "NULL":
      return "|";
    default:
      return `|${value.value.toString()}`;
  }
}
