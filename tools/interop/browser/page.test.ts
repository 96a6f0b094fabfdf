import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { hasPrograms, launchChromium, MIBKIT, run, start, startAgentCommand } from "@mibkit/harness";
import type { Running, RunningAgent } from "@mibkit/harness";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { AGENT_ARGUMENTS, MARKUP, MIB_FOLDER } from "./fixtures.js";

describe.runIf(hasPrograms("chromium", "snmpget"))("the MIB browser in Chromium", () => {
  let agent: RunningAgent;
  let server: Running;
  let chromium: Browser;
  let page: Page;
  let url: string;
  const scriptErrors: unknown[] = [];

  beforeAll(async () => {
    server = start(process.execPath, [MIBKIT, "browse", "--allow-set", "-M", MIB_FOLDER]);
    [agent, chromium] = await Promise.all([startAgentCommand(AGENT_ARGUMENTS), launchChromium()]);
    [url] = await server.waitFor(/http\S+(?=\n)/);
    page = await chromium.newPage({ reducedMotion: "reduce" });
    page.on("pageerror", (error) => scriptErrors.push(error));
    await page.goto(url);
  });

  afterEach(() => expect(scriptErrors).toEqual([]));
  afterAll(() => Promise.all([chromium?.close(), server?.stop(), agent?.stop()]));

  const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 });
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const heading = (name: string) => page.getByRole("heading", { name, exact: true }).waitFor();
  const textOf = (region: string) => page.getByRole("region", { name: region }).innerText();
  const cells = (column: number) => page.locator(`.grid tbody td:nth-child(${column})`).allInnerTexts();

  async function open(id: string) {
    await page.goto(`${url}#/node/${id}`);
    await page.locator("[aria-busy=false] .identity").getByText(id, { exact: true }).waitFor();
  }

  async function connect(fields: Record<string, string>, version = "v2c") {
    await page.locator(".top-actions > .button").last().click();
    await page.getByLabel("Version").selectOption(version);
    for (const [label, value] of Object.entries(fields))
      await page.getByRole("dialog").getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  }

  async function connectByCommunity(address = agent.address, version = "v2c") {
    await connect({ Address: address, Community: "secret" }, version);
    await page.locator("dialog").waitFor({ state: "detached" });
  }

  it("finds an object as one types, opens it, and shows it in the tree", async () => {
    await heading("Explore MIBs and devices");
    await page.keyboard.press("/");
    await page.keyboard.type("alarmrep\n");
    await heading("acmeAlarmRepeats");
    expect(page.url()).toBe(`${url}#/node/ACME-MIB::acmeAlarmRepeats`);
    expect((await textOf("Definition")).replace(/\s+/g, " ")).toContain(
      "Syntax TruthValue INTEGER Values true 1 false 2 Default false Access read-create Index acmeAlarmName IMPLIED",
    );
    expect(await textOf("Source")).toContain("acmeAlarmRepeats OBJECT-TYPE");
    await page.getByRole("treeitem", { name: "acmeAlarmRepeats", selected: true }).waitFor();
  });

  it("finds an object by words of its description", async () => {
    await page.getByRole("combobox", { name: "Search" }).fill("fans work");
    await page.getByRole("option", { name: /acmeMode.*How hard the fans work/ }).click();
    await heading("acmeMode");
  });

  it("lets the keyboard drive the tree", async () => {
    await page.getByRole("treeitem", { name: "acmeMode", selected: true }).focus();
    const pressing = async (key: string) => {
      await page.keyboard.press(key);
      return page.locator(":focus").getAttribute("aria-label");
    };
    expect([await pressing("ArrowDown"), await pressing("ArrowDown")]).toEqual([
      "acmeEnergy",
      "acmeFanTable",
    ]);
    await pressing("ArrowRight");
    await page.getByRole("treeitem", { name: "acmeFanEntry" }).waitFor();
    expect([await pressing("ArrowRight"), await pressing("ArrowLeft")]).toEqual([
      "acmeFanEntry",
      "acmeFanTable",
    ]);
    await pressing("ArrowLeft");
    await page.getByRole("treeitem", { name: "acmeFanTable", expanded: false }).waitFor();
    expect([await pressing("Home"), await pressing("p")]).toEqual(["ccitt", "private"]);
    await pressing("Enter");
    await heading("private");
  });

  it("links a module's imports and importers, and puts diagnostics on their lines", async () => {
    await page.goto(`${url}#/module/ACME-MIB`);
    expect(await textOf("Revisions")).toMatch(/2026-12-20\s+The first version/);
    await page.getByRole("region", { name: "Overview" }).getByRole("link", { name: "PANEL-MIB" }).click();
    await heading("PANEL-MIB");
    await page.getByRole("region", { name: "Imports" }).getByRole("link", { name: "ACME-MIB" }).waitFor();
    await page.getByRole("link", { name: "line 8" }).first().click();
    expect(await page.locator(".line.target + .line-problem").innerText()).toContain("panel_level");
  });

  it("says why a connection fails, and connects with SNMPv3", async () => {
    const user = { Address: agent.address, User: "ops", "Privacy password": "second-secret" };
    await connect({ ...user, "Authentication password": "not-the-secret" }, "v3");
    expect(await page.getByRole("alert").innerText()).toMatch(/password/i);
    await page.getByLabel("Authentication password").fill("first-secret");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "switch.example.com" }).waitFor();
  });

  it("reads ifTable as a grid that sorts and exports", async () => {
    await connectByCommunity();
    await open("IF-MIB::ifTable");
    await button("Read table").click();
    await eventually(() => page.locator(".grid th").allInnerTexts()).toEqual(
      [
        "ifIndex index",
        "ifDescr",
        "ifSpeed",
        "ifPhysAddress",
        "ifOperStatus",
        "ifInOctets",
        "ifEntry.99",
      ].map((title) => expect.stringContaining(title)),
    );
    expect(await cells(5)).toEqual(["up", "down", "–"]);
    await button("ifSpeed").click();
    await eventually(() => cells(1)).toEqual(["1", "10", "2"]);
    const [download] = await Promise.all([page.waitForEvent("download"), button("Export CSV").click()]);
    expect(readFileSync(await download.path(), "utf8").split("\r\n")[3]).toMatch(
      /^2,'=1\+1,1000000000,00:00:5e:00:53:02,down,\d+,7$/,
    );
  });

  it("charts a counter as a rate", async () => {
    await open("1.3.6.1.2.1.2.2.1.10.2");
    await button("Get").click();
    await button("Watch").click();
    const chart = page.getByRole("figure", { name: "ifInOctets.2" });
    const rate = async () => Number((await chart.locator("strong").innerText()).replace(",", ""));
    await eventually(async () => Math.round((await rate()) / 2500)).toBe(2);
    await eventually(() => chart.locator(".chart-line").getAttribute("d")).toContain("L");
    await button("Stop watching ifInOctets.2").click();
  });

  it("keeps the last four charts", async () => {
    await open("IF-MIB::ifTable");
    await button("Read table").click();
    const names = ["ifSpeed.1", "ifSpeed.2", "ifSpeed.10", "ifInOctets.2", "ifEntry.99.2"];
    for (const name of names) await button(`Watch ${name}`).dispatchEvent("click");
    await eventually(() => page.locator("figcaption a").allInnerTexts()).toEqual(names.slice(1));
    for (const name of names.slice(1)) await button(`Stop watching ${name}`).click();
  });

  it("shows markup in a description, a search result and a value as text", async () => {
    const expectInert = async (selector: string) => {
      await eventually(() => page.locator(selector).first().innerText()).toContain(MARKUP);
      expect(await page.locator("body script, body img:not(.logo)").count()).toBe(0);
      expect(await page.title()).not.toBe("ran");
    };
    await open("PANEL-MIB::panel_level");
    await expectInert(".prose");
    await expectInert(".source");
    await page.getByRole("combobox", { name: "Search" }).fill("img src");
    await expectInert("[role=option]");
    await page.keyboard.press("Escape");
    await open("SNMPv2-MIB::sysDescr");
    await button("Get").click();
    await expectInert("output");
    await open("IF-MIB::ifDescr");
    await button("Walk").click();
    await expectInert(".grid");
  });

  it("sets values in fields that fit their syntax", async () => {
    async function set(id: string, edit: () => Promise<unknown>, shown: string) {
      await open(id);
      await button("Set").click();
      await edit();
      await button("Set value").click();
      await eventually(() => page.locator("output").innerText()).toBe(shown);
    }
    await set(
      "ACME-MIB::acmeMode",
      () => page.getByRole("combobox", { name: "Value" }).selectOption("full"),
      "full",
    );
    await set("PANEL-MIB::panel_level", () => page.getByRole("spinbutton").fill("-21.5"), "-21.5");
    await set("PANEL-MIB::panelLamps", () => page.getByRole("checkbox", { name: "green" }).check(), "green");
    const oids = ["1.3", "9.1", "9.2"].map((arcs) => `1.3.6.1.4.1.32473.1.${arcs}.0`);
    const { stdout } = await run("snmpget", ["-v2c", "-c", "secret", "-Oqvx", agent.address, ...oids]);
    expect(stdout).toBe('3\n-215\n"40 "\n');
  });

  it("keeps a bit that the MIB does not name when another is set", async () => {
    await open("PANEL-MIB::panelRelays");
    await button("Get").click();
    await eventually(() => page.locator("output").innerText()).toBe("main, 5");
    await button("Set").click();
    await page.getByRole("checkbox", { name: "spare" }).check();
    const [request] = await Promise.all([page.waitForRequest(/set$/), button("Set value").click()]);
    expect(request.postDataJSON().text).toBe("main, spare, 5");
  });

  it("puts a row that lacks the first column in its place", async () => {
    await open("IF-MIB::ifXTable");
    await button("Read table").click();
    await eventually(() => cells(1)).toEqual(["9", "10"]);
  });

  it("starts a filter's rows at their first page", async () => {
    await open("1.3.6.1.4.1.32473.7");
    await button("Walk").click();
    await page.getByText("of 3,000 rows").waitFor();
    await button("Next page").click();
    await page.getByRole("searchbox").fill(".7.1");
    await eventually(() => page.locator(".pager").innerText()).toContain("1,111");
    expect(await page.locator(".pager").innerText()).toMatch(/^1–100 /);
    await page.goto(`${url}#/`);
  });

  it("shows a walk's progress, and keeps what came when it is cancelled", async () => {
    // A relay that slows down after the first page of the walk.
    const relay = createSocket("udp4");
    let [answers, client, isOpen] = [0, 0, true];
    relay.on("message", (bytes, { port }) => {
      if (port !== agent.port) client = port;
      if (port !== agent.port) relay.send(bytes, agent.port, "127.0.0.1");
      else setTimeout(() => isOpen && relay.send(bytes, client, "127.0.0.1"), ++answers > 110 ? 300 : 0);
    });
    await once(relay.bind(0, "127.0.0.1"), "listening");
    try {
      await connectByCommunity(`127.0.0.1:${relay.address().port}`, "v1");
      await open("1.3.6.1.4.1.32473.7");
      await button("Walk").click();
      await page.getByText(/\d(\d[1-9]|[1-9]\d) values so far/).waitFor();
      await button("Cancel").click();
      await page.getByText(/Cancelled after \d{3} values/).waitFor();
      await button("Next page").click();
      await eventually(async () => (await cells(2))[0]).toBe("100");
    } finally {
      isOpen = false;
      relay.close();
    }
  });

  it("follows the system's colour scheme until it is switched, and stores nothing else", async () => {
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.toBe(light);
    await button("Switch between light and dark").click();
    await eventually(background).toBe(light);
    expect(await page.evaluate("({ ...localStorage, ...sessionStorage, cookie: document.cookie })")).toEqual({
      "mibkit-theme": "light",
      cookie: "",
    });
  });

  it("says what to do about an unknown name, and about a wrong token", async () => {
    await page.goto(`${url}#/node/ACME-MIB::nothing`);
    expect(await page.getByRole("alert").innerText()).toContain("Search for it above");
    await page.goto(url.replace("token=", "token=x"));
    expect(await page.getByRole("alert").innerText()).toContain('Open the URL that "mibkit browse" printed');
  });

  it("ends cleanly on Ctrl-C, having printed nothing but its URL", async () => {
    expect(await server.stop("SIGINT")).toEqual({
      code: 0,
      stdout: `MIB browser listening on ${url}\n`,
      stderr: "",
    });
  });
});
