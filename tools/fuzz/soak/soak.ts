import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { createManager, type Session } from "@mibkit/manager";
import { escapeControls } from "@mibkit/oid";
import { Random } from "../random.js";
import { COMMUNITY, USERS } from "../seeds/messages.js";
import type { Sample } from "./agent.js";
import { Flood } from "./flood.js";
import { formatMiB } from "./growth.js";
import { applyLoad } from "./load.js";

export interface SoakOptions {
  readonly datagrams: number;
  readonly loadMs: number;
  readonly seed: number;
  /** How many samples each phase gives. */
  readonly steps: number;
  readonly print: (line: string) => void;
}

export interface Soaked {
  readonly flood: readonly Sample[];
  readonly load: readonly Sample[];
  readonly problems: readonly string[];
}

/** Without retries, so that one request without an answer fails the soak. */
const PATIENCE = { timeoutMs: 20_000, retries: 0 };

export async function soak({ datagrams, loadMs, seed, steps, print }: SoakOptions): Promise<Soaked> {
  const agent = fork(join(import.meta.dirname, "agent.ts"), [scratchFolder()], {
    execArgv: ["--import=tsx", "--expose-gc"],
  });
  const exited = once(agent, "exit");
  const nextSample = async (): Promise<Sample> => {
    const died = exited.then(() => Promise.reject(new Error("the agent has died")));
    return ((await Promise.race([once(agent, "message"), died])) as [Sample])[0];
  };
  const phase = async (name: string, step: (done: number) => Promise<unknown>): Promise<Sample[]> => {
    const samples: Sample[] = [];
    for (let done = 1; done <= steps; done++) {
      await step(done);
      agent.send("sample");
      samples.push(await nextSample());
      print(describe(`${name} ${done}/${steps}`, samples.at(-1)!));
    }
    return samples;
  };

  const manager = createManager();
  let mutator: Flood | undefined;
  try {
    const { port } = await nextSample();
    const principals = [
      { community: COMMUNITY },
      { community: COMMUNITY, version: "v1" } as const,
      ...USERS.map((user) => ({ user })),
    ];
    const sessions: Session[] = principals.map((each) =>
      manager.session(`127.0.0.1:${port}`, { ...each, ...PATIENCE }),
    );
    const sender = (mutator = await Flood.open(port, sessions[0]!, seed));
    let probes = 0;
    const flood = await phase("mutated", async (done) => {
      const sound = await sender.sendUpTo(Math.ceil((datagrams * done) / steps));
      probes += sound;
    });
    const load = await phase("valid", (done) => applyLoad(sessions, loadMs / steps, new Random(seed, done)));
    const arrived = flood.at(-1)!.counters.snmpInPkts! - probes;
    print(`${arrived} of ${datagrams} mutated datagrams arrived, between ${probes} answered requests`);
    const { errors, hasTargets } = load.at(-1)!;
    const problems = [
      ...(arrived === datagrams ? [] : ["the agent has not counted every datagram"]),
      ...(hasTargets ? ["the agent has got a notification target"] : []),
      ...errors.map((error) => `the agent logged an error: ${escapeControls(error)}`),
    ];
    return { flood, load, problems };
  } finally {
    mutator?.close();
    await manager.close();
    agent.kill("SIGKILL");
    await exited;
  }
}

function describe(step: string, { counters, resident, heap }: Sample): string {
  const time = `${(performance.now() / 1000).toFixed(0)} s`;
  return `${step}: ${time}, ${counters.snmpInPkts!} received, resident ${formatMiB(resident)}, heap ${formatMiB(heap)}`;
}
