import type { MasterOptions, Packet } from "@mibkit/agentx";
import type { AgentCore } from "../core.js";

export function loggingOf(core: AgentCore): Pick<MasterOptions, "log" | "onPacket"> {
  const log = core.logs.agentx;
  return {
    log: (level, message) => (level === "info" ? log.info(message) : log.warn(message)),
    onPacket(direction, packet) {
      if (log.tracing) log.trace(`${direction} ${describe(core, packet)}`);
    },
  };
}

/** Without values, since some may be secrets. */
function describe({ registry }: AgentCore, { header, pdu }: Packet): string {
  const oids = [
    ...("region" in pdu ? [pdu.region.subtree] : []),
    ...("ranges" in pdu ? pdu.ranges.map(({ from }) => from) : []),
    ...("varbinds" in pdu ? pdu.varbinds.map(({ oid }) => oid) : []),
  ];
  return [
    `${pdu.type} (session ${header.sessionId}, packet ${header.packetId})`,
    ...("error" in pdu ? [pdu.error] : []),
    ...oids.map((oid) => registry.formatName(oid, { qualified: false })),
  ].join(" ");
}
