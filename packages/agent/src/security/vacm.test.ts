import { describe, expect, it } from "vitest";
import { Vacm } from "./vacm.js";

const ENTRY = {
  group: "g",
  contextPrefix: "",
  isPrefix: true,
  model: 0,
  level: "noAuthNoPriv",
  write: "",
  notify: "",
};

/** The position of the entry that is chosen for a USM request at authNoPriv in the context "vlan-7". */
function chosen(...changes) {
  const vacm = new Vacm({
    memberships: [{ model: 3, securityName: "alice", group: "g" }],
    entries: changes.map((change, i) => ({ ...ENTRY, ...change, read: `v${i}` })),
    families: changes.map((_, i) => ({
      view: `v${i}`,
      subtree: [i],
      mask: new Uint8Array(0),
      included: true,
    })),
  });
  return vacm.rightsOf(3, "alice", "authNoPriv", "vlan-7").read?.span([]).start[0];
}

describe("the choice of an access entry", () => {
  it.each([
    ["another group", { group: "h" }],
    ["another model", { model: 2 }],
    ["a higher level", { level: "authPriv" }],
    ["another prefix", { contextPrefix: "lab" }],
    ["a prefix that must be exact", { contextPrefix: "vlan", isPrefix: false }],
  ])("leaves out %s", (_, change) => {
    expect([chosen({}), chosen(change)]).toEqual([0, undefined]);
  });

  it.each([
    ["the request's model to an exact context", { model: 3 }, { contextPrefix: "vlan-7", isPrefix: false }],
    ["an exact context to a prefix", { contextPrefix: "vlan-7", isPrefix: false }, { contextPrefix: "vlan" }],
    [
      "a longer prefix to a higher level",
      { contextPrefix: "vlan" },
      { contextPrefix: "v", level: "authNoPriv" },
    ],
    ["a higher level", { level: "authNoPriv" }, {}],
  ])("prefers %s", (_, better, worse) => {
    expect([chosen(better, worse), chosen(worse, better)]).toEqual([0, 1]);
  });
});
