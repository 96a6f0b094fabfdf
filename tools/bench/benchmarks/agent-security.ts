// What security costs, on loopback with 32 requests in flight. authPriv is SHA-256 with AES-128; both agents
// answer the same 4,096 requests for sysDescr.0 round and round, and neither remembers any of them.
// The audit trail logs every request and response, in files of its default size.
import { hasPrograms, scratchFolder, startAgentCommand, startSnmpd } from "@mibkit/harness";
import type { UsmUser } from "@mibkit/usm";
import type { Benchmark, Figure } from "../figures.js";
import { canGenerateLoad, ratesOf, withServers } from "../load/generator.js";
import { authPrivGets, getBulks, gets, SNMP_GROUP, SYS_DESCR } from "../load/requests.js";

const AUTH_PASSWORD = "first-secret";
const PRIV_PASSWORD = "second-secret";
const USER: UsmUser = {
  name: "bench",
  auth: { protocol: "sha256", password: AUTH_PASSWORD },
  priv: { protocol: "aes", password: PRIV_PASSWORD },
};

export const benchmark: Benchmark = {
  title: "Agent: SNMPv3 and the audit trail",
  measure: async () => (canGenerateLoad() && hasPrograms("snmpd") ? compareAgents() : []),
};

function compareAgents(): Promise<Figure[]> {
  return withServers(async (keep) => {
    const access = ["--community", "public", "--user", `bench:sha256:${AUTH_PASSWORD}:aes:${PRIV_PASSWORD}`];
    const agent = await keep(startAgentCommand(access));
    const audited = await keep(startAgentCommand([...access, "--audit-log", scratchFolder()]));
    const snmpd = await keep(
      startSnmpd(`createUser bench SHA-256 ${AUTH_PASSWORD} AES ${PRIV_PASSWORD}\nrouser bench priv`),
    );
    const get = gets(SYS_DESCR);
    const bulk = getBulks(SNMP_GROUP);
    const rates = await ratesOf({
      snmpdAuthPriv: [snmpd, await authPrivGets(snmpd, USER, SYS_DESCR)],
      authPriv: [agent, await authPrivGets(agent, USER, SYS_DESCR)],
      auditedAuthPriv: [audited, await authPrivGets(audited, USER, SYS_DESCR)],
      get: [agent, get],
      auditedGet: [audited, get],
      bulk: [agent, bulk],
      auditedBulk: [audited, bulk],
    });
    if (audited.output().includes("dropping"))
      throw new Error(`the trail is not whole:\n${audited.output()}`);
    return [
      {
        name: "authPriv GET",
        unit: "requests/s",
        value: rates.authPriv,
        against: { name: "snmpd", value: rates.snmpdAuthPriv },
        target: { atLeast: 1 },
      },
      auditFigure("v2c GET", rates.auditedGet, rates.get),
      auditFigure("v2c GETBULK", rates.auditedBulk, rates.bulk),
      auditFigure("authPriv GET", rates.auditedAuthPriv, rates.authPriv),
    ];
  });
}

function auditFigure(request: string, value: number, without: number): Figure {
  return {
    name: `${request} with the audit trail`,
    unit: "requests/s",
    value,
    against: { name: "without", value: without },
    target: { atLeast: 0.75 },
  };
}
