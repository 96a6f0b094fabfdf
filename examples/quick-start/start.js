// What `npm start` runs: compiles the example MIB and serves it, a few objects live and the rest by default.
import { join } from "node:path";
import { startAgent } from "@mibkit/agent";
import { loadMibs } from "@mibkit/smi-compiler";

const listen = process.argv[2] ?? "127.0.0.1:1161";
const fans = [
  { acmeFanIndex: 1, acmeFanState: "ok", acmeFanSpeed: 2400 },
  { acmeFanIndex: 2, acmeFanState: "failed", acmeFanSpeed: 0 },
];

try {
  const { modules } = await loadMibs({ inputs: [join(import.meta.dirname, "../ACME-MIB.mib")] });
  const agent = await startAgent({ listen, communities: { public: "read" } });
  agent.implement(modules[0], {
    acmeTemperature: () => Math.round(24 + 3 * Math.sin(process.uptime() / 10)),
    acmeEnergy: () => Math.round(process.uptime() * 12),
    acmeFanTable: { rows: () => fans },
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => agent.close());

  const [{ host, port }] = agent.addresses;
  console.log(`ACME-MIB is served, listening on ${host}:${port}. In another terminal, try one of:

  npx mibkit walk -v2c -c public -M examples ${host}:${port} acmeMib
  snmpwalk -v2c -c public ${host}:${port} 1.3.6.1.4.1.32473

Ctrl-C stops it.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
