import { spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PROGRAM_PATH, REPOSITORY } from "./prerequisites.js";
import { scratchFolder } from "./scratch.js";

export const MIBKIT = join(REPOSITORY, "packages/cli/bin/mibkit.js");

export interface RunOptions {
  readonly cwd?: string;
  /** Whom root runs the program as. */
  readonly account?: { readonly uid: number; readonly gid: number };
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly input?: string | Uint8Array;
  /** The process is killed after this long; five minutes by default. */
  readonly timeoutMs?: number;
}

export interface Finished {
  /** Null when a signal ended the process. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly pid: number;
  readonly finished: Promise<Finished>;
  /** Standard output and standard error so far. */
  output(): string;
  /** Rejects if the process ends, or 30 seconds pass, before its output matches. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<Finished>;
}

export interface RunningAgent extends Running {
  readonly port: number;
  /** `127.0.0.1:PORT` */
  readonly address: string;
}

let home: string | undefined;

/** Keeps net-snmp and mibkit away from the user's own configuration, MIBs, state and cache. */
function isolatedEnvironment(): NodeJS.ProcessEnv {
  home ??= scratchFolder({ "cert_indexes/.keep": "" });
  const folders = { SNMPCONFPATH: home, SNMP_PERSISTENT_DIR: home, MIBDIRS: home };
  const xdg = { XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home, XDG_STATE_HOME: home };
  return { ...process.env, ...folders, ...xdg, PATH: PROGRAM_PATH, MIBS: "" };
}

export function start(program: string, args: readonly string[], options: RunOptions = {}): Running {
  const child = spawn(program, args, {
    cwd: options.cwd,
    ...options.account,
    env: { ...isolatedEnvironment(), ...options.env },
    timeout: options.timeoutMs ?? 300_000,
    killSignal: "SIGKILL",
  });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  // A program may end without reading its input.
  child.stdin.on("error", () => {}).end(options.input);
  let ended = false;
  const finished = new Promise<Finished>((resolve) => {
    child.on("error", (error) => (stderr += error.message));
    child.on("close", (code) => {
      ended = true;
      resolve({ code, stdout, stderr });
    });
  });
  const output = (): string => stdout + stderr;
  return {
    pid: child.pid ?? -1,
    finished,
    output,
    async waitFor(pattern) {
      const deadline = Date.now() + 30_000;
      for (;;) {
        const match = pattern.exec(output());
        if (match) return match;
        if (ended || Date.now() > deadline) {
          child.kill("SIGKILL");
          throw new Error(`${program} never printed ${String(pattern)}:\n${output()}`);
        }
        await sleep(5);
      }
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return finished;
    },
  };
}

export function run(program: string, args: readonly string[], options?: RunOptions): Promise<Finished> {
  return start(program, args, options).finished;
}

export function mibkit(args: readonly string[], options?: RunOptions): Promise<Finished> {
  return run(process.execPath, [MIBKIT, ...args], options);
}

/** Starts `mibkit agent` on a free UDP port of loopback, and waits until it answers. */
export async function startAgentCommand(
  args: readonly string[],
  options?: RunOptions,
): Promise<RunningAgent> {
  const agent = start(process.execPath, [MIBKIT, "agent", "--listen", "127.0.0.1:0", ...args], options);
  const port = Number((await agent.waitFor(/listening.*?127\.0\.0\.1:(\d+)\D/))[1]);
  return { ...agent, port, address: `127.0.0.1:${port}` };
}
