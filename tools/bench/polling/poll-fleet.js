// node poll-fleet.js COUNT PORT ROUNDS: polls all devices at once, checks each value, and prints what it took.
import { createManager, NoResponseError } from "@mibkit/manager";
import { COLUMNS, hostOf, isDead, ROWS, SCALARS, speaksV3, TABLE, USER } from "./fleet.js";

const [count, port, rounds] = process.argv.slice(2).map(Number);
const manager = createManager({ timeoutMs: 1000, retries: 2 });
const sessions = Array.from({ length: count }, (_, device) =>
  manager.session(`${hostOf(device)}:${port}`, speaksV3(device) ? { user: USER } : { community: "public" }),
);

async function poll(session, device) {
  const scalars = await session.get(SCALARS);
  const rows = await session.table(TABLE);
  const values = [
    ...scalars.map(({ plain }) => plain),
    ...rows.flatMap((row) => COLUMNS.map((column) => row[column])),
  ];
  if (rows.length !== ROWS || values.some((value) => value !== device))
    throw new Error(`wrong values of ${device}`);
}

/** The seconds until the last live device has answered. */
async function pollAll() {
  const started = performance.now();
  let lastAnswer = started;
  await Promise.all(
    sessions.map((session, device) =>
      poll(session, device).then(
        () => (lastAnswer = performance.now()),
        (error) => {
          if (!(isDead(device) && error instanceof NoResponseError)) throw error;
        },
      ),
    ),
  );
  return (lastAnswer - started) / 1000;
}

const seconds = [];
for (let round = 0; round < rounds; round++) seconds.push(await pollAll());
console.log(JSON.stringify({ seconds, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
