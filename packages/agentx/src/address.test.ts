import { expect, it } from "vitest";
import { parseAgentxAddress } from "./address.js";

it.each([
  ["tcp:127.0.0.1:7050", { host: "127.0.0.1", port: 7050 }],
  ["TCP:localhost", { host: "localhost", port: 705 }],
  ["localhost:7050", { host: "localhost", port: 7050 }],
  ["tcp:7050", { host: "127.0.0.1", port: 7050 }],
  ["tcp6:[::1]:7050", { host: "::1", port: 7050 }],
  ["unix:/run/agentx:1", { path: "/run/agentx:1" }],
  ["agentx.sock", { path: "agentx.sock" }],
])("reads %s", (text, address) => expect(parseAgentxAddress(text)).toEqual(address));

it.each([
  ["", /expected tcp:HOST:PORT/],
  ["udp:127.0.0.1:705", /not over UDP/],
  ["tcp:127.0.0.1:70000", /port/],
  [`/${"a".repeat(107)}`, /at most 10\d octets/],
])("refuses %j", (text, message) => expect(() => parseAgentxAddress(text)).toThrow(message));

it("takes the longest path that the system does, and no longer one", () => {
  const path = "/".padEnd(process.platform === "linux" ? 107 : 103, "a");
  expect(parseAgentxAddress(path)).toEqual({ path });
  expect(() => parseAgentxAddress(`${path}a`)).toThrow(`at most ${path.length} octets`);
});
