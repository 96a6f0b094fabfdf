// node table-agent.js MIB ROWS list|cursor: ACME-MIB's fan table, implemented in plain values.
import { startAgent } from "@mibkit/agent";
import { loadMibs } from "@mibkit/smi-compiler";
import { formatEndpoint } from "@mibkit/transport";

const [mib, size, form] = process.argv.slice(2);
const count = Number(size);
const fan = (index) => ({ acmeFanIndex: index, acmeFanState: "ok", acmeFanSpeed: index % 20_000 });

// 7,919 is a prime, so the list holds each index once, out of order.
const fans = Array.from({ length: count }, (_, i) => fan(1 + ((i * 7919) % count)));

function* cursor({ acmeFanIndex = 1 } = {}) {
  for (let index = Math.max(acmeFanIndex, 1); index <= count; index++) yield fan(index);
}

const { modules } = await loadMibs({ inputs: [mib] });
const agent = await startAgent({ listen: "127.0.0.1:0", communities: { public: "read" } });
agent.implement(modules[0], { acmeFanTable: form === "list" ? { rows: () => fans } : { cursor } });
console.log(`listening on ${formatEndpoint(agent.addresses[0])}`);
