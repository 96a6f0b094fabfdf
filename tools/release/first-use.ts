import { join } from "node:path";
import { REPOSITORY, start } from "@mibkit/harness";
import { succeed } from "./installs.js";

/** Uses the `mibkit` command that a project has installed, and gives what the walk printed. */
export async function compileServeAndWalk(cwd: string, agentFlags: readonly string[] = []): Promise<string> {
  const mibkit = join(cwd, "node_modules/.bin/mibkit");
  await succeed(mibkit, ["compile", "--out", "compiled", join(REPOSITORY, "examples/ACME-MIB.mib")], { cwd });
  const flags = ["--listen", "127.0.0.1:0", "--community", "public", "--mib", "compiled", ...agentFlags];
  const agent = start(mibkit, ["agent", ...flags], { cwd });
  try {
    const [, address = ""] = await agent.waitFor(/listening.*?(127\.0\.0\.1:\d+)\D/);
    return await succeed(mibkit, ["walk", "-v2c", "-c", "public", "-M", "compiled", address, "acmeMib"], {
      cwd,
    });
  } finally {
    await agent.stop();
  }
}
