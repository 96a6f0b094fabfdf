import { runTsc, userProject } from "@mibkit/harness";
import { generateModule } from "@mibkit/smi-compiler";
import { standardMib } from "@mibkit/standard-mibs";
import { expect, it } from "vitest";

const HEAD = `import { assign, createSession, instanceOf, type ReceivedNotification, type Reading } from "@mibkit/manager";
import { IF_MIB } from "./if-mib.js";
import { SNMPV2_MIB as SYSTEM } from "./snmpv2-mib.js";
const session = createSession("127.0.0.1", { community: "public" });
declare const received: ReceivedNotification;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(actual: Actual, ...same: Same<Actual, Expected> extends true ? [] : [never]) => void;`;

const RIGHT = [
  "is<string>()(await session.get(SYSTEM.sysName))",
  "is<Reading>()(await session.get('1.3.6'))",
  "is<Reading>()(await session.get([1, 3, 6]))",
  "is<Reading[]>()(await session.get(['1.3'] as string[]))",
  "is<[number, Reading, bigint]>()(await session.get([IF_MIB.ifNumber, '1.3', instanceOf(IF_MIB.ifHCInOctets, 1)]))",
  "is<number>()((await session.table(IF_MIB.ifXTable))[0].ifIndex)",
  "is<bigint | undefined>()((await session.table(IF_MIB.ifXTable, { columns: ['ifHCInOctets'] }))[0].ifHCInOctets)",
  "is<'up' | 'down' | 'testing' | undefined>()((await session.row(IF_MIB.ifTable, { ifIndex: 1 }))?.ifAdminStatus)",
  "is<number | undefined>()(received.payload(IF_MIB.linkDown)?.ifIndex)",
  "await session.set(SYSTEM.sysName, 'core')",
  "await session.set(IF_MIB.ifTable, { ifIndex: 1, ifAdminStatus: 'down' })",
  "await session.set([assign(SYSTEM.sysName, 'core'), assign(instanceOf(IF_MIB.ifAdminStatus, 1), 'up')])",
  "await session.set('1.3.6', { type: 'INTEGER', value: 1 })",
  "await session.inform(IF_MIB.linkUp, { ifIndex: 1, ifAdminStatus: 'up', ifOperStatus: 'up' })",
  "await session.trap(SYSTEM.coldStart, {})",
  "session.walk(IF_MIB.ifTable)",
];

const WRONG = [
  "is<number>()(await session.get(SYSTEM.sysName))",
  "await session.get(IF_MIB.ifDescr)",
  "await session.get(SYSTEM.snmpTrapOID)",
  "await session.set(SYSTEM.sysName, 5)",
  "await session.set(SYSTEM.sysDescr, 'read-only')",
  "await session.set(instanceOf(IF_MIB.ifAdminStatus, 1), 'sideways')",
  "await session.set(IF_MIB.ifTable, { ifAdminStatus: 'down' })",
  "await session.set(IF_MIB.ifTable, { ifIndex: 1, ifDescr: 'read-only' })",
  "await session.set('1.3.6', { type: 'INTEGER', value: 'one' })",
  "assign(IF_MIB.ifTable, { ifIndex: 1, ifAdminStatus: 'sideways' })",
  "await session.table(SYSTEM.sysName)",
  "await session.table(IF_MIB.ifTable, { columns: ['ifNope'] })",
  "(await session.table(IF_MIB.ifTable, { columns: ['ifDescr'] }))[0].ifMtu",
  "(await session.table(IF_MIB.ifTable))[0].ifDescr.length",
  "await session.row(IF_MIB.ifStackTable, { ifStackHigherLayer: 1 })",
  "await session.trap(IF_MIB.linkUp, { ifIndex: 1 })",
  "received.payload(IF_MIB.linkDown)?.ifDescr",
  "createSession('127.0.0.1', { version: 'v3', community: 'public' })",
  "createSession('127.0.0.1', {})",
];

it("with a generated module, right code compiles and each wrong line does not", async () => {
  const generated = (name) => generateModule(standardMib(name)).source;
  const lines = [...HEAD.split("\n"), ...[...RIGHT, ...WRONG].map((line) => `${line};`)];
  const folder = userProject({
    "if-mib.ts": generated("IF-MIB"),
    "snmpv2-mib.ts": generated("SNMPv2-MIB"),
    "main.ts": lines.join("\n"),
  });
  const output = await runTsc(folder, [
    "--noEmit",
    "--skipLibCheck",
    "--lib",
    "es2023",
    "--types",
    "node",
    "main.ts",
  ]);
  const refused = [...output.matchAll(/^(\S+)\((\d+),/gm)].map(([, file, line]) =>
    file === "main.ts" ? lines[line - 1] : file,
  );
  expect([...new Set(refused)], output).toEqual(WRONG.map((line) => `${line};`));
});
