// Valid requests of every kind. Each session has objects of its own, so it can check what it reads back.
import { strict as assert } from "node:assert";
import { ResponseError, type Session } from "@mibkit/manager";
import type { Oid, Value } from "@mibkit/oid";
import type { Random } from "../random.js";
import { ACME_OBJECTS, RECORDED } from "../seeds/varbinds.js";

const SYSTEM = "1.3.6.1.2.1.1";
const [THRESHOLD, STATUS] = [2, 7];
const [CREATE_AND_GO, DESTROY] = [4, 6];
const WALK_LENGTH = 40;

type Operation = (session: Session, own: number, random: Random) => Promise<void>;

const integer = (value: number): Value => ({ type: "INTEGER", value });

const get: Operation = async (session, _, random) => {
  const row = 2 + 4 * random.below(400);
  const [, recorded] = await session.get([`${SYSTEM}.3.0`, [...RECORDED, 1, row]]);
  assert.deepEqual(recorded.value, integer(row));
};

const walk: Operation = async (session, _, random) => {
  let count = 0;
  for await (const { value } of session.walk(random.pick<Oid | string>([SYSTEM, RECORDED, "1.3.6.1.6.3"]))) {
    assert.notEqual(value.type, "unreadable");
    if (++count === WALK_LENGTH) break;
  }
  assert.ok(count > 0, "a walk found nothing");
};

const write: Operation = async (session, own, random) => {
  const oid = [...RECORDED, 1, 5 + 4 * own];
  const value = { type: "OCTET STRING", value: new Uint8Array(random.bytes(random.size(7))) } as const;
  await session.set([{ oid, value }]);
  assert.deepEqual((await session.get(oid)).value, value);
};

/** Each row has a new name, so that anything kept for a row that is gone adds up. */
const createAndDestroy: Operation = async (session, own, random) => {
  const cell = (column: number) => [...ACME_OBJECTS, 6, 1, column, ...name];
  const name = Buffer.from(`${own}-${random.uint32()}`);
  await session.set([
    { oid: cell(THRESHOLD), value: integer(own) },
    { oid: cell(STATUS), value: integer(CREATE_AND_GO) },
  ]);
  assert.deepEqual((await session.get(cell(THRESHOLD))).value, integer(own));
  await session.set([{ oid: cell(STATUS), value: integer(DESTROY) }]);
};

const refusedWrite: Operation = (session) =>
  assert.rejects(session.set([{ oid: [...ACME_OBJECTS, 3, 0], value: integer(9) }]), ResponseError);

const MIX = [get, get, get, get, get, get, walk, walk, write, createAndDestroy, refusedWrite];

/** Keeps every session busy for a while. */
export async function applyLoad(
  sessions: readonly Session[],
  durationMs: number,
  random: Random,
): Promise<void> {
  const end = performance.now() + durationMs;
  await Promise.all(
    sessions.map(async (session, own) => {
      do await random.pick(MIX)(session, own, random);
      while (performance.now() < end);
    }),
  );
}
