export { parseAgentxAddress, type AgentxAddress } from "./address.js";
export { decodePacket, packetSize } from "./codec/decode.js";
export { encodePacket } from "./codec/encode.js";
export { AGENTX_ERRORS, CLOSE_REASONS } from "./codec/pdu.js";
export type { AgentxPdu, CloseReason, PacketHeader, IndexChoice, Packet, Region } from "./codec/pdu.js";
export type { AgentxStatus, ResponsePdu, UnparsedPacket } from "./codec/pdu.js";
export type { PacketObserver } from "./connection.js";
export { AgentxError, type AgentxErrorCode, type AgentxLog } from "./error.js";
export type { RegionInfo } from "./master/holdings.js";
export { startMaster, type Master, type SessionInfo } from "./master/master.js";
export type { MasterOptions } from "./master/options.js";
export type { SubagentNotification } from "./notification.js";
export type { Claim, ClaimOptions, SubagentOptions, SubagentRegistration } from "./subagent/options.js";
export {
  startSubagent,
  type IndexAllocation,
  type Subagent,
  type VarbindInput,
} from "./subagent/subagent.js";
