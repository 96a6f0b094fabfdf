const UNIT_MS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 } as const;

const AGO = /^(\d+(?:\.\d+)?) ?([smhdw])$/;
const DATE = String.raw`(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d?)(?::(?<second>\d\d?)(?:[.,](?<fraction>\d+))?)?`;
const ZONE = String.raw`(?<utc>Z|UTC)|(?<sign>[+-])(?<zoneHours>[01]\d)(?::?(?<zoneMinutes>[0-5]\d))?`;
const DATE_AND_TIME = new RegExp(`^${DATE}(?:[T ,]${CLOCK})?(?: ?(?:${ZONE}))?$`, "i");

/**
 * Reads one end of a period: an ISO 8601 date or time, a time stamp of the text form, or a span before
 * `now` such as `15m`. Without a zone it is local. As an `until`, a day, minute or second is meant up
 * to its end. Undefined for anything else.
 */
export function parseMoment(text: string, end: "since" | "until", now = Date.now()): Date | undefined {
  const ago = AGO.exec(text.trim());
  if (ago) return new Date(Math.max(0, now - Number(ago[1]) * UNIT_MS[ago[2] as keyof typeof UNIT_MS]));
  const parts = DATE_AND_TIME.exec(text.trim())?.groups;
  if (!parts) return undefined;
  const last = end === "until";
  const fields = [
    Number(parts.year),
    Number(parts.month) - 1,
    Number(parts.day),
    Number(parts.hour ?? (last ? 23 : 0)),
    Number(parts.minute ?? (last ? 59 : 0)),
    Number(parts.second ?? (last ? 59 : 0)),
    Number((parts.fraction ?? "").padEnd(3, last ? "9" : "0").slice(0, 3)),
  ] as const;
  const utc = new Date(Date.UTC(...fields));
  if (utc.getUTCMonth() !== fields[1] || fields[3] > 23 || fields[4] > 59 || fields[5] > 59) return undefined;
  if (parts.utc) return utc;
  if (!parts.sign) return new Date(...fields);
  const offsetMs = Number(parts.zoneHours) * UNIT_MS.h + Number(parts.zoneMinutes ?? 0) * UNIT_MS.m;
  return new Date(utc.getTime() + (parts.sign === "+" ? -offsetMs : offsetMs));
}
