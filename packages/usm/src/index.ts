export { MAX_RESENDS, UsmClient } from "./client.js";
export type { ContextChoice, Exchange, Reply, UsmClientOptions } from "./client.js";
export { UsmConfigError } from "./config-error.js";
export { userDirectory, type DirectoryUser } from "./directory.js";
export { generateEngineId, isEngineId, toEngineId } from "./engine-id.js";
export { bootsFromDate, LocalEngine, MAX_ENGINE_BOOTS } from "./engines.js";
export type { Clock, EngineAge, LocalEngineOptions } from "./engines.js";
export {
  applyKeyChange,
  createKeyChange,
  fitPrivKey,
  localizeKey,
  MIN_PASSWORD_LENGTH,
  passwordToKey,
} from "./keys.js";
export { decodeName, encodeName } from "./names.js";
export { AUTH_PROTOCOLS, PRIV_PROTOCOLS, type AuthProtocol, type PrivProtocol } from "./protocols.js";
export { authProtocolOf, authProtocolOid, privProtocolOf, privProtocolOid } from "./protocols.js";
export { isLevelAtLeast, SECURITY_LEVELS, tryParseAuthProtocol, tryParsePrivProtocol } from "./protocols.js";
export { UsmReceiver } from "./receiver.js";
export type { Accepted, FindUser, Refused, Report, UsmReceiverOptions } from "./receiver.js";
export { isConfirmed, ReportError, type ReportCounter, type UsmCounter } from "./reports.js";
export { secureTrap, type TrapOptions } from "./trap.js";
export { checkUser, localizeUser, securityLevelOf, weakProtocolWarnings } from "./user.js";
export type { LocalizedUser, Secret, UsmUser } from "./user.js";
