import { formatOid, parseOid } from "@mibkit/oid";
import { describe, expect, it } from "vitest";
import { fromTrapV1, toTrapV1 } from "./notification.js";

const content = (oid: string) => ({ oid: parseOid(oid), uptime: 42, varbinds: [] });

describe("translation by RFC 3584", () => {
  it.each([
    ["1.3.6.1.6.3.1.1.5.1", "1.3.6.1.6.3.1.1.5", 0, 0, "1.3.6.1.6.3.1.1.5.1"],
    ["1.3.6.1.6.3.1.1.5.6", "1.3.6.1.6.3.1.1.5", 5, 0, "1.3.6.1.6.3.1.1.5.6"],
    ["1.3.6.1.6.3.1.1.5.7", "1.3.6.1.6.3.1.1.5", 6, 7, "1.3.6.1.6.3.1.1.5.0.7"],
    ["1.3.6.1.4.1.32473.0.9", "1.3.6.1.4.1.32473", 6, 9, "1.3.6.1.4.1.32473.0.9"],
    ["1.3.6.1.4.1.32473.2.9", "1.3.6.1.4.1.32473.2", 6, 9, "1.3.6.1.4.1.32473.2.0.9"],
  ])(
    "turns %s into a trap of %s, generic %i and specific %i, and that into %s",
    (oid, enterprise, genericTrap, specificTrap, back) => {
      const trap = toTrapV1(content(oid), "192.0.2.1")!;
      expect(trap).toMatchObject({
        enterprise: parseOid(enterprise),
        genericTrap,
        specificTrap,
        timestamp: 42,
      });
      expect(formatOid(fromTrapV1(trap).oid)).toBe(back);
    },
  );

  it("takes a generic trap's enterprise from snmpTrapEnterprise.0", () => {
    const value = { type: "OBJECT IDENTIFIER", value: [1, 3, 9] } as const;
    const varbinds = [{ oid: parseOid("1.3.6.1.6.3.1.1.4.3.0"), value }];
    expect(toTrapV1({ ...content("1.3.6.1.6.3.1.1.5.3"), varbinds }, "0.0.0.0")?.enterprise).toEqual([
      1, 3, 9,
    ]);
  });

  it("has no v1 form for a Counter64", () => {
    const varbinds = [{ oid: [1, 3, 9], value: { type: "Counter64", value: 1n } as const }];
    expect(toTrapV1({ ...content("1.3.9.0.1"), varbinds }, "0.0.0.0")).toBeUndefined();
  });
});
