import { formatOctets } from "./hint-format.js";
import { mismatch, ValueError } from "./value-error.js";

/** What a wall clock shows. */
export interface LocalTime {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  /** 60 is a leap second. */
  readonly second: number;
  readonly deciSecond?: number;
}

/** The fields of RFC 2579's DateAndTime. */
export interface DateAndTime extends Required<LocalTime> {
  /** Absent in the 8-octet form, which knows only local time. */
  readonly utcOffset?: { readonly direction: string; readonly hours: number; readonly minutes: number };
}

/** What can be wrong; `date` is a day that its month does not have. */
export type DateAndTimeFault = Exclude<keyof DateAndTime, "year"> | "date";

export interface DateAndTimeOptions {
  /** Asked about each departure from RFC 2579; true lets it pass. */
  readonly tolerate?: (fault: DateAndTimeFault, fields: DateAndTime) => boolean;
}

export interface TimeZoneOptions {
  /** An IANA name such as `Europe/Stockholm`; by default the system's zone. */
  readonly timeZone?: string;
}

/** A `tolerate` for UTC+14:00, which is in use though RFC 2579 stops at 13 hours. */
export function tolerateUtcPlus14(fault: DateAndTimeFault, { utcOffset }: DateAndTime): boolean {
  return (
    fault === "utcOffset" && utcOffset?.direction === "+" && utcOffset.hours === 14 && utcOffset.minutes === 0
  );
}

const HINT = "2d-1d-1d,1d:1d:1d.1d,1a1d:1d";
const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

export function isValidDateAndTime(octets: Uint8Array, options: DateAndTimeOptions = {}): boolean {
  return hasValidLength(octets) && firstFault(readFields(octets), options) === undefined;
}

/** Throws a ValueError that names the field at fault. */
export function decodeDateAndTime(octets: Uint8Array, options: DateAndTimeOptions = {}): DateAndTime {
  if (!hasValidLength(octets)) throw mismatch("a DateAndTime of 8 or 11 octets", octets);
  const fields = readFields(octets);
  const fault = firstFault(fields, options);
  if (fault) throw new ValueError(`expected a DateAndTime, but its ${fault} is impossible`);
  return fields;
}

/** By its DISPLAY-HINT, as `1992-5-26,13:30:15.0,-4:0`. Throws a ValueError for an invalid one. */
export function formatDateAndTime(octets: Uint8Array, options: DateAndTimeOptions = {}): string {
  decodeDateAndTime(octets, options);
  return formatOctets(HINT, octets)!;
}

/** The 11 octets for an instant, by default now, on the clock of a time zone. */
export function toDateAndTime(instant = new Date(), { timeZone }: TimeZoneOptions = {}): Uint8Array {
  if (Number.isNaN(instant.getTime())) throw mismatch("a valid Date", "Invalid Date");
  const offset = offsetMinutesAt(instant.getTime(), timeZone);
  const clock = new Date(instant.getTime() + offset * MINUTE_MS);
  return writeFields(offset, {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    deciSecond: Math.floor(clock.getUTCMilliseconds() / 100),
  });
}

/**
 * The instants that a DateAndTime can stand for, earliest first. With 11 octets that is one. With 8 it is a
 * local time, which occurs twice when the clocks go back, and never when they go forward.
 */
export function dateAndTimeToDates(
  octets: Uint8Array,
  options: DateAndTimeOptions & TimeZoneOptions = {},
): Date[] {
  const fields = decodeDateAndTime(octets, { tolerate: tolerateUtcPlus14, ...options });
  const { utcOffset } = fields;
  const offsets = utcOffset
    ? [(utcOffset.direction === "-" ? -1 : 1) * (utcOffset.hours * 60 + utcOffset.minutes)]
    : possibleOffsets(fields, options.timeZone);
  return offsets.map((offset) => new Date(clockMs(fields) - offset * MINUTE_MS));
}

/** The 11-octet values that a local time can stand for: none, one or two, earliest first. */
export function localTimeToDateAndTimes(local: LocalTime, { timeZone }: TimeZoneOptions = {}): Uint8Array[] {
  const fields = { ...local, deciSecond: local.deciSecond ?? 0 };
  const fault = firstFault(fields, {});
  if (fault) throw new ValueError(`expected a local time, but its ${fault} is impossible`);
  return possibleOffsets(fields, timeZone).map((offset) => writeFields(offset, fields));
}

function hasValidLength(octets: Uint8Array): boolean {
  return octets.length === 8 || octets.length === 11;
}

function readFields(octets: Uint8Array): DateAndTime {
  const [high = 0, low = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, deciSecond = 0] = octets;
  const local = { year: (high << 8) | low, month, day, hour, minute, second, deciSecond };
  const [direction, hours = 0, minutes = 0] = octets.subarray(8);
  if (direction === undefined) return local;
  return { ...local, utcOffset: { direction: String.fromCharCode(direction), hours, minutes } };
}

function writeFields(
  offset: number,
  { year, month, day, hour, minute, second, deciSecond }: Required<LocalTime>,
): Uint8Array {
  if (!isBetween(year, 0, 0xffff)) throw mismatch("a year from 0 to 65535", year);
  const zone = [
    (offset < 0 ? "-" : "+").charCodeAt(0),
    Math.floor(Math.abs(offset) / 60),
    Math.abs(offset) % 60,
  ];
  return Uint8Array.of(year >> 8, year & 0xff, month, day, hour, minute, second, deciSecond, ...zone);
}

function isBetween(number: number, min: number, max: number): boolean {
  return Number.isInteger(number) && number >= min && number <= max;
}

function firstFault(fields: DateAndTime, { tolerate }: DateAndTimeOptions): DateAndTimeFault | undefined {
  const { utcOffset: offset } = fields;
  const midnight = new Date(clockMs({ ...fields, hour: 0, minute: 0, second: 0, deciSecond: 0 }));
  const checks: [DateAndTimeFault, boolean][] = [
    ["month", isBetween(fields.month, 1, 12)],
    ["day", isBetween(fields.day, 1, 31)],
    ["hour", isBetween(fields.hour, 0, 23)],
    ["minute", isBetween(fields.minute, 0, 59)],
    ["second", isBetween(fields.second, 0, 60)],
    ["deciSecond", isBetween(fields.deciSecond, 0, 9)],
    ["utcOffset", !offset || ("+-".includes(offset.direction) && offset.hours <= 13 && offset.minutes <= 59)],
    ["date", midnight.getUTCDate() === fields.day && midnight.getUTCMonth() + 1 === fields.month],
  ];
  return checks.find(([fault, holds]) => !holds && !tolerate?.(fault, fields))?.[0];
}

/** The time as if the clock showed UTC. Date.UTC would take the years 0 to 99 for 1900 to 1999. */
function clockMs({ year, month, day, hour, minute, second, deciSecond }: Required<LocalTime>): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.setUTCHours(hour, minute, second, deciSecond * 100);
}

/** Of the offsets in force a day before and after, those under which the zone's clocks show this time. */
function possibleOffsets(local: Required<LocalTime>, timeZone: string | undefined): number[] {
  const clock = clockMs(local);
  const nearby = new Set([clock - DAY_MS, clock + DAY_MS].map((time) => offsetMinutesAt(time, timeZone)));
  return [...nearby].filter((offset) => offsetMinutesAt(clock - offset * MINUTE_MS, timeZone) === offset);
}

function offsetMinutesAt(time: number, timeZone: string | undefined): number {
  if (timeZone === undefined) return -Math.trunc(new Date(time).getTimezoneOffset());
  if (timeZone === "UTC") return 0;
  const shown = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }).format(time);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(shown) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}
