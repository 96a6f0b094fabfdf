import { decodeMessage } from "@mibkit/ber-codec";
import { expect, it, onTestFinished, vi } from "vitest";
import { LocalEngine, passwordToKey, secureTrap, userDirectory, UsmReceiver } from "./index.js";

const TRAP = { type: "trap", requestId: 1, errorStatus: "noError", errorIndex: 0, varbinds: [] };
const USER = { name: "ops", auth: { protocol: "md5", key: new Uint8Array(16) } };
const engineId = (number: number) => Uint8Array.of(0x80, 0, 0, 1, 5, number >> 8, number);

it("keeps the keys of 16,384 pairs of user and engine, and no more", () => {
  const find = userDirectory([{ name: "ops" }]);
  const users = Array.from({ length: 16_384 }, (_, number) => find("ops", engineId(number)));
  expect(find("ops", engineId(0))).toBe(users[0]);
  find("ops", engineId(16_384));
  expect(find("ops", engineId(1))).not.toBe(users[1]);
});

it("follows the clocks of 16,384 senders, and then forgets the one silent for longest", () => {
  const receiver = new UsmReceiver({ engine: new LocalEngine(), findUser: () => USER, acceptTraps: true });
  const isAccepted = (sender: number, boots: number) => {
    const bytes = secureTrap(TRAP, { engine: new LocalEngine({ id: engineId(sender), boots }), user: USER });
    return receiver.open(bytes, decodeMessage(bytes)).accepted;
  };
  for (let sender = 0; sender < 16_384; sender++) isAccepted(sender, 2);
  expect(isAccepted(0, 1)).toBe(false);
  isAccepted(16_384, 2);
  expect(isAccepted(1, 1)).toBe(true);
});

it("keeps the master keys of 1,024 passwords, and no more", () => {
  // Each derivation fills a megabyte and hashes it. Here it is only counted.
  const derivations = vi.spyOn(Buffer, "alloc").mockImplementation((_, password) => Buffer.from(password));
  onTestFinished(() => derivations.mockRestore());
  const derivationsAfter = (...numbers) => {
    for (const number of numbers) passwordToKey("md5", `password ${number}`);
    return derivations.mock.calls.length;
  };
  expect(derivationsAfter(...Array(1024).keys(), 0)).toBe(1024);
  expect(derivationsAfter(1024, 0)).toBe(1025);
  expect(derivationsAfter(1)).toBe(1026);
});
