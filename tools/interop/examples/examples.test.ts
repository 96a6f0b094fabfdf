import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hasPrograms, mibkit, REPOSITORY, scratchFolder, start } from "@mibkit/harness";
import { describe, expect, it, onTestFinished } from "vitest";
import { toolsFor } from "../agent/acme.js";

const EXAMPLES = join(REPOSITORY, "examples");

async function started(example, community = "private") {
  const args = ["--import", "tsx", join(EXAMPLES, example), "127.0.0.1:0"];
  const running = start(process.execPath, args, { cwd: REPOSITORY });
  onTestFinished(() => running.stop());
  const [, address] = await running.waitFor(/listening on \D*(127\.0\.0\.1:\d+)\D/);
  return { ...running, address, ...toolsFor(address, "2c", community) };
}

describe.runIf(hasPrograms("snmpwalk", "snmpset"))("the examples", () => {
  it("quick-start serves what the commands that it prints ask for", async () => {
    const { address, waitFor, stop } = await started("quick-start/start.js");
    expect(await toolsFor(address, "1", "public").walk("1.3.6.1.4.1.32473")).toContain(
      "5.1.3.1 = Gauge32: 2400",
    );
    const [, command] = await waitFor(/npx mibkit (.*)\n/);
    const walked = await mibkit(command.split(" "), { cwd: REPOSITORY });
    expect(walked).toMatchObject({
      code: 0,
      stderr: "",
      stdout: expect.stringContaining("acmeFanState.2 = INTEGER: failed(2)"),
    });
    expect((await stop("SIGINT")).code).toBe(0);
  });

  it("process-agent serves its own process, and checks and applies a write", async () => {
    const { walk, set, get, pid } = await started("process-agent/agent.ts");
    const objects = "1.3.6.1.4.1.32473.2.1";
    const walked = await walk(objects);
    expect(walked).toContain(
      `${objects}.1.0 = STRING: "${process.version}"\n${objects}.2.0 = INTEGER: ${pid}`,
    );
    expect(walked).toContain(`${objects}.6.1.3.9.${Buffer.from("old_space").join(".")} = Gauge32`);
    expect(await set(`${objects}.5.0`, "s", "two words")).toBe("wrongValue");
    expect(await set(`${objects}.5.0`, "s", "renamed")).toBe("noError");
    expect(await get(`${objects}.5.0`)).toContain('"renamed"');
  });

  it("custom-agent reads and writes its store", async () => {
    const { set, bulkWalk } = await started("custom-agent/agent.ts");
    const subtree = "1.3.6.1.4.1.32473.3";
    expect(await set(`${subtree}.2.0`, "i", "7")).toBe("noError");
    expect(await set(`${subtree}.2.0`, "i", "8", `${subtree}.1.0`, "i", "9")).toBe("wrongType");
    expect(await bulkWalk(subtree)).toContain(
      `${subtree}.1.0 = STRING: "hello"\n${subtree}.2.0 = INTEGER: 7`,
    );
  });
});

it("has example MIBs in which lint finds nothing", async () => {
  const files = ["ACME-MIB.mib", "process-agent/NODE-PROCESS-MIB.mib"];
  expect(await mibkit(["lint", ...files], { cwd: EXAMPLES })).toMatchObject({ code: 0, stdout: "" });
});

it("has the generated module that the example's MIB gives", async () => {
  const [folder, example] = [scratchFolder(), join(EXAMPLES, "process-agent")];
  await mibkit(["generate", "--out", folder, join(example, "NODE-PROCESS-MIB.mib")]);
  const [fresh, committed] = [folder, example].map((at) =>
    readFileSync(join(at, "node-process-mib.ts"), "utf8"),
  );
  expect(committed).toBe(fresh);
});
