import { expect, it } from "vitest";
import { formatEndpoint, parseEndpoint, resolveEndpoint } from "./index.js";

it.each([
  ["192.0.2.1", "udp:192.0.2.1:161"],
  ["192.0.2.1:0", "udp:192.0.2.1:0"],
  [" agent.example.com:65535 ", "udp:agent.example.com:65535"],
  ["TCP:agent.example.com", "tcp:agent.example.com:161"],
  ["udp6:agent.example.com:5", "udp6:agent.example.com:5"],
  ["udp6:[::1]:1161", "udp6:[::1]:1161"],
  ["udpv6:[::1]", "udp6:[::1]:161"],
  ["tcpipv6:::1", "tcp6:[::1]:161"],
  ["tcp:[2001:DB8:0:0::1]:5", "tcp6:[2001:db8::1]:5"],
  ["[fe80::1%eth0]:5", "udp6:[fe80::1%eth0]:5"],
  ["2001:db8::161", "udp6:[2001:db8::161]:161"],
  ["1161", "udp:127.0.0.1:1161"],
  [":1161", "udp:127.0.0.1:1161"],
  ["tcp6:1161", "tcp6:[::1]:1161"],
])("reads %j as %s", (text, canonical) => {
  expect(formatEndpoint(parseEndpoint(text))).toBe(canonical);
  expect(parseEndpoint(canonical)).toEqual(parseEndpoint(text));
});

it("takes the default port only where none is written", () => {
  expect(parseEndpoint("example.com", { port: 162 }).port).toBe(162);
  expect(parseEndpoint("example.com:5", { port: 162 }).port).toBe(5);
});

it.each([
  ["", "expected [udp:|tcp:]HOST"],
  ["udp:", "expected"],
  ["tls:example.com:161", "expected"],
  ["[example.com]:161", "expected"],
  ["exa mple.com", "expected"],
  ["example.com:65536", "0 to 65535"],
  ["example.com:snmp", "0 to 65535"],
  ["example.com:", "0 to 65535"],
  ["192.0.2.256", "four numbers"],
  ["udp6:192.0.2.1", "needs an IPv6 address"],
])("refuses %j and says why", (text, why) => {
  expect(() => parseEndpoint(text)).toThrow(why);
});

it("resolves a name, preferring IPv4", async () => {
  expect(await resolveEndpoint("tcp:localhost:5")).toEqual({ protocol: "tcp", host: "127.0.0.1", port: 5 });
});
