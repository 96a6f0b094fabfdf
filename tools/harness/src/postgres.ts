import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./ports.js";
import { isAvailable } from "./prerequisites.js";
import { run, start, type Running } from "./processes.js";

const VERSIONS = "/usr/lib/postgresql";
const PASSWORD = "s3cret-of-the-tests";

export interface RunningPostgres {
  /** With the password in it. */
  readonly url: string;
  readonly port: number;
  readonly password: string;
  /** Stops the server as a crash would, and keeps its data. */
  crash(): Promise<void>;
  restart(): Promise<void>;
  /** Stops the server and removes its data. */
  close(): Promise<void>;
}

/** Debian keeps the server's programs off the path, in a folder for each version. */
function programFolder(): string | undefined {
  const versions = existsSync(VERSIONS) ? readdirSync(VERSIONS) : [];
  return versions
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(VERSIONS, version, "bin"))
    .find((folder) => existsSync(join(folder, "initdb")));
}

export function hasPostgres(): boolean {
  return isAvailable("Debian's postgresql", programFolder() !== undefined);
}

/** PostgreSQL does not run as root, so root runs it as the account that its package made. */
function serverAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string): number => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return { uid: idOf("-u"), gid: idOf("-g") };
}

/** Starts a new, empty server on a free port of loopback. */
export async function startPostgres(): Promise<RunningPostgres> {
  const programs = programFolder() ?? VERSIONS;
  const account = serverAccount();
  // Not a scratch folder: the server's account cannot enter those.
  const folder = mkdtempSync(join(tmpdir(), "mibkit-postgres-"));
  if (account) chownSync(folder, account.uid, account.gid);
  const options = { cwd: folder, account };
  writeFileSync(join(folder, "password"), PASSWORD);
  const setUp = [
    "-D",
    "data",
    "-U",
    "mibkit",
    "-A",
    "password",
    "--pwfile=password",
    "--no-sync",
    "--no-locale",
  ];
  const made = await run(join(programs, "initdb"), setUp, options);
  if (made.code !== 0) throw new Error(`initdb failed:\n${made.stderr}`);

  const port = await freePort();
  let server: Running | undefined;
  const restart = async (): Promise<void> => {
    const args = ["-D", "data", "-h", "127.0.0.1", "-p", String(port), "-k", "", "-c", "shared_buffers=16MB"];
    server = start(join(programs, "postgres"), args, options);
    await server.waitFor(/ready to accept connections/);
  };
  const crash = async (): Promise<void> => {
    await server?.stop("SIGQUIT");
  };
  await restart();
  return {
    url: `postgres://mibkit:${PASSWORD}@127.0.0.1:${port}/postgres`,
    port,
    password: PASSWORD,
    crash,
    restart,
    async close() {
      await crash();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
