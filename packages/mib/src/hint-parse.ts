import { tryParseHex } from "@mibkit/oid";
import { isTextHint, RADIX, readOctetHint, type OctetFormat, type OctetHint } from "./octet-hint.js";
import { encodeText } from "./text-octets.js";

interface Scan {
  readonly text: string;
  at: number;
  readonly octets: number[];
}

const MAX_OCTETS = 65535;
const MAX_REPEATS = 255;

/** The inverse of `formatOctets`; undefined when the text does not follow the hint, or the hint is malformed. */
export function parseOctets(hint: string, text: string): Uint8Array | undefined {
  const formats = readOctetHint(hint);
  if (!formats) return undefined;
  if (isTextHint(formats)) return encodeText(text);
  if (formats.every(isBareHex)) return tryParseHex(text);
  return scanAll(formats, hint.includes(IPV6_HINT) ? expandIpv6(text) : text);
}

function isBareHex({ format, repeated, separator }: OctetFormat): boolean {
  return format === "x" && !repeated && separator === "";
}

const IPV6_HINT = "2x:2x:2x:2x:2x:2x:2x:2x";

// People write IPv6 addresses with "::" (RFC 4291 §2.2), which no hint can express.
function expandIpv6(text: string): string {
  const match = /^(\[?)([\da-f:]{0,40}?)::([\da-f:]{0,40})(.*)$/i.exec(text);
  if (!match) return text;
  const [before, after] = [match[2]!, match[3]!].map((side) => (side ? side.split(":") : [])) as [
    string[],
    string[],
  ];
  const missing = 8 - before.length - after.length;
  if (missing < 1) return text;
  return match[1]! + [...before, ...Array<string>(missing).fill("0"), ...after].join(":") + match[4]!;
}

function scanAll(formats: OctetHint, text: string): Uint8Array | undefined {
  const scan: Scan = { text, at: 0, octets: [] };
  for (let step = 0; scan.at < text.length; step++) {
    const spec = formats[Math.min(step, formats.length - 1)]!;
    const fits = spec.repeated
      ? scanRepeats(scan, spec)
      : scanField(scan, spec) && skip(scan, spec.separator);
    if (!fits || scan.octets.length > MAX_OCTETS) return undefined;
  }
  return Uint8Array.from(scan.octets);
}

function scanRepeats(scan: Scan, spec: OctetFormat): boolean {
  const countAt = scan.octets.push(0) - 1;
  const hasEnded = () => scan.at === scan.text.length || scan.text[scan.at] === spec.terminator;
  for (let count = 1; count <= MAX_REPEATS && !hasEnded(); count++) {
    if (!scanField(scan, spec) || !(hasEnded() || skip(scan, spec.separator))) return false;
    scan.octets[countAt] = count;
  }
  return skip(scan, spec.terminator);
}

/** Passes a separator or terminator, which the end of the text may stand for. */
function skip(scan: Scan, mark: string): boolean {
  if (scan.at === scan.text.length) return true;
  if (!scan.text.startsWith(mark, scan.at)) return false;
  scan.at += mark.length;
  return true;
}

function scanField(scan: Scan, spec: OctetFormat): boolean {
  if (spec.length === 0) return true;
  if (spec.format === "a" || spec.format === "t") return scanText(scan, spec);
  return spec.length <= MAX_OCTETS && scanNumber(scan, spec.length, RADIX[spec.format]);
}

/** A text field has its full length unless it is the last, so it cannot end at a separator. */
function scanText(scan: Scan, { length }: OctetFormat): boolean {
  let room = length;
  while (room > 0 && scan.at < scan.text.length) {
    const character = String.fromCodePoint(scan.text.codePointAt(scan.at)!);
    const octets = encodeText(character);
    if (octets.length > room) return false;
    scan.octets.push(...octets);
    scan.at += character.length;
    room -= octets.length;
  }
  return true;
}

/** Takes as many digits as fit the field. */
function scanNumber(scan: Scan, length: number, radix: number): boolean {
  const start = scan.at;
  const end = radix === 16 ? start + 2 * length : Infinity;
  let number = 0n;
  for (; scan.at < end; scan.at++) {
    const digit = parseInt(scan.text.charAt(scan.at), radix);
    if (Number.isNaN(digit)) break;
    const longer = number * BigInt(radix) + BigInt(digit);
    if (longer >> BigInt(8 * length) > 0n) break;
    number = longer;
  }
  for (const octet of tryParseHex(number.toString(16).padStart(2 * length, "0"))!) scan.octets.push(octet);
  return scan.at > start;
}
