import fc from "fast-check";
import { expect, it } from "vitest";
import { hex, messageOf } from "../test/peers.js";
import { Framer } from "./framing.js";

it("finds the same messages wherever the stream is cut, and leaves them intact", () => {
  const sizes = fc.array(fc.integer({ min: 4, max: 600 }), { maxLength: 8 });
  const cuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
  const property = fc.property(sizes, cuts, (sizes, cuts) => {
    const messages = sizes.map((size, i) => messageOf(size, i));
    const stream = Buffer.concat(messages);
    const framer = new Framer(600);
    const found = [];
    for (let at = 0, turn = 0; at < stream.length; turn++) {
      framer.push(stream.subarray(at, (at += cuts[turn % cuts.length])));
      for (let frame; typeof (frame = framer.next()) !== "string";) found.push(frame);
    }
    expect(found.map(hex)).toEqual(messages.map(hex));
    expect(framer.isEmpty).toBe(true);
  });
  fc.assert(property, { seed: 3430, numRuns: 200 });
});

it.each([
  ["47", "malformed"],
  ["3080", "malformed"],
  ["3084ffffffff", "tooLarge"],
  ["3063", "tooLarge"],
  ["3062", "incomplete"],
  ["308400", "incomplete"],
])("judges a stream that starts with %s as %s, at a limit of 100", (start, verdict) => {
  const framer = new Framer(100);
  framer.push(Buffer.from(start, "hex"));
  expect(framer.next()).toBe(verdict);
});
