import { startAgent } from "@mibkit/agent";
import { hasPrograms } from "@mibkit/harness";
import { formatOid, isWithin, parseOid } from "@mibkit/oid";
import { MemoryStore } from "@mibkit/oid-store";
import { describe, expect, it } from "vitest";
import { asCommunity, asUser, DESCRIPTION, request, startSecuredAgent } from "./secured-agent.js";
import { SYS_CONTACT, SYS_DESCR, userOf, withCommunity } from "./secured-agent.js";

const ROOT = "1.3.6.1.4.1.32473";
const oidsIn = (output) => output.match(/(?<=^\.)\S+(?= = (?!No (more|Such)))/gm) ?? [];

/** A handler with instances at these arcs below ROOT, which notes each instance that it is asked for or gives. */
function watched(suffixes) {
  const store = new MemoryStore(
    suffixes.map((suffix) => ({ oid: parseOid(`${ROOT}.${suffix}`), value: { type: "INTEGER", value: 1 } })),
  );
  const visited = [];
  return {
    visited,
    get: (oid) => (visited.push(oid), store.get(oid)),
    scan(range, limit) {
      const found = store.scan(range, limit);
      visited.push(...found.map(({ oid }) => oid));
      return found;
    },
    prepare: (changes) => (visited.push(...changes.map(({ oid }) => oid)), { commit() {}, undo() {} }),
  };
}

describe.runIf(hasPrograms("snmpget", "snmpbulkwalk"))("views", () => {
  const user = { ...userOf("alice"), access: "write", view: "part" };

  it.each([
    ["v1", asCommunity("limited", "1"), /noSuchName/, /noSuchName/],
    ["v2c", asCommunity("limited"), /No Such Object/, /noAccess/],
    ["v3", asUser(user), /No Such Object/, /noAccess/],
  ])(
    "keep a hidden subtree from every %s request, and never visit it",
    async (version, who, onGet, onSet) => {
      const { agent, snmp } = await startSecuredAgent({
        views: { part: { include: [ROOT, `${ROOT}.2.7`], exclude: [`${ROOT}.2`] } },
        communities: { limited: { access: "write", view: "part" } },
        users: [user],
      });
      const handler = watched(["1.0", "2.1", "2.7.0", "2.8", "3.0"]);
      agent.register(ROOT, handler);
      const visible = ["1.0", "2.7.0", "3.0"].map((suffix) => `${ROOT}.${suffix}`);

      expect(await snmp("get", who, `${ROOT}.2.1`)).toMatch(onGet);
      expect(await snmp("set", who, `${ROOT}.1.0`, "i", "2", `${ROOT}.2.1`, "i", "2")).toMatch(onSet);
      expect(handler.visited).toEqual([]);
      expect(oidsIn(await snmp("walk", who, ".1"))).toEqual(visible);
      if (version !== "v1") expect(oidsIn(await snmp("bulkwalk", who, ".1"))).toEqual(visible);
      expect(new Set(handler.visited.map(formatOid))).toEqual(new Set(visible));
    },
  );

  it("show one row of a table through a mask, without reading the whole table", async () => {
    const { agent, snmp } = await startSecuredAgent({
      views: { row: { include: [`${ROOT}.1.*.4000`] } },
      communities: { public: { access: "read", view: "row" } },
    });
    const handler = watched(
      [1, 2].flatMap((column) => Array.from({ length: 8000 }, (_, row) => `1.${column}.${row}`)),
    );
    agent.register(ROOT, handler);
    expect(oidsIn(await snmp("walk", asCommunity("public"), ".1"))).toEqual([
      `${ROOT}.1.1.4000`,
      `${ROOT}.1.2.4000`,
    ]);
    expect(handler.visited.length).toBeLessThan(1000);
  });

  it("grant nothing without subtrees, without a view, or without a group", async () => {
    const { snmp, counters } = await startSecuredAgent({
      views: { empty: {} },
      groups: { writers: { write: "all" } },
      communities: { a: { access: "write", view: "empty" }, b: { group: "writers" }, c: {} },
    });
    for (const name of ["a", "b", "c"])
      expect(await snmp("getnext", asCommunity(name), ".1")).toContain("authorizationError");
    expect(await snmp("get", asCommunity("a", "1"), SYS_DESCR)).toContain("noSuchName");
    expect(counters().snmpInBadCommunityUses).toBe(4);
  });

  it("differ for reading and writing, and by model and context", async () => {
    const { agent, snmp } = await startSecuredAgent({
      views: { contact: { include: ["sysContact"] } },
      groups: {
        staff: [
          { read: "standard", write: "contact" },
          { model: "v1", read: "contact" },
          { contextPrefix: "vlan-", read: "all" },
        ],
      },
      communities: {
        staff: { group: "staff" },
        vlan: { group: "staff", context: "vlan-7" },
        lab: { group: "staff", context: "lab" },
      },
    });
    for (const name of ["vlan-7", "lab"]) agent.context(name).register(ROOT, watched(["1.0"]));
    expect(await snmp("set", asCommunity("staff"), SYS_CONTACT, "s", "me")).toContain('"me"');
    expect(await snmp("set", asCommunity("staff"), "1.3.6.1.2.1.1.5.0", "s", "me")).toContain("noAccess");
    expect(oidsIn(await snmp("walk", asCommunity("staff", "1"), ".1"))).toEqual([SYS_CONTACT]);
    expect(oidsIn(await snmp("walk", asCommunity("vlan"), ".1"))).toEqual([`${ROOT}.1.0`]);
    expect(await snmp("walk", asCommunity("lab"), ".1")).toContain("authorizationError");
  });

  it("of the short forms hide the security tables, and show the counters", async () => {
    const { snmp } = await startSecuredAgent({
      communities: { private: "write", admin: { access: "read", view: "all" } },
      users: [{ ...userOf("alice"), access: "write" }],
    });
    const tables = ["12.1.1", "15.1.2", "16", "18"].map((arcs) => parseOid(`1.3.6.1.6.3.${arcs}`));
    const tablesSeenBy = async (who) => {
      const oids = oidsIn(await snmp("bulkwalk", who, ".1"));
      expect(oids).toContain("1.3.6.1.6.3.15.1.1.5.0");
      return tables.filter((table) => oids.some((oid) => isWithin(parseOid(oid), table)));
    };
    expect(await tablesSeenBy(asCommunity("admin"))).toEqual(tables);
    for (const who of [asCommunity("private"), asUser(userOf("alice"))]) {
      expect(await tablesSeenBy(who)).toEqual([]);
      for (const status of ["12.1.2.1.9", "12.1.3.1.7", "13.1.1.1.5", "16.1.2.1.5.3.1", "18.1.1.1.8"]) {
        expect(await snmp("set", who, `1.3.6.1.6.3.${status}.97`, "i", "5")).toContain("noAccess");
      }
    }
  });
});

describe("communities", () => {
  const get = (community, version) => withCommunity(community, request("get", SYS_DESCR), version);

  it("get nothing unless they are configured", async () => {
    const { send, counters } = await startSecuredAgent({});
    expect(await send(get("public"), get("private"), get(""))).toEqual([]);
    expect(counters().snmpInBadCommunityNames).toBe(3);
  });

  it("leave no trace of their strings in the access tables", async () => {
    const accessTablesWith = async (secret) => {
      const { snmp } = await startSecuredAgent({
        communities: { [secret]: "write", twin: "write", auditor: { access: "read", view: "all" } },
      });
      return snmp("bulkwalk", asCommunity("auditor"), "1.3.6.1.6.3.16.1.2");
    };
    const tables = await accessTablesWith("one secret");
    expect(tables).toContain('"community-');
    expect(await accessTablesWith("another")).toBe(tables);
  });

  it("match only as a whole, up to 255 octets", async () => {
    const longest = "c".repeat(255);
    const { send } = await startSecuredAgent({ communities: { public: "read", [longest]: "read" } });
    expect(
      await send(...["", "publi", "public\0", "publicx", "Public", `${longest}c`].map((name) => get(name))),
    ).toEqual([]);
    const answers = await send(get("public"), get(longest));
    expect(answers.map(({ pdu }) => Buffer.from(pdu.varbinds[0].value.value).toString())).toEqual([
      DESCRIPTION,
      DESCRIPTION,
    ]);
  });

  it("hold only for their sources, of which the first that fits decides", async () => {
    const { send, counters } = await startSecuredAgent({
      communities: [
        { community: "far", access: "read", sources: ["192.0.2.0/24", "::/0", "127.0.0.2"] },
        { community: "traps", access: "notify" },
        { community: "shared", access: "read", view: "none", sources: ["10.0.0.0/8"] },
        { community: "shared", access: "read", sources: ["127.0.0.0/8"] },
        { community: "shared", access: "read", view: "none" },
      ],
    });
    expect(await send(get("far"), get("traps"))).toEqual([]);
    expect(counters().snmpInBadCommunityNames).toBe(2);
    expect(await send(get("shared"))).toMatchObject([
      { pdu: { varbinds: [{ value: { type: "OCTET STRING" } }] } },
    ]);
  });

  it("hold only for their versions, and for a context that exists", async () => {
    const { send, counters } = await startSecuredAgent({
      communities: {
        modern: { access: "read", versions: ["v2c"] },
        lost: { access: "read", context: "gone" },
      },
    });
    const answers = await send(get("modern", "v2c"), get("modern", "v1"), get("lost"));
    expect(answers.map(({ pdu }) => pdu.errorStatus)).toEqual(["noError", "noSuchName"]);
    expect(counters().snmpUnknownContexts).toBe(1);
  });
});

describe("a mistake in the options", () => {
  const community = (options) => ({ communities: { hunter2: options } });

  it.each([
    [community("readonly"), /community 1: there is no access "readonly"/],
    [community({ access: "read", view: "sytem" }), /community 1: no view is named "sytem"/],
    [community({ group: "constructor" }), /no group is named "constructor"/],
    [community({ group: "g", access: "read" }), /either a group, or access/],
    [community({ view: "all" }), /a view needs access/],
    [community({ access: "read", sources: ["10.0.0.0/33"] }), /"10.0.0.0\/33" is not an IP address/],
    [{ communities: { ["hunter2".repeat(37)]: "read" } }, /1 to 255 octets/],
    [
      { users: [{ name: "u", auth: { protocol: "sha", password: "hunter2" } }] },
      /user "u": a password has at least 8/,
    ],
    [{ users: [{ name: "u", level: "authPriv" }] }, /the keys allow noAuthNoPriv/],
    [{ users: [userOf("u"), userOf("u", "sha")] }, /"u" is configured twice/],
    [{ users: [{ name: "u", access: "read" }], groups: { u: {} } }, /there is one already/],
    [{ views: { v: { include: ["nowhere"] } } }, /view "v": .*nowhere/],
    [{ views: { v: { include: ["system"], exclude: ["1.3.6.1.2.1.1"] } } }, /given twice/],
    [{ views: { v: { include: [{ subtree: "1.3", mask: "zz" }] } } }, /a mask is up to 16 octets/],
    [{ views: { standard: { include: ["1"] } } }, /built in/],
    [{ groups: { ["g".repeat(33)]: {} } }, /1 to 32 octets/],
    [{ engineId: "0102" }, /engineId: an engine ID has 5 to 32 octets/],
    [{ limits: { maxMessageSize: 483 } }, /limits.maxMessageSize must be a whole number from 484/],
  ])("is named, without a secret: %#", async (options, message) => {
    const error = await startAgent({ listen: [], ...options }).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("hunter2");
  });
});
