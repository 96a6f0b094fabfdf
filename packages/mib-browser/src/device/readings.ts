import {
  decodeIndex,
  decodeOpaque,
  derivesFrom,
  formatInteger,
  formatOctets,
  formatValue,
} from "@mibkit/mib";
import type { IndexPart, Syntax } from "@mibkit/mib";
import {
  escapeControls,
  formatOid,
  isValue,
  type Oid,
  type PduValue,
  type Value,
  type Varbind,
} from "@mibkit/oid";
import type { MibTranslator } from "@mibkit/smi-compiler";
import { decimalHint } from "../catalogue/syntax-detail.js";
import type { Reading } from "../protocol.js";

const EXCEPTIONS = {
  noSuchObject: "The device does not have this object, or these credentials may not see it (noSuchObject).",
  noSuchInstance: "The device has this object, but not this instance of it (noSuchInstance).",
  endOfMibView: "The device has nothing after this (endOfMibView).",
};

/** A varbind as the page shows it, by the best definition in the library. */
export function toReading(translator: MibTranslator, { oid, value }: Varbind<PduValue>): Reading {
  translator.loadOid(oid);
  const { node, object: leaf, index } = translator.registry.lookup(oid) ?? {};
  // A device can have columns that the MIB at hand lacks.
  const [objectLength, parts] =
    node?.kind === "row" ? [node.oid.length + 1, node.index] : [node?.oid.length ?? oid.length, index];
  const [objectOid, instance] = [oid.slice(0, objectLength), oid.slice(objectLength)];
  return {
    oid: formatOid(oid),
    name: translator.registry.formatName(oid, { qualified: false }),
    objectOid: formatOid(objectOid),
    objectName: leaf?.name ?? translator.registry.formatName(objectOid, { qualified: false }),
    instance: formatOid(instance),
    index: parts && indexTexts(translator, parts, instance),
    type: value.type,
    units: leaf?.units,
    ...(isValue(value)
      ? describeValue(translator, leaf?.syntax?.wire === value.type ? leaf.syntax : undefined, value)
      : {
          missing: true,
          text: value.type === "unreadable" ? `Unreadable: ${value.reason}` : EXCEPTIONS[value.type],
        }),
  };
}

function indexTexts(translator: MibTranslator, parts: readonly IndexPart[], arcs: Oid): string[] | undefined {
  return decodeIndex(parts, arcs)?.map((value, i) => describeValue(translator, parts[i]!.syntax, value).text);
}

function describeValue(
  translator: MibTranslator,
  syntax: Syntax | undefined,
  value: Value,
): Pick<Reading, "text" | "input" | "number"> {
  const input = formatValue(syntax, value);
  const text = (friendlyText(translator, syntax, value) ?? input)
    .split(/\r?\n/)
    .map(escapeControls)
    .join("\n");
  return { text, input: input === text ? undefined : input, number: quantityOf(syntax, value) };
}

/** Where people know a value in another form than its syntax gives. */
function friendlyText(
  translator: MibTranslator,
  syntax: Syntax | undefined,
  value: Value,
): string | undefined {
  if (value.type === "TimeTicks") return formatTicks(value.value);
  if (value.type === "OCTET STRING" && derivesFrom(syntax, "InetAddress"))
    return formatInetAddress(value.value);
  if (value.type !== "OBJECT IDENTIFIER" || value.value.length === 0) return undefined;
  translator.loadOid(value.value);
  return translator.registry.formatName(value.value, { qualified: false });
}

function formatTicks(ticks: number): string {
  const days = Math.floor(ticks / 8_640_000);
  const clock = new Date(ticks * 10).toISOString().slice(11, 22);
  return days > 0 ? `${days} d ${clock}` : clock;
}

/** Its type is in another object, so its length has to tell. */
function formatInetAddress(octets: Uint8Array): string | undefined {
  if (octets.length === 4) return octets.join(".");
  const isHostName = /^[\w.-]+$/.test(String.fromCharCode(...octets.subarray(0, 16)));
  if (octets.length !== 16 || isHostName) return undefined;
  // URL shortens it as RFC 5952 asks.
  return new URL(`http://[${formatOctets("2x:", octets)!}]`).hostname.slice(1, -1);
}

function quantityOf(syntax: Syntax | undefined, value: Value): string | undefined {
  switch (value.type) {
    case "Counter32":
    case "Counter64":
    case "TimeTicks":
      return String(value.value);
    case "INTEGER":
    case "Gauge32":
      return syntax?.enumeration ? undefined : formatInteger(decimalHint(syntax), value.value);
    case "Opaque": {
      const number = decodeOpaque(value.value)?.value;
      return Number.isFinite(Number(number)) ? String(number) : undefined;
    }
    default:
      return undefined;
  }
}
