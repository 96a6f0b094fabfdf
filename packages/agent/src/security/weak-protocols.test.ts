import { expect, it } from "vitest";
import { weakProtocolWarnings } from "./weak-protocols.js";

const userWith = (auth, priv) => ({
  name: "ops",
  auth: { protocol: auth, password: "maplesyrup" },
  priv: { protocol: priv, password: "maplesyrup" },
});

it("warns of MD5 and DES only", () => {
  expect(weakProtocolWarnings(userWith("md5", "des"))).toEqual([
    expect.stringMatching(/MD5/),
    expect.stringMatching(/DES/),
  ]);
  expect(weakProtocolWarnings(userWith("sha", "aes"))).toEqual([]);
});
