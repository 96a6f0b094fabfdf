import { expect, it } from "vitest";
import { InFlight } from "./in-flight.js";

const FOR_EVER = new Promise(() => {});
const request = (oid: number[], octets = 40) => ({
  arrival: { bytes: new Uint8Array(octets) },
  pdu: { varbinds: [{ oid }] },
});

it.each([
  [512, 1],
  [513, 2],
])("counts a request of %i octets as %i", (octets, load) => {
  const inFlight = new InFlight(10);
  void inFlight.during(request([1, 3], octets), FOR_EVER);
  expect(inFlight.load).toBe(load);
});

it("admits a tenth more than its limit, for subtrees that differ within 8 arcs", () => {
  const inFlight = new InFlight(20);
  const offer = (...arcs: number[]) => {
    const exchange = request([1, 3, 6, 1, 4, 1, 32473, ...arcs]);
    const isAdmitted = inFlight.admits(exchange);
    if (isAdmitted) void inFlight.during(exchange, FOR_EVER);
    return isAdmitted;
  };
  for (let i = 0; i < 20; i++) expect(offer(1, 1)).toBe(true);
  expect([offer(1, 2), offer(2), offer(3), offer(4)]).toEqual([false, true, true, false]);
});
