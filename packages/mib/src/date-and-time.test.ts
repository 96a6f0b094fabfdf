import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytes } from "../test/samples.js";
import { dateAndTimeToDates, decodeDateAndTime, formatDateAndTime, isValidDateAndTime } from "./index.js";
import { localTimeToDateAndTimes, toDateAndTime, tolerateUtcPlus14 } from "./index.js";

const [PLUS, MINUS] = [43, 45];
const RFC_EXAMPLE = bytes(7, 200, 5, 26, 13, 30, 15, 0, MINUS, 4, 0);
const stockholm = { timeZone: "Europe/Stockholm" };
const changed = (position: number, octet: number) => RFC_EXAMPLE.with(position, octet);

describe("DateAndTime", () => {
  it("reads and writes the example of RFC 2579", () => {
    const instant = new Date("1992-05-26T17:30:15Z");
    expect(formatDateAndTime(RFC_EXAMPLE)).toBe("1992-5-26,13:30:15.0,-4:0");
    expect(dateAndTimeToDates(RFC_EXAMPLE)).toEqual([instant]);
    expect(toDateAndTime(instant, { timeZone: "America/New_York" })).toEqual(RFC_EXAMPLE);
    expect(toDateAndTime(instant, { timeZone: "UTC" })).toEqual(
      bytes(7, 200, 5, 26, 17, 30, 15, 0, PLUS, 0, 0),
    );
  });

  it("gives the present by default", () => {
    const before = Date.now() - 100;
    const [now] = dateAndTimeToDates(toDateAndTime());
    expect(now!.getTime()).toBeGreaterThan(before);
    expect(now!.getTime()).toBeLessThanOrEqual(Date.now());
  });

  it("finds two instants when the clocks go back, and none when they go forward", () => {
    expect(dateAndTimeToDates(bytes(7, 232, 10, 27, 2, 30, 0, 0), stockholm)).toEqual([
      new Date("2024-10-27T00:30Z"),
      new Date("2024-10-27T01:30Z"),
    ]);
    expect(dateAndTimeToDates(bytes(7, 232, 3, 31, 2, 30, 0, 0), stockholm)).toEqual([]);
  });

  it("gives a local time each offset that it can have", () => {
    const offsets = (month: number, day: number) =>
      localTimeToDateAndTimes({ year: 2024, month, day, hour: 2, minute: 30, second: 0 }, stockholm).map(
        (octets) => octets[9],
      );
    expect([offsets(10, 27), offsets(3, 31), offsets(1, 1)]).toEqual([[2, 1], [], [1]]);
    expect(() => offsets(2, 30)).toThrow("its date is impossible");
  });

  it.each([
    ["month", changed(2, 13)],
    ["day", changed(3, 0)],
    ["hour", changed(4, 24)],
    ["minute", changed(5, 60)],
    ["second", changed(6, 61)],
    ["deciSecond", changed(7, 10)],
    ["utcOffset", changed(8, 0)],
    ["utcOffset", changed(9, 14)],
    ["date", bytes(7, 231, 2, 29, 0, 0, 0, 0)],
  ])("refuses an impossible %s, unless the callback lets it pass", (fault, octets) => {
    expect(() => decodeDateAndTime(octets)).toThrow(`its ${fault} is impossible`);
    expect(isValidDateAndTime(octets, { tolerate: (asked) => asked !== fault })).toBe(false);
    expect(isValidDateAndTime(octets, { tolerate: (asked) => asked === fault || asked === "date" })).toBe(
      true,
    );
  });

  it("takes a leap second and a leap day, and only 8 or 11 octets", () => {
    expect(isValidDateAndTime(bytes(7, 232, 2, 29, 23, 59, 60, 9))).toBe(true);
    expect(() => decodeDateAndTime(RFC_EXAMPLE.subarray(0, 9))).toThrow("8 or 11 octets");
  });

  it("shows UTC+14 on request", () => {
    const octets = toDateAndTime(new Date("2024-01-01T00:00Z"), { timeZone: "Pacific/Kiritimati" });
    expect(isValidDateAndTime(octets)).toBe(false);
    expect(formatDateAndTime(octets, { tolerate: tolerateUtcPlus14 })).toBe("2024-1-1,14:0:0.0,+14:0");
    expect(isValidDateAndTime(octets.with(10, 1), { tolerate: tolerateUtcPlus14 })).toBe(false);
  });

  it("keeps any instant to a tenth of a second, in any zone", () => {
    const zone = fc.constantFrom("Asia/Kathmandu", "America/St_Johns", "Australia/Lord_Howe");
    const property = fc.property(fc.integer({ min: 0, max: 4e10 }), zone, (tenths, timeZone) => {
      const instant = new Date(tenths * 100);
      expect(dateAndTimeToDates(toDateAndTime(instant, { timeZone }))).toEqual([instant]);
    });
    fc.assert(property, { seed: 5 });
  });
});
