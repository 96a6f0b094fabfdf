export { MibLoadError, StatusError } from "@mibkit/agent-core";
export type { Handler, Implementation, RequestContext, RowChange, SetContext } from "@mibkit/agent-core";
export { StoreError } from "@mibkit/oid-store";
export { TransportError } from "@mibkit/transport";
export type { Agent, NestingOptions } from "./agent.js";
export type { AgentContext } from "./agent-context.js";
export type { AuditOptions } from "./audit.js";
export type { AgentxInfo } from "./agentx/index.js";
export type { AgentxOptions } from "./agentx/options.js";
export type { Capability } from "./builtin/capabilities.js";
export type { SystemOptions } from "./builtin/system.js";
export { ConfigError } from "./config/config.js";
export type { CompileInputs, Config, ConfigMistake, LoadConfigOptions } from "./config/config.js";
export type { ImportedConfig, StarterChoices, StarterUser } from "./config/config.js";
export type { ManagerConfig, ReceiverConfig, SessionConfig } from "./config/config.js";
export { configJsonSchema, createConfig, importConfig, loadConfig, writeConfig } from "./config/index.js";
export { controlAgent } from "./control/client.js";
export { ControlError, type ControlErrorCode } from "./control/control-error.js";
export type { ControlCommands, ControlVarbind } from "./control/protocol.js";
export type { AgentInfo, SubagentInfo } from "./info.js";
export type { LocalWrite } from "./local-requests.js";
export { COMPONENTS, LOG_LEVELS } from "./log.js";
export type { Component, LogEntry, LogLevel, Verbosity } from "./log.js";
export type { LoadedMib, MibPlacement, MibSource } from "./modules.js";
export { parseTrapTarget } from "./notifications/configured-targets.js";
export type { FilterPosition, NotificationFilter, NotificationFilters } from "./notifications/filters.js";
export { NotificationError } from "./notifications/notification.js";
export type {
  Delivery,
  DeliveryListeners,
  OutgoingNotification,
  NotificationOutcome,
  Recipient,
} from "./notifications/notification.js";
export type { NotifierOptions, NotificationSettings, TargetOptions } from "./notifications/options.js";
export type { NotificationName, NotificationPayload, NotifyOptions } from "./notifications/payload.js";
export type { AgentOptions, RecordingSource, TcpLimits } from "./options.js";
export type { MessageLimits } from "./messages/index.js";
export type { Permission, AccessRule, CommunityOptions, Grant, SecurityModel } from "./security/options.js";
export type { SecurityOptions, Subtree, UserOptions, ViewOptions } from "./security/options.js";
export { SecurityError } from "./security/security-error.js";
export { formatSnmprecLine, readRecording, RecordingError } from "./recording/index.js";
export type { Recording, RecordingOptions } from "./recording/index.js";
export { listCommunities, type ListedCommunity } from "./security/configuration.js";
export { formatVersions, versions, type Versions } from "./versions.js";
export { startAgent } from "./start.js";
export type { StoreKind, StoreOptions } from "./stores.js";
export type { TraceOptions } from "./tracing.js";
