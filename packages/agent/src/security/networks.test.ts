import { BlockList } from "node:net";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ipOctets, isInNetwork, parseNetwork } from "./networks.js";

const holds = (network, ip) => isInNetwork(ipOctets(ip), parseNetwork(network));

describe("source networks", () => {
  it.each([
    ["192.0.2.0/25", "192.0.2.127", "192.0.2.128"],
    ["192.0.2.7", "::ffff:192.0.2.7", "192.0.2.8"],
    ["10.0.0.0/255.0.0.0", "10.9.9.9", "11.0.0.0"],
    ["0.0.0.0/0", "203.0.113.1", "::1"],
    ["::1", "0:0:0:0:0:0:0:1", "0.0.0.1"],
    ["fe80::/10", "fe80::1%eth0", "fec0::1"],
    ["64:ff9b::192.0.2.0/120", "64:ff9b::c000:201", "64:ff9b::c000:301"],
  ])("%s holds %s and not %s", (network, inside, outside) => {
    expect([holds(network, inside), holds(network, outside)]).toEqual([true, false]);
  });

  it("agrees with Node's BlockList on IPv6", () => {
    const address = fc
      .tuple(fc.nat(3), fc.nat(0xffff))
      .map((words) => `2001:db8:${words[0]}::${words[1].toString(16)}`);
    const property = fc.property(address, fc.nat(128), address, (base, length, ip) => {
      const list = new BlockList();
      list.addSubnet(base, length, "ipv6");
      return holds(`${base}/${length}`, ip) === list.check(ip, "ipv6");
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each(["", "example.com", "10.0.0/8", "10.0.0.0/", "10.0.0.0/33", "10.0.0.0/8/8", "::/129"])(
    "refuses %j",
    (text) => {
      expect(() => parseNetwork(text)).toThrow(/is not an IP address or a network/);
    },
  );
});
