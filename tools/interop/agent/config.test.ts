import { copyFileSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { loadConfig } from "@mibkit/agent";
import {
  hasPrograms,
  MIBKIT,
  mibkit,
  REPOSITORY,
  run,
  scratchFolder,
  startAgentCommand,
} from "@mibkit/harness";
import { describe, expect, it, onTestFinished } from "vitest";

describe("mibkit config", () => {
  it.runIf(hasPrograms("snmpget"))(
    "writes an owner-only file from flags, on which an agent answers its user",
    async () => {
      const cwd = scratchFolder();
      const file = join(cwd, "etc/agent.yaml");
      copyFileSync(join(REPOSITORY, "examples/ACME-MIB.mib"), join(cwd, "acme.mib"));
      const init = await mibkit(
        ["config", "init", "--user", "ops", "--mib", "acme.mib", "--out", "etc/agent.yaml"],
        { cwd },
      );
      expect(statSync(file).mode & 0o777).toBe(0o600);
      const [auth = "", priv = ""] = Array.from(
        readFileSync(file, "utf8").matchAll(/password: (.+)/g),
        (match) => match[1],
      );
      expect(init.stdout + init.stderr).not.toContain(auth);

      const agent = await startAgentCommand(["--config", file]);
      onTestFinished(async () => void (await agent.stop()));
      const v3 = [
        "-v3",
        "-t",
        "20",
        "-l",
        "authPriv",
        "-u",
        "ops",
        "-a",
        "SHA-256",
        "-A",
        auth,
        "-x",
        "AES",
        "-X",
        priv,
      ];
      expect((await run("snmpgetnext", [...v3, "-On", agent.address, "1.3.6.1.4.1.32473"])).stdout).toMatch(
        /^\.1\.3\.6\.1\.4\.1\.32473\./,
      );
    },
  );

  it("replaces a file only when told to, and then makes it owner-only", async () => {
    const cwd = scratchFolder({ "m.json": "earlier" });
    const args = [
      "config",
      "init",
      "manager",
      "--community",
      "c",
      "--target",
      "core=192.0.2.1",
      "-o",
      "m.json",
    ];
    expect(await mibkit(args, { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect(readFileSync(join(cwd, "m.json"), "utf8")).toBe("earlier");
    await mibkit([...args, "--force"], { cwd });
    expect(JSON.parse(readFileSync(join(cwd, "m.json"), "utf8")).manager.targets).toEqual({
      core: { address: "192.0.2.1" },
    });
    expect(statSync(join(cwd, "m.json")).mode & 0o777).toBe(0o600);
  });

  it.runIf(process.platform === "linux" && hasPrograms("script"))(
    "asks at a terminal, and again after a wrong answer",
    async () => {
      const cwd = scratchFolder();
      const answers = ["", "127.0.0.1:99999", "127.0.0.1:1162", "ops", "w", "", "traps@192.0.2.1", ""];
      const { stdout } = await run(
        "script",
        ["-qec", `'${process.execPath}' '${MIBKIT}' config init`, "/dev/null"],
        { cwd, input: `${answers.join("\n")}\n` },
      );
      expect(stdout).toContain("the port must be");
      expect((await loadConfig(join(cwd, "mibkit.yaml"))).agent).toMatchObject({
        listen: ["127.0.0.1:1162"],
        users: [{ name: "ops", access: "write", priv: { protocol: "aes" } }],
        trapTargets: [{ community: "traps" }],
      });
    },
  );

  it("imports with a list of what is left out, and checks", async () => {
    const cwd = scratchFolder({
      "snmpd.conf": "rocommunity c\nproc sshd\n",
      "bad.yaml": "version: 1\nagent:\n  lisen: x\n",
    });
    expect(await mibkit(["config", "import", "snmpd.conf"], { cwd })).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("snmpd.conf:2: proc"),
    });
    expect(await mibkit(["config", "check"], { cwd })).toEqual({
      code: 0,
      stdout: "mibkit.yaml is valid\n",
      stderr: "",
    });
    expect(await mibkit(["config", "check", "bad.yaml"], { cwd })).toMatchObject({
      code: 1,
      stderr: "mibkit: bad.yaml:3:3: agent.lisen: unknown key; did you mean listen?\n",
    });
  });

  it("is not loaded by an agent without a file", async () => {
    const hook = `export const resolve = (name, context, next) => { if (/^(zod|yaml)$/.test(name)) throw new Error("loaded " + name); return next(name, context); };`;
    const cwd = scratchFolder({
      "hook.mjs": hook,
      "a.yaml": "version: 1",
      "register.mjs": `(await import("node:module")).register("./hook.mjs", import.meta.url);`,
    });
    const options = { cwd, env: { NODE_OPTIONS: "--import ./register.mjs" } };
    expect(await (await startAgentCommand([], options)).stop()).toMatchObject({ code: 0 });
    expect((await mibkit(["agent", "--config", "a.yaml"], options)).stderr).toMatch(/loaded (zod|yaml)/);
  });
});

it("mibkit versions tells of the packages, their libraries and the runtime", async () => {
  const { version } = JSON.parse(readFileSync(join(REPOSITORY, "packages/usm/package.json"), "utf8"));
  const { stdout } = await mibkit(["versions"]);
  const rows = Object.fromEntries(
    stdout
      .trim()
      .split("\n")
      .map((line) => line.split(/ {2,}/)),
  );
  expect(rows).toMatchObject({
    "@mibkit/usm": version,
    nearley: expect.stringMatching(/^\d/),
    node: process.versions.node,
  });
});
